// The stock movement report. A file has a row for each movement, and JSON has sums by day and by category.

import { MovementType } from '@gudang/domain/stock/movement';
import { Day, Shape } from '@gudang/domain/values/fields';
import { day, id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../../queries/context.ts';
import { caseFolded, groupSpelling } from '../../queries/folding.ts';
import { nameOrder, type Sql } from '../expressions.ts';
import { equalTo, matching, periodOfDays, type QueryOf, type ScopeOf, upToRevision } from '../filters.ts';
import { defineReport } from '../report.ts';
import { fetchTogether, onlyRow, rowSchema } from '../rows.ts';
import { scopeOf } from '../scope.ts';
import { productsAsOf } from './as-of.ts';
import { IN_CATEGORY, productReads } from './products.ts';

const filters = {
  ...periodOfDays('transaction_date'),
  type: equalTo('transaction_type', MovementType),
  category: IN_CATEGORY,
  as_of_revision: upToRevision('movement.revision'),
};

type MovementScope = ScopeOf<typeof filters>;

/** The period's movements, each with its row of `products`, and its quantity in the column of its type. */
function movementsOf(scope: MovementScope, products: Sql): Sql {
  return sql`(
    SELECT
      movement.id,
      movement.revision,
      line,
      transaction_date AS date,
      product_id,
      sku,
      name,
      category,
      price,
      transaction_type AS type,
      reference,
      CASE transaction_type WHEN 'in' THEN quantity ELSE 0 END AS "in",
      CASE transaction_type WHEN 'out' THEN quantity ELSE 0 END AS "out",
      CASE transaction_type WHEN 'adjustment' THEN quantity ELSE 0 END AS adjustment
    FROM stock_movements AS movement
    JOIN ${products} AS product ON product.id = product_id
    WHERE tenant_id = ${scope.tenant_id}
      AND ${matching(scope, filters)}
  )`;
}

const FLOWS = [summed(quantity('in')), summed(quantity('out')), summed(quantity('adjustment'))];

export const movementReport = defineReport({
  title: 'Stock movements',
  access: 'reports:read',
  reads: productReads,
  filters,
  columns: [
    id('id'),
    day('date'),
    text('sku'),
    text('name'),
    text('category'),
    text('type'),
    text('reference'),
    ...FLOWS,
  ],
  chart: { total: 'out', by: 'category' },
  rows: (scope) => sql`
    SELECT *
    FROM ${movementsOf(scope, productsAsOf(scope))} AS movements
    ORDER BY date, revision, line`,
});

const BY_DATE = [day('date'), ...FLOWS];
const BY_CATEGORY = [text('category'), ...FLOWS];
const BALANCE = [
  quantity('opening_stock'),
  quantity('total_in'),
  quantity('total_out'),
  quantity('total_adjustment'),
  quantity('net_change'),
  quantity('closing_stock'),
  money('opening_value'),
  money('in_value'),
  money('out_value'),
  money('adjustment_value'),
  money('closing_value'),
];

export const MovementPeriod = Shape({ start_date: Day, end_date: Day });

export const StockMovementAnswer = Shape({
  period: MovementPeriod,
  summary: rowSchema(BALANCE),
  by_date: Type.Array(rowSchema(BY_DATE)),
  by_category: Type.Array(rowSchema(BY_CATEGORY)),
});

/** `product` is as it stood at the period's end. `flows` has every type of movement, at those closing prices. */
function withFlows(scope: MovementScope): Sql {
  const ofEveryType = { ...scope, query: { ...scope.query, type: undefined } };
  // Sums need no SKU or name, so those are not copied into `product`.
  return sql`
    WITH product AS MATERIALIZED (
      SELECT id, NULL AS sku, NULL AS name, category, price, current_stock
      FROM ${productsAsOf(scope)} AS product
      WHERE ${matching(scope, { category: filters.category })}
    ),
    flows AS MATERIALIZED (
      SELECT
        date,
        category,
        type,
        sum("in") AS "in",
        sum("out") AS "out",
        sum(adjustment) AS adjustment,
        sum("in" * price) AS in_value,
        sum("out" * price) AS out_value,
        sum(adjustment * price) AS adjustment_value
      FROM ${movementsOf(ofEveryType, sql`product`)} AS movements
      GROUP BY 1, 2, 3
    )`;
}

const FLOW_SUMS = sql`sum("in") AS "in", sum("out") AS "out", sum(adjustment) AS adjustment`;

function flowsByDate(isChosenType: Sql): Sql {
  return sql`
    SELECT date, ${FLOW_SUMS}
    FROM flows
    WHERE ${isChosenType}
    GROUP BY 1
    ORDER BY 1`;
}

function flowsByCategory(isChosenType: Sql): Sql {
  return sql`
    SELECT *
    FROM (
      SELECT ${sql.raw(groupSpelling('category'))} AS category, ${FLOW_SUMS}
      FROM flows
      WHERE ${isChosenType}
      GROUP BY ${sql.raw(caseFolded('category'))}
    ) AS categories
    ORDER BY ${nameOrder('category')}`;
}

/** Opening and closing cover every type of movement, whichever was chosen. */
function balance(isChosenType: Sql): Sql {
  return sql`
    SELECT
      *,
      closing_stock - change AS opening_stock,
      closing_value - value_change AS opening_value,
      total_in - total_out + total_adjustment AS net_change
    FROM (
      SELECT
        coalesce(sum(current_stock), 0) AS closing_stock,
        coalesce(sum(current_stock * price), 0) AS closing_value
      FROM product
    ) AS closing, (
      SELECT
        coalesce(sum("in") FILTER (WHERE ${isChosenType}), 0) AS total_in,
        coalesce(sum(in_value) FILTER (WHERE ${isChosenType}), 0) AS in_value,
        coalesce(sum("out") FILTER (WHERE ${isChosenType}), 0) AS total_out,
        coalesce(sum(out_value) FILTER (WHERE ${isChosenType}), 0) AS out_value,
        coalesce(sum(adjustment) FILTER (WHERE ${isChosenType}), 0) AS total_adjustment,
        coalesce(sum(adjustment_value) FILTER (WHERE ${isChosenType}), 0) AS adjustment_value,
        coalesce(sum("in" - "out" + adjustment), 0) AS change,
        coalesce(sum(in_value - out_value + adjustment_value), 0) AS value_change
      FROM flows
    ) AS moved`;
}

export async function readStockMovement(
  context: QueryContext,
  query: QueryOf<typeof filters> & Static<typeof MovementPeriod>,
): Promise<Static<typeof StockMovementAnswer>> {
  const scope = await scopeOf(context, query);
  const isChosenType = matching(scope, { type: equalTo('type', MovementType) });
  const { by_date, by_category, summary } = await fetchTogether(context.db, withFlows(scope), {
    by_date: { columns: BY_DATE, query: flowsByDate(isChosenType) },
    by_category: { columns: BY_CATEGORY, query: flowsByCategory(isChosenType) },
    summary: { columns: BALANCE, query: balance(isChosenType) },
  });
  return {
    period: { start_date: query.start_date, end_date: query.end_date },
    summary: onlyRow(summary),
    by_date,
    by_category,
  };
}
