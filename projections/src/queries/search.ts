// A row matches a search if each word of the search is part of the row's folded text.
import type { Tables } from '@gudang/database/tables';
import { type RawBuilder, sql } from 'kysely';
import { searchKeys } from '../runner/table.ts';
import type { QueryContext } from './context.ts';
import type { Condition } from './filters.ts';
import { folded, joined } from './folding.ts';
import type { ListRules } from './list-rules.ts';

/** Three characters in a row that `gudang.search_keys` makes a key of. A backslash may be JSON's escape. */
const INDEXED_PART = /[^":,{}\\]{3,}/gu;

/** The database folds them, as it folded the rows. */
async function wordsOf({ db }: QueryContext, search: string): Promise<string[]> {
  const { rows } = await sql<{ text: string }>`SELECT gudang.fold(${search}) AS text`.execute(db);
  return [...new Set(rows[0]?.text.match(/\S+/g))];
}

export async function searchCondition(
  context: QueryContext,
  rules: ListRules,
  search: string,
): Promise<Condition> {
  const text = rules.folded_search ?? folded(joined(rules.search ?? []));
  const words = await wordsOf(context, search);
  const patterns = words.map((word) => `%${word.replace(/[\\%_]/g, '\\$&')}%`);
  return sql`(${sql.raw(text)} LIKE ALL (${patterns}::text[]))`;
}

/** The parts of a search's words that a search index can look up. */
export async function indexedParts(context: QueryContext, search: string | undefined): Promise<string[]> {
  if (!search) return [];
  const words = await wordsOf(context, search);
  return words.flatMap((word) => word.match(INDEXED_PART) ?? []);
}

/**
 * To select from in place of a table whose `searched` text is `text`: the rows that may hold all these parts.
 * The list's own conditions still decide. `OFFSET 0` keeps those out of this subquery, since with stale statistics
 * the planner would take the index of one of them, and read the whole tenant.
 */
export function candidates<Name extends keyof Tables>(
  { tenant_id }: QueryContext,
  table: Name,
  text: string,
  parts: string[],
): RawBuilder<Tables[Name]> {
  if (parts.length === 0) return sql`${sql.table(table)}`;
  return sql`(
    SELECT *
    FROM ${sql.table(table)}
    WHERE ${sql.raw(searchKeys(text))} @> gudang.search_keys(${tenant_id}, ${parts.join(' ')})
    OFFSET 0
  )`;
}
