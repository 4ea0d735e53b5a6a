// What products' stock cost. A cost that is not known, or that the caller may not read, is null.

import { sql } from 'kysely';
import { COST_CHANGE } from '../../stock/projection.ts';
import type { Sql } from '../expressions.ts';
import type { Scope } from '../scope.ts';

const CHANGE_BY_MOVEMENT = sql`${sql.raw(COST_CHANGE)} + coalesce(revaluation, 0)`;

/** Every change to a product's `stock_cost`. */
const COST_CHANGES = sql`(
  SELECT tenant_id, product_id, revision, transaction_date, ${CHANGE_BY_MOVEMENT} AS amount
  FROM stock_movements
  WHERE cost IS NOT NULL
  UNION ALL
  SELECT tenant_id, product_id, revision, posting_date, value
  FROM cost_entries
  WHERE product_id IS NOT NULL
)`;

function isLater({ query: { end_date, as_of_revision } }: Scope): Sql {
  const isAfterDay = end_date === undefined ? sql`false` : sql`change.transaction_date > ${end_date}`;
  const isAfterRevision =
    as_of_revision === undefined ? sql`false` : sql`change.revision > ${as_of_revision}`;
  return sql`(${isAfterDay} OR ${isAfterRevision})`;
}

/** The `id` and `stock_cost` of the products that had a cost on the day and at the revision that were asked for. */
export function productCostsAsOf(scope: Scope): Sql {
  const { tenant_id, context } = scope;
  return sql`(
    SELECT id, stock_cost - coalesce(later.amount, 0) AS stock_cost
    FROM products
    LEFT JOIN (
      SELECT product_id AS id, sum(amount) AS amount
      FROM ${COST_CHANGES} AS change
      WHERE tenant_id = ${tenant_id}
        AND ${isLater(scope)}
      GROUP BY 1
    ) AS later USING (id)
    WHERE tenant_id = ${tenant_id}
      AND ${context.may('costs:read')}
      AND stock_cost IS NOT NULL
      AND (
        later.amount IS NULL
        OR EXISTS (SELECT FROM ${COST_CHANGES} AS change WHERE product_id = products.id AND NOT ${isLater(scope)})
      )
  )`;
}

/** Whether a file has columns for costs. One for a tenant that uses none stays as it always was. */
export async function showsCosts(scope: Scope): Promise<boolean> {
  const { rows } = await sql`SELECT 1 FROM ${productCostsAsOf(scope)} AS costs LIMIT 1`.execute(
    scope.context.db,
  );
  return rows.length > 0;
}

/**
 * The part of `stock_cost` for `quantity` of the `current_stock`. `running` counts this part and those before it,
 * so that the parts add up to the cent.
 */
export function costOfPart(running: Sql): Sql {
  const costOf = (units: Sql): Sql => sql`round(stock_cost * (${units}) / nullif(current_stock, 0), 2)`;
  return sql`${costOf(running)} - ${costOf(sql`${running} - quantity`)}`;
}
