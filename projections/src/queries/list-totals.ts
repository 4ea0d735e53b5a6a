import { sql } from 'kysely';
import type { QueryContext } from './context.ts';
import { conditionOf, type Filter } from './filters.ts';
import type { ListQuery, ListRules } from './list-rules.ts';

interface KnownTotal {
  total: number;
  first_revision?: number | null;
  last_revision?: number | null;
}

const REVISION_SPAN = sql`, min(first_revision) AS first_revision, max(last_revision) AS last_revision`;

/** A list's total from its table of counts, or undefined where the rows have to be counted. */
export async function knownTotal(
  context: QueryContext,
  { filters, totals }: ListRules,
  query: ListQuery,
): Promise<KnownTotal | undefined> {
  if (!totals || query.search) return undefined;

  const usedFilters = new Map<string, Filter>();
  for (const [name, listFilter] of Object.entries(filters)) {
    if (query[name] === undefined) continue;
    const totalsFilter = totals.shared_filters.includes(name) ? listFilter : totals.own_filters?.[name];
    if (!totalsFilter) return undefined;
    usedFilters.set(name, totalsFilter);
  }

  const conditions = [sql`tenant_id = ${context.tenant_id}`, sql.raw(totals.grain?.(query) ?? 'true')];
  for (const [name, usedFilter] of usedFilters) {
    conditions.push(await conditionOf(usedFilter, query[name], context));
  }

  const { rows } = await sql<KnownTotal>`
    SELECT coalesce(sum(count), 0)::bigint AS total ${totals.spans_revisions ? REVISION_SPAN : sql``}
    FROM ${sql.raw(totals.from)} AS totals
    WHERE ${sql.join(conditions, sql` AND `)}
  `.execute(context.db);
  return rows[0];
}
