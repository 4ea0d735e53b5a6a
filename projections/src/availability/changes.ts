// Which rows of availability may differ from what a caller saw at a revision.
import type { Db } from '@gudang/database/connect';
import { dayOf } from '@gudang/domain/values/calendar';
import { journalOf } from '@gudang/journal/names';
import { lossThatMayHaveTaken } from '@gudang/journal/places/losses';
import { type RawBuilder, sql } from 'kysely';
import type { QueryContext } from '../queries/context.ts';
import type { Condition } from '../queries/filters.ts';
import { settingsAt } from '../settings/queries.ts';
import { GOODS_ID } from './projection.ts';

/** Further back than this, finding the changes for each page costs more than giving every row. */
const MAX_EVENTS_BACK = 100_000;

/** The gateway that answered the caller may have been this far behind the one that recorded the event. */
const CLOCK_SKEW_MS = 60_000;

/** False if the caller has to be given every row. A revision that the store lost may since have been used again. */
export async function canListChangesAfter(context: QueryContext, revision: number): Promise<boolean> {
  const { db, tenant_id, revision: head } = context;
  if (revision === 0 || revision > head || head - revision > MAX_EVENTS_BACK) return false;
  return !(await lossThatMayHaveTaken(db, journalOf(tenant_id), { revision, hash: null }));
}

/** A time before which nobody can have read this revision. */
export async function timeBefore(db: Db, tenant_id: string, revision: number): Promise<string> {
  const latest = (column: string, table: string): RawBuilder<string> => sql`(
    SELECT ${sql.ref(column)}
    FROM ${sql.table(table)}
    WHERE tenant_id = ${tenant_id} AND revision <= ${revision}
    ORDER BY revision DESC
    LIMIT 1
  )`;
  const { rows } = await sql<{ time: string | null }>`
    SELECT greatest(${latest('recorded_at', 'goods_changes')}, ${latest('created_at', 'stock_movements')}) AS time
  `.execute(db);
  const time = rows[0]?.time;
  return new Date(time ? Date.parse(time) - CLOCK_SKEW_MS : 0).toISOString();
}

/** The goods with stock that was still good on `firstDay` and is not `today`: their `id`, and its last `expiry_date`. */
export function goodsExpiredSince(
  tenant_id: string,
  firstDay: string,
  today: string,
): RawBuilder<{ id: string; expiry_date: string }> {
  return sql`
    SELECT ${sql.raw(GOODS_ID)} AS id, max(expiry_date) AS expiry_date
    FROM lots
    WHERE tenant_id = ${tenant_id} AND is_open AND expiry_date >= ${firstDay} AND expiry_date < ${today}
    GROUP BY item_type_id, item_grade_id`;
}

/**
 * A condition on a subject. A hold that has ended counts until its expiry is recorded, which is a change of its own.
 * So a row never leaves the result, and writes between two pages cannot make the second one skip a row.
 */
export async function hasChangedAfter(revision: number, context: QueryContext): Promise<Condition> {
  const { db, tenant_id } = context;
  const [{ timezone }, since] = await Promise.all([settingsAt(context), timeBefore(db, tenant_id, revision)]);
  const now = context.now();
  const expired = goodsExpiredSince(tenant_id, dayOf(since, timezone), dayOf(now, timezone));
  const isLater = sql`tenant_id = ${tenant_id} AND revision > ${revision}`;
  return sql`id = ANY (ARRAY(
    SELECT product_id FROM stock_movements WHERE ${isLater}
    UNION SELECT id FROM product_changes WHERE ${isLater}
    UNION SELECT id FROM known_goods WHERE ${isLater}
    UNION SELECT product_id FROM stock_holds WHERE tenant_id = ${tenant_id} AND ends_at <= ${now}
    UNION SELECT id FROM (${expired}) AS expired
  ))`;
}
