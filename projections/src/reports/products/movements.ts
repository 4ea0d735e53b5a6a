// The stock movement report. A file has a row for each movement, and JSON has sums by day and by category.
// Transfers change no product's total, so only the report of one place has them, in columns of their own.

import { MovementType } from '@gudang/domain/stock/movement';
import { Choice, Day, Shape } from '@gudang/domain/values/fields';
import { type Column, day, id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../../queries/context.ts';
import { caseFolded } from '../../queries/folding.ts';
import {
  AND_BY_UNIT,
  CATEGORY_SPELLING,
  totalSchema,
  UNIT,
  UNIT_COLUMN,
  UNIT_ORDER,
  withUnits,
} from '../by-unit.ts';
import { nameOrder, type Sql } from '../expressions.ts';
import {
  equalTo,
  matching,
  parameter,
  periodOfDays,
  type QueryOf,
  type ScopeOf,
  upToRevision,
} from '../filters.ts';
import { defineReport } from '../report.ts';
import { fetchTogether, onlyRow } from '../rows.ts';
import { scopeOf } from '../scope.ts';
import { ONE_PLACE, placeIn, placeReads, productsInPlace } from './places.ts';
import { IN_CATEGORY } from './products.ts';

const filters = {
  ...periodOfDays('transaction_date'),
  type: equalTo('transaction_type', MovementType),
  category: IN_CATEGORY,
  warehouse_id: ONE_PLACE.warehouse_id,
  place_type: parameter(Choice(['unassigned'])),
  as_of_revision: upToRevision('movement.revision'),
};

type MovementScope = ScopeOf<typeof filters>;

/** All movements or, for one place, its movements and the transfers from and to it. */
function entriesOf({ query }: MovementScope): Sql {
  if (!placeIn(query)) return sql`stock_movements`;
  const isThere = query.warehouse_id ? sql`warehouse_id = ${query.warehouse_id}` : sql`warehouse_id IS NULL`;
  return sql`(
    SELECT id, tenant_id, revision, line, transaction_date, product_id, transaction_type, reference, quantity
    FROM stock_movements
    WHERE ${isThere}
    UNION ALL
    SELECT line_id, tenant_id, revision, line, transaction_date, product_id, 'transfer', transfer_number, change
    FROM stock_shifts
    WHERE ${isThere}
  )`;
}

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
      unit,
      price,
      transaction_type AS type,
      reference,
      CASE transaction_type WHEN 'in' THEN quantity ELSE 0 END AS "in",
      CASE transaction_type WHEN 'out' THEN quantity ELSE 0 END AS "out",
      CASE transaction_type WHEN 'adjustment' THEN quantity ELSE 0 END AS adjustment,
      CASE transaction_type WHEN 'transfer' THEN greatest(quantity, 0) ELSE 0 END AS transfer_in,
      CASE transaction_type WHEN 'transfer' THEN greatest(-quantity, 0) ELSE 0 END AS transfer_out
    FROM ${entriesOf(scope)} AS movement
    JOIN ${products} AS product ON product.id = product_id
    WHERE tenant_id = ${scope.tenant_id}
      AND ${matching(scope, filters)}
  )`;
}

const FLOWS = [summed(quantity('in')), summed(quantity('out')), summed(quantity('adjustment'))];

const TRANSFERS = [summed(quantity('transfer_in')), summed(quantity('transfer_out'))];

function ifOnePlace<Columns extends readonly Column[]>(
  query: QueryOf<typeof filters>,
  columns: Columns,
): Columns | [] {
  return placeIn(query) ? columns : [];
}

export const movementReport = defineReport({
  title: 'Stock movements',
  access: 'reports:read',
  reads: placeReads,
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
  moreColumns: ({ query }) => ifOnePlace(query, TRANSFERS),
  chart: { total: 'out', by: 'category' },
  rows: (scope) => sql`
    SELECT *
    FROM ${movementsOf(scope, productsInPlace(scope))} AS movements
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

const TRANSFER_BALANCE = [
  quantity('total_transfer_in'),
  quantity('total_transfer_out'),
  money('transfer_in_value'),
  money('transfer_out_value'),
];

export const MovementPeriod = Shape({ start_date: Day, end_date: Day });

export const StockMovementAnswer = Shape({
  period: MovementPeriod,
  summary: totalSchema(BALANCE, TRANSFER_BALANCE),
  by_date: Type.Array(totalSchema(BY_DATE, TRANSFERS)),
  by_category: Type.Array(totalSchema(BY_CATEGORY, TRANSFERS)),
});

/** `product` is as it stood at the period's end. `flows` has every type of movement, at those closing prices. */
function withFlows(scope: MovementScope): Sql {
  const ofEveryType = { ...scope, query: { ...scope.query, type: undefined } };
  // Sums need no SKU or name, so those are not copied into `product`.
  return sql`
    WITH product AS MATERIALIZED (
      SELECT id, NULL AS sku, NULL AS name, category, unit, price, current_stock
      FROM ${productsInPlace(scope)} AS product
      WHERE ${matching(scope, { category: filters.category })}
    ),
    flows AS MATERIALIZED (
      SELECT
        date,
        category,
        unit,
        type,
        sum("in") AS "in",
        sum("out") AS "out",
        sum(adjustment) AS adjustment,
        sum(transfer_in) AS transfer_in,
        sum(transfer_out) AS transfer_out,
        sum("in" * price) AS in_value,
        sum("out" * price) AS out_value,
        sum(adjustment * price) AS adjustment_value,
        sum(transfer_in * price) AS transfer_in_value,
        sum(transfer_out * price) AS transfer_out_value
      FROM ${movementsOf(ofEveryType, sql`product`)} AS movements
      GROUP BY 1, 2, 3, 4
    )`;
}

