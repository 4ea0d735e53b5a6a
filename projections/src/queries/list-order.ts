import { invalid } from '@gudang/domain/kernel/refusal';
import { ownSpelling } from '@gudang/domain/schema/spellings';
import type { ListQuery, ListRules } from './list-rules.ts';

function expressionsOf(sorts: ListRules['sorts'], key: string): string[] {
  const name = ownSpelling(key.replace(/^[-+]/, ''));
  const expressions = Object.hasOwn(sorts, name) ? sorts[name] : undefined;
  if (expressions === undefined) {
    throw invalid({ sort: [`cannot use "${key}": choose from ${Object.keys(sorts).join(', ')}`] });
  }
  return [expressions].flat();
}

/** The terms of a list's ORDER BY. The tiebreak runs in the direction of the last key. */
export function listOrder(rules: ListRules, { sort, sort_by, order }: ListQuery): string {
  const keys = (sort ?? sort_by ?? rules.default_sort).split(',').map((key) => key.trim());
  const unsignedDirection = sort_by && !sort ? 'desc' : 'asc';
  const terms = new Map<string, string>();

  function addTerms(expressions: string[], direction: string): void {
    for (const expression of expressions) {
      if (!terms.has(expression)) terms.set(expression, `${expression} ${direction}`);
    }
  }

  let direction = 'asc';
  for (const key of keys) {
    direction = order ?? (key.startsWith('-') ? 'desc' : unsignedDirection);
    addTerms(expressionsOf(rules.sorts, key), direction);
  }
  addTerms(rules.tiebreak, direction);
  return [...terms.values()].join(', ');
}
