import { boundsOfDay } from '@gudang/domain/values/calendar';
import { sql } from 'kysely';
import { PRODUCT_STATUS } from '../../products/projection.ts';
import type { Sql } from '../expressions.ts';
import type { Scope } from '../scope.ts';
import { pastStock } from './past-stock.ts';

const AFTER_EVERY_REVISION = Number.MAX_SAFE_INTEGER;

export const VALUE_AND_STATUS = sql`current_stock * price AS value, ${sql.raw(PRODUCT_STATUS)} AS status`;

/**
 * Whether the creation or the edit in a row came too late to count in the report. Its day is that of the zone
 * which the tenant had at the time, so a change of zone moves it to no other.
 */
function isLater({ query, zones, frozen_at }: Scope, revision: Sql, recordedAt: Sql): Sql {
  const isAfterFreeze = sql`${revision} > ${frozen_at ?? AFTER_EVERY_REVISION}`;
  const lastDay = query.end_date;
  if (!lastDay) return isAfterFreeze;
  const endsOfLastDay = zones.map(
    ({ from_revision, timezone }) =>
      sql`WHEN ${revision} >= ${from_revision} THEN ${boundsOfDay(lastDay, timezone).end}::timestamptz`,
  );
  return sql`(${isAfterFreeze} OR ${recordedAt} >= CASE ${sql.join(endsOfLastDay, sql` `)} END)`;
}

function productsToday({ tenant_id }: Scope): Sql {
  return sql`(
    SELECT
      id,
      sku,
      false AS is_created_later,
      current_stock,
      name,
      category,
      unit,
      price,
      min_stock,
      is_archived,
      ${VALUE_AND_STATUS}
    FROM products
    WHERE tenant_id = ${tenant_id}
  )`;
}

/** Today's rows, with the stock that they had then, and every later edit undone. */
function productsInThePast(scope: Scope): Sql {
  const { tenant_id, query } = scope;
  const revision = query.as_of_revision ?? AFTER_EVERY_REVISION;
  const stock = pastStock(scope);

  // The last value of a key wins, so each field gets what it held before the first of these edits.
  // A move to a zone further west repeats a day, so an edit that counts can follow one that does not. It then stands.
  const laterEdits = sql`
    SELECT product_id AS id, jsonb_object_agg(key, value ORDER BY revision DESC) AS was
    FROM product_edits AS edit, jsonb_each(old_values)
    WHERE tenant_id = ${tenant_id}
      AND ${isLater(scope, sql`revision`, sql`recorded_at`)}
      AND NOT EXISTS (
        SELECT
        FROM product_edits AS next
        WHERE next.product_id = edit.product_id
          AND next.revision > edit.revision
          AND next.old_values ? key
          AND NOT ${isLater(scope, sql`next.revision`, sql`next.recorded_at`)}
      )
    GROUP BY 1`;

  return sql`(
    SELECT *, ${VALUE_AND_STATUS}
    FROM (
      SELECT
        id,
        sku,
        ${isLater(scope, sql`revision`, sql`created_at`)} AS is_created_later,
        ${stock.quantity} AS current_stock,
        coalesce(was ->> 'name', name) AS name,
        coalesce(was ->> 'category', category) AS category,
        coalesce(was ->> 'unit', unit) AS unit,
        coalesce((was ->> 'price')::numeric, price) AS price,
        coalesce((was ->> 'min_stock')::int, min_stock) AS min_stock,
        coalesce((was ->> 'is_archived')::boolean, is_archived) AS is_archived
      FROM products
      ${stock.joins}
      LEFT JOIN (${laterEdits}) AS edits USING (id)
      WHERE tenant_id = ${tenant_id}
        AND revision <= ${revision}
    ) AS products
  )`;
}

/** The products as they stood on the day and at the revision that were asked for. */
export function productsAsOf(scope: Scope): Sql {
  const { end_date, as_of_revision } = scope.query;
  const isAboutToday = end_date === undefined && as_of_revision === undefined;
  return isAboutToday ? productsToday(scope) : productsInThePast(scope);
}

/** The time that a report is of. For a revision it is that of the last change to a product or its stock by then. */
export async function reportDateOf({ context, tenant_id, query }: Scope): Promise<string> {
  const { end_date, as_of_revision } = query;
  if (end_date) return `${end_date}T00:00:00.000Z`;
  if (as_of_revision === undefined) return context.now();
  const latest = (table: string, column: string): Sql => sql`(
    SELECT ${sql.ref(column)}
    FROM ${sql.table(table)}
    WHERE tenant_id = ${tenant_id}
      AND revision <= ${as_of_revision}
    ORDER BY revision DESC
    LIMIT 1
  )`;
  const { rows } = await sql<{ changed_at: string | null }>`
    SELECT greatest(
      ${latest('products', 'created_at')},
      ${latest('product_edits', 'recorded_at')},
      ${latest('stock_movements', 'created_at')},
      ${latest('stock_shifts', 'created_at')}
    ) AS changed_at`.execute(context.db);
  return rows[0]?.changed_at ?? context.principal.tenant.created_at;
}