const FLOW_SUMS = sql`
  sum("in") AS "in",
  sum("out") AS "out",
  sum(adjustment) AS adjustment,
  sum(transfer_in) AS transfer_in,
  sum(transfer_out) AS transfer_out`;

function flowsByDate(isChosenType: Sql): Sql {
  return sql`
    SELECT date, ${UNIT}, ${FLOW_SUMS}
    FROM flows
    WHERE ${isChosenType}
    GROUP BY date, ${AND_BY_UNIT}
    ORDER BY date, ${UNIT_ORDER}`;
}

function flowsByCategory(isChosenType: Sql): Sql {
  return sql`
    SELECT *
    FROM (
      SELECT ${CATEGORY_SPELLING} AS category, ${UNIT}, ${FLOW_SUMS}
      FROM flows
      WHERE ${isChosenType}
      GROUP BY ${sql.raw(caseFolded('category'))}, ${AND_BY_UNIT}
    ) AS categories
    ORDER BY ${nameOrder('category')}, ${UNIT_ORDER}`;
}

/** Opening and closing cover every type of movement, whichever was chosen. A unit with no stock or movement has no row. */
function balanceOfEachUnit(isChosenType: Sql): Sql {
  return sql`
    SELECT
      *,
      closing_stock - coalesce(change, 0) AS opening_stock,
      closing_value - coalesce(value_change, 0) AS opening_value,
      total_in - total_out + total_adjustment + total_transfer_in - total_transfer_out AS net_change
    FROM (
      SELECT unit, sum(current_stock) AS closing_stock, sum(current_stock * price) AS closing_value
      FROM product
      GROUP BY unit
    ) AS closing
    LEFT JOIN (
      SELECT
        unit,
        coalesce(sum("in") FILTER (WHERE ${isChosenType}), 0) AS total_in,
        coalesce(sum(in_value) FILTER (WHERE ${isChosenType}), 0) AS in_value,
        coalesce(sum("out") FILTER (WHERE ${isChosenType}), 0) AS total_out,
        coalesce(sum(out_value) FILTER (WHERE ${isChosenType}), 0) AS out_value,
        coalesce(sum(adjustment) FILTER (WHERE ${isChosenType}), 0) AS total_adjustment,
        coalesce(sum(adjustment_value) FILTER (WHERE ${isChosenType}), 0) AS adjustment_value,
        coalesce(sum(transfer_in) FILTER (WHERE ${isChosenType}), 0) AS total_transfer_in,
        coalesce(sum(transfer_in_value) FILTER (WHERE ${isChosenType}), 0) AS transfer_in_value,
        coalesce(sum(transfer_out) FILTER (WHERE ${isChosenType}), 0) AS total_transfer_out,
        coalesce(sum(transfer_out_value) FILTER (WHERE ${isChosenType}), 0) AS transfer_out_value,
        coalesce(sum("in" - "out" + adjustment + transfer_in - transfer_out), 0) AS change,
        coalesce(
          sum(in_value - out_value + adjustment_value + transfer_in_value - transfer_out_value), 0
        ) AS value_change
      FROM flows
      GROUP BY unit
    ) AS moved USING (unit)
    WHERE closing_stock <> 0 OR change IS NOT NULL`;
}

function balance(isChosenType: Sql): Sql {
  const sums = [...BALANCE, ...TRANSFER_BALANCE].map(
    ({ name }) => sql`coalesce(sum(${sql.ref(name)}), 0) AS ${sql.ref(name)}`,
  );
  return sql`
    SELECT ${UNIT}, ${sql.join(sums)}
    FROM (${balanceOfEachUnit(isChosenType)}) AS balances
    GROUP BY ${AND_BY_UNIT}
    ORDER BY ${UNIT_ORDER}`;
}

export async function readStockMovement(
  context: QueryContext,
  query: QueryOf<typeof filters> & Static<typeof MovementPeriod>,
): Promise<Static<typeof StockMovementAnswer>> {
  const scope = await scopeOf(context, query);
  const isChosenType = matching(scope, { type: equalTo('type', MovementType) });
  const transfers = ifOnePlace(query, TRANSFERS);
  const { by_date, by_category, summary } = await fetchTogether(context.db, withFlows(scope), {
    by_date: { columns: [UNIT_COLUMN, ...BY_DATE, ...transfers], query: flowsByDate(isChosenType) },
    by_category: {
      columns: [UNIT_COLUMN, ...BY_CATEGORY, ...transfers],
      query: flowsByCategory(isChosenType),
    },
    summary: {
      columns: [UNIT_COLUMN, ...BALANCE, ...ifOnePlace(query, TRANSFER_BALANCE)],
      query: balance(isChosenType),
    },
  });
  return {
    period: { start_date: query.start_date, end_date: query.end_date },
    summary: onlyRow(withUnits(summary)),
    by_date: withUnits(by_date),
    by_category: withUnits(by_category),
  };
}
