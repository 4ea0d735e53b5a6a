// The stock report and the inventory value report, which show the same rows in two ways.

import { STOCK_STATUSES } from '@gudang/domain/products/product';
import { Choice, Day, Instant, Shape } from '@gudang/domain/values/fields';
import {
  type Column,
  count,
  id,
  money,
  quantity,
  type RowOf,
  summed,
  text,
} from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../../queries/context.ts';
import { caseFolded } from '../../queries/folding.ts';
import {
  AND_BY_UNIT,
  byUnitSchema,
  CATEGORY_SPELLING,
  totalSchema,
  UNIT,
  UNIT_COLUMN,
  UNIT_ORDER,
  withUnits,
} from '../by-unit.ts';
import { nameOrder, type Sql } from '../expressions.ts';
import {
  AS_OF_DAY,
  equalTo,
  KnownRevision,
  matching,
  parameter,
  type QueryOf,
  type ScopeOf,
} from '../filters.ts';
import { OptionalPagination, type PagingQuery, pagingOf } from '../paging.ts';
import { defineReport } from '../report.ts';
import { fetchTogether, onlyRow, rowSchema } from '../rows.ts';
import { scopeOf } from '../scope.ts';
import { reportDateOf } from './as-of.ts';
import { ONE_PLACE, placeReads, productsInPlace } from './places.ts';
import { IN_CATEGORY } from './products.ts';

const filters = {
  category: IN_CATEGORY,
  ...ONE_PLACE,
  status: equalTo('status', Choice(STOCK_STATUSES)),
  // Stock is counted at the period's end, so its start is only shown in a PDF's heading.
  start_date: parameter(Day),
  end_date: parameter(Day),
  as_of: AS_OF_DAY,
  as_of_revision: parameter(KnownRevision),
};

/** An archived product counts for as long as it holds stock. */
function stockAsOf(scope: ScopeOf<typeof filters>): Sql {
  return sql`(
    SELECT *
    FROM ${productsInPlace(scope)} AS products
    WHERE (current_stock <> 0 OR (NOT is_archived AND NOT is_created_later))
      AND ${matching(scope, filters)}
  )`;
}

function stockBySku(scope: ScopeOf<typeof filters>): Sql {
  return sql`
    SELECT *
    FROM ${stockAsOf(scope)} AS stock
    ORDER BY lower(sku COLLATE "C")`;
}

export const stockReport = defineReport({
  title: 'Stock',
  access: 'reports:read',
  reads: placeReads,
  filters,
  columns: [
    id('id'),
    text('sku'),
    text('name'),
    text('category'),
    text('unit'),
    summed(quantity('current_stock')),
    money('price'),
    summed(money('value')),
    quantity('min_stock'),
    text('status'),
  ],
  chart: { total: 'value', by: 'category' },
  rows: (scope) => stockBySku(scope),
});

export const valueReport = defineReport({
  title: 'Inventory value',
  access: 'reports:read',
  reads: placeReads,
  filters: {
    category: filters.category,
    ...ONE_PLACE,
    as_of: filters.as_of,
    as_of_revision: filters.as_of_revision,
  },
  columns: [
    id('id'),
    text('sku'),
    text('name'),
    text('category'),
    summed(quantity('current_stock')),
    money('price'),
    summed(money('value')),
  ],
  chart: { total: 'value', by: 'category' },
  rows: (scope) => stockBySku(scope),
});

const TOTALS = [count('total_products'), quantity('total_quantity'), money('total_value')];
const CATEGORY = [text('category'), count('products'), quantity('quantity'), money('value')];

const StockTotals = Shape({
  ...rowSchema(TOTALS).properties,
  by_unit: byUnitSchema(TOTALS),
  by_category: Type.Array(totalSchema(CATEGORY)),
});

export const StockAnswer = Shape({
  report_date: Instant,
  summary: StockTotals,
  data: Type.Array(rowSchema(stockReport.columns)),
  pagination: OptionalPagination,
});

export const InventoryValueAnswer = Shape({
  report_date: Instant,
  ...StockTotals.properties,
  by_product: Type.Array(rowSchema(valueReport.columns)),
  pagination: OptionalPagination,
});

interface Stock<Columns extends readonly Column[]> extends Omit<Static<typeof StockAnswer>, 'data'> {
  data: RowOf<Columns>[];
}

async function fetchStock<Columns extends readonly Column[]>(
  context: QueryContext,
  columns: Columns,
  query: QueryOf<typeof filters> & PagingQuery,
): Promise<Stock<Columns>> {
  const scope = await scopeOf(context, query);
  const paging = pagingOf(query);
  const withStock = sql`
    WITH stock AS MATERIALIZED ${stockAsOf(scope)},
    sums AS (
      SELECT category, unit, count(*) AS products, sum(current_stock) AS quantity, sum(value) AS value
      FROM stock
      GROUP BY 1, 2
    )`;
  const lists = await fetchTogether(context.db, withStock, {
    totals: {
      columns: [UNIT_COLUMN, ...TOTALS],
      query: sql`
        SELECT
          ${UNIT},
          coalesce(sum(products), 0) AS total_products,
          coalesce(sum(quantity), 0) AS total_quantity,
          coalesce(sum(value), 0) AS total_value
        FROM sums
        GROUP BY ${AND_BY_UNIT}
        ORDER BY ${UNIT_ORDER}`,
    },
    by_category: {
      columns: [UNIT_COLUMN, ...CATEGORY],
      query: sql`
        SELECT *
        FROM (
          SELECT
            ${CATEGORY_SPELLING} AS category,
            ${UNIT},
            sum(products) AS products,
            sum(quantity) AS quantity,
            sum(value) AS value
          FROM sums
          GROUP BY ${sql.raw(caseFolded('category'))}, ${AND_BY_UNIT}
        ) AS categories
        ORDER BY ${nameOrder('category')}, ${UNIT_ORDER}`,
    },
    data: { columns, query: sql`SELECT * FROM stock ORDER BY lower(sku COLLATE "C") ${paging.clauses}` },
  });

  const totals = onlyRow(withUnits(lists.totals));
  return {
    report_date: await reportDateOf(scope),
    summary: { ...totals, by_category: withUnits(lists.by_category) },
    data: lists.data,
    pagination: paging.paginationFor(Number(totals.total_products)),
  };
}

export function readStock(
  context: QueryContext,
  query: QueryOf<typeof stockReport.filters> & PagingQuery,
): Promise<Static<typeof StockAnswer>> {
  return fetchStock(context, stockReport.columns, query);
}

export async function readInventoryValue(
  context: QueryContext,
  query: QueryOf<typeof valueReport.filters> & PagingQuery,
): Promise<Static<typeof InventoryValueAnswer>> {
  const { report_date, summary, data, pagination } = await fetchStock(context, valueReport.columns, query);
  return { report_date, ...summary, by_product: data, pagination };
}
