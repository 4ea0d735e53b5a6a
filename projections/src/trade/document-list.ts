import { ExternalId } from '@gudang/domain/kernel/unique';
import type { DocumentKind } from '@gudang/domain/trade/document';
import { Id, type SchemaNode } from '@gudang/domain/values/fields';
import { sql } from 'kysely';
import {
  type Condition,
  dayRange,
  equals,
  equalsInAnyCase,
  type Filter,
  instantRange,
} from '../queries/filters.ts';
import { folded } from '../queries/folding.ts';
import { defineList, type List } from '../queries/list.ts';
import { columnsOf } from '../runner/columns.ts';
import { PRESENT_NAMES } from './party-names.ts';

export interface DocumentList extends List {
  kind: DocumentKind;
}

/** How a header's field is compared: as an id, as one of its schema's choices, or as text in any case. */
type Comparison = 'id' | 'choice' | 'text';

/**
 * What one kind's list offers beyond what all do. All filter by `created_by` and `number`, search
 * `number` and `notes`, and sort by `number`, `notes`, `created_at` and `updated_at`.
 */
interface DocumentListRules<HeaderField extends string, LineField extends string> {
  /** The field that `start_date` and `end_date` apply to. */
  period: { day: HeaderField } | { instant: HeaderField };
  /** Each finds the documents in which some line has the given id. */
  line_filters?: LineField[];
  filters: { [Field in HeaderField]?: Comparison };
  search?: HeaderField[];
  sorts: HeaderField[];
}

function headerSchema(kind: DocumentKind, field: string): SchemaNode {
  return kind.header.properties[field] as SchemaNode;
}

function expressionOf(field: string): string {
  return PRESENT_NAMES[field] ?? field;
}

function headerFilter(kind: DocumentKind, field: string, comparison: Comparison): Filter {
  switch (comparison) {
    case 'id':
      return equals(field, Id);
    case 'choice':
      return equals(field, headerSchema(kind, field));
    case 'text':
      return equalsInAnyCase(field);
  }
}

function lineFilter(kind: DocumentKind, field: string): Filter {
  const lines = sql.table(`${kind.name}_lines`);
  const whereAny = (ids: unknown[]): Condition =>
    sql`id IN (SELECT document_id FROM ${lines} WHERE ${sql.ref(field)} = ANY(${ids}))`;
  return { schema: Id, where: (id) => whereAny([id]), whereAny };
}

function filtersOf(kind: DocumentKind, rules: DocumentListRules<string, string>): Record<string, Filter> {
  const { period, line_filters = [] } = rules;
  const filters = 'day' in period ? dayRange(period.day) : instantRange(period.instant);
  filters.created_by = equals('created_by', Id);
  for (const field of line_filters) filters[field] = lineFilter(kind, field);
  filters.number = equalsInAnyCase('number');
  if (kind.externalIds) filters.external_id = equals('external_id', ExternalId);
  for (const [field, comparison] of Object.entries(rules.filters)) {
    if (comparison) filters[field] = headerFilter(kind, field, comparison);
  }
  return filters;
}

function sortsOf(kind: DocumentKind, fields: string[]): Record<string, string> {
  const sorts: Record<string, string> = { number: 'number' };
  for (const field of fields) {
    // Any other mark on a header is the permission that the list itself needs.
    if (headerSchema(kind, field)['x-needs'] === 'costs:read') {
      throw new Error(`Sorting by ${kind.name}.${field} would reveal it to callers who may not see it`);
    }
    const isText = columnsOf(kind.header.properties)[field]?.type === 'text';
    sorts[field] = isText ? folded(expressionOf(field)) : expressionOf(field);
  }
  return { ...sorts, notes: folded('notes'), created_at: 'revision', updated_at: 'updated_at' };
}

export function defineDocumentList<Header extends object, Line extends object>(
  kind: DocumentKind<Header, Line>,
  rules: NoInfer<DocumentListRules<keyof Header & string, keyof Line & string>>,
): DocumentList {
  const list = defineList({
    filters: filtersOf(kind, rules),
    search: ['number', ...(rules.search ?? []).map(expressionOf), 'notes'],
    sorts: sortsOf(kind, rules.sorts),
    default_sort: '-created_at',
    tiebreak: ['revision'],
  });
  return { ...list, kind };
}
