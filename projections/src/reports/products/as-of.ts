import { boundsOfDay } from '@gudang/domain/values/calendar';
import { sql } from 'kysely';
import { PRODUCT_STATUS } from '../../products/projection.ts';
import type { Sql } from '../expressions.ts';
import type { Scope } from '../scope.ts';

const AFTER_EVERY_REVISION = Number.MAX_SAFE_INTEGER;

const VALUE_AND_STATUS = sql`current_stock * price AS value, ${sql.raw(PRODUCT_STATUS)} AS status`;

/** The instant at which the report's last day ends. */
export function endOfLastDay({ query, settings }: Scope): string {
  return query.end_date ? boundsOfDay(query.end_date, settings.timezone).end : 'infinity';
}

function productsToday({ tenant_id }: Scope): Sql {
  return sql`(
    SELECT
      id,
      sku,
      created_at,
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

/** Today's rows, with every later movement and edit undone. So the cost goes by how far back the question is. */
function productsInThePast(scope: Scope): Sql {
  const { tenant_id, query } = scope;
  const revision = query.as_of_revision ?? AFTER_EVERY_REVISION;
  const lastDay = query.end_date ?? 'infinity';

  const laterMovements = sql`
    SELECT product_id AS id, sum(new_stock - previous_stock)::bigint AS change
    FROM stock_movements
    WHERE tenant_id = ${tenant_id}
      AND (revision > ${revision} OR transaction_date > ${lastDay})
    GROUP BY 1`;
  // The last value of a key wins, so each field gets what it held before the first of these edits.
  const laterEdits = sql`
    SELECT product_id AS id, jsonb_object_agg(key, value ORDER BY revision DESC) AS was
    FROM product_edits, jsonb_each(old_values)
    WHERE tenant_id = ${tenant_id}
      AND (revision > ${revision} OR recorded_at >= ${endOfLastDay(scope)})
    GROUP BY 1`;

  return sql`(
    SELECT *, ${VALUE_AND_STATUS}
    FROM (
      SELECT
        id,
        sku,
        created_at,
        revision,
        current_stock - coalesce(later.change, 0) AS current_stock,
        coalesce(was ->> 'name', name) AS name,
        coalesce(was ->> 'category', category) AS category,
        coalesce(was ->> 'unit', unit) AS unit,
        coalesce((was ->> 'price')::numeric, price) AS price,
        coalesce((was ->> 'min_stock')::int, min_stock) AS min_stock,
        coalesce((was ->> 'is_archived')::boolean, is_archived) AS is_archived
      FROM products
      LEFT JOIN (${laterMovements}) AS later USING (id)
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
