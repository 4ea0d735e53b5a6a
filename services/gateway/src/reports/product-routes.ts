// The product reports and the dashboard, which have shapes of their own.

import { Day, Instant, Shape } from '@gudang/domain/values/fields';
import type { Column, Row } from '@gudang/files/writing/sheet';
import { AUDIT_ENTRIES } from '@gudang/projections/audit/entries';
import { auditProjection } from '@gudang/projections/audit/projection';
import { PRODUCT_STATUS } from '@gudang/projections/products/projection';
import { sql } from 'kysely';
import Type, { type TProperties, type TSchema } from 'typebox';
import { type Route, route } from '../http/route.ts';
import {
  movementReport,
  movementsIn,
  productsAsOf,
  stockReport,
  stockThen,
  valueReport,
} from './product-reports.ts';
import { columns, given, type Report, rowSchema, type Scope, type Sql, scopeOf, selected } from './report.ts';
import { fetchRows, OptionalPagination, PAGING, pagingOf } from './table-routes.ts';

const MAX_ALERTS = 50;
const MAX_ACTIVITIES = 10;

const BY_CATEGORY = columns('category #products #quantity #value');
const TOTALS = columns('#total_products #total_quantity #total_value');
const FLOWS = '#in #out #adjustment';
const MOVED = columns(`#opening_stock #total_in #total_out #total_adjustment #net_change #closing_stock
  #opening_value #in_value #out_value #adjustment_value #closing_value`);
const OVERVIEW = columns(
  '#total_products #total_stock_value #total_stock_quantity #low_stock_count #out_of_stock_count',
);
const ALERT = columns('product_id sku name #current_stock #min_stock status');
const ACTIVITY = columns('id user action entity_type entity_id created_at');

function listOf(of: Column[]): TSchema {
  return Type.Array(rowSchema(of));
}

const CATEGORIES = sql`categories AS (
  SELECT category, count(*) AS products, sum(current_stock) AS quantity, sum(value) AS value FROM stock GROUP BY 1)`;

/** Several lists from one statement, so that what they are drawn from is worked out once. */
async function fetchTogether<Name extends string>(
  scope: Scope,
  shared: Sql,
  lists: Record<Name, [Column[], Sql]>,
): Promise<Record<Name, Row[]>> {
  const parts = Object.entries<[Column[], Sql]>(lists).map(([name, [of, query]]) => {
    const texts = of.map((column) => sql`${sql.lit(column.name)}, ${sql.ref(column.name)}::text`);
    return sql`(SELECT coalesce(json_agg(json_build_object(${sql.join(texts)})), '[]') FROM (${selected(of, query)}) AS list) AS ${sql.ref(name)}`;
  });
  return (await fetchRows(scope, sql`WITH ${shared} SELECT ${sql.join(parts)}`))[0] as never;
}

function shaped(
  url: string,
  report: Report,
  query: TProperties,
  response: TProperties,
  answer: (scope: Scope) => Promise<object>,
): Route {
  const { title: summary, access, reads } = report;
  return route({
    ...{
      method: 'GET',
      url,
      summary,
      access,
      reads,
      query: Shape(query),
      response: Type.Unsafe<object>(Shape(response)),
    },
    handle: async (call, { query }) => answer(await scopeOf(call, query)),
  });
}

async function stockOf(report: Report, scope: Scope): Promise<Row & { summary: Row }> {
  const paging = pagingOf(scope);
  const { totals, by_category, data } = await fetchTogether(
    scope,
    sql`stock AS MATERIALIZED ${stockThen(scope)}, ${CATEGORIES}`,
    {
      totals: [
        TOTALS,
        sql`SELECT coalesce(sum(products), 0) AS total_products, coalesce(sum(quantity), 0) AS total_quantity,
        coalesce(sum(value), 0) AS total_value FROM categories`,
      ],
      by_category: [BY_CATEGORY, sql`SELECT * FROM categories ORDER BY category`],
      data: [report.columns, sql`SELECT * FROM stock ORDER BY lower(sku) ${paging.window}`],
    },
  );
  const day = scope.query.end_date;
  return {
    report_date: day ? `${day}T00:00:00.000Z` : scope.call.services.now(),
    summary: { ...totals[0], by_category },
    data,
    pagination: paging.describe(Number(totals[0]?.total_products)),
  };
}

/** Opening and closing cover every type of movement, whatever `type` says. Values are at the closing prices. */
async function movementsOf(scope: Scope): Promise<object> {
  const isChosen = given(scope, { type: 'type = ?' });
  const sums = sql`sum("in") AS "in", sum("out") AS "out", sum(adjustment) AS adjustment`;
  const by = (key: string): [Column[], Sql] => [
    columns(`${key} ${FLOWS}`),
    sql`SELECT ${sql.ref(key)}, ${sums} FROM flows WHERE ${isChosen} GROUP BY 1 ORDER BY 1`,
  ];
  const chosen = (flow: string, name: string): Sql =>
    sql`coalesce(sum(${sql.ref(flow)}) FILTER (WHERE ${isChosen}), 0) AS ${sql.ref(name)}`;
  const figures = ['in', 'out', 'adjustment'].flatMap((type) => [
    chosen(type, `total_${type}`),
    chosen(`${type}_value`, `${type}_value`),
  ]);
  const everyType = { ...scope, query: { ...scope.query, type: undefined } };
  const { summary, ...lists } = await fetchTogether(
    scope,
    sql`
      product AS MATERIALIZED (
        SELECT id, NULL AS sku, NULL AS name, category, price, current_stock FROM ${productsAsOf(scope)} AS product WHERE ${given(scope, { category: 'lower(category) = lower(?)' })}),
      flows AS MATERIALIZED (
        SELECT date, category, type, ${sums},
          sum("in" * price) AS in_value, sum("out" * price) AS out_value, sum(adjustment * price) AS adjustment_value
        FROM ${movementsIn(everyType, sql`product`)} AS movements GROUP BY 1, 2, 3)`,
    {
      by_date: by('date'),
      by_category: by('category'),
      summary: [
        MOVED,
        sql`
          SELECT *, closing_stock - change AS opening_stock, closing_value - value_change AS opening_value,
            total_in - total_out + total_adjustment AS net_change
          FROM (SELECT coalesce(sum(current_stock), 0) AS closing_stock, coalesce(sum(current_stock * price), 0) AS closing_value FROM product) AS closing,
            (SELECT ${sql.join(figures)}, coalesce(sum("in" - "out" + adjustment), 0) AS change,
               coalesce(sum(in_value - out_value + adjustment_value), 0) AS value_change FROM flows) AS moved`,
      ],
    },
  );
  return { period: scope.query, summary: summary[0], ...lists };
}

async function dashboardOf(scope: Scope): Promise<object> {
  const { call, tenant_id } = scope;
  const fetch = (of: Column[], query: Sql): Promise<Row[]> => fetchRows(scope, selected(of, query));
  const [[overview], stock_alerts, recent_activities] = await Promise.all([
    fetch(
      OVERVIEW,
      sql`
      SELECT coalesce(sum(count), 0) AS total_products, coalesce(sum(value), 0) AS total_stock_value,
        coalesce(sum(quantity), 0) AS total_stock_quantity,
        coalesce(sum(count) FILTER (WHERE status = 'low-stock'), 0) AS low_stock_count,
        coalesce(sum(count) FILTER (WHERE status = 'out-of-stock'), 0) AS out_of_stock_count
      FROM product_totals WHERE tenant_id = ${tenant_id} AND (NOT is_archived OR status <> 'out-of-stock')`,
    ),
    fetch(
      ALERT,
      sql`
      SELECT id AS product_id, *, ${sql.raw(PRODUCT_STATUS)} AS status FROM products WHERE tenant_id = ${tenant_id} AND needs_stock
      ORDER BY current_stock, lower(sku) LIMIT ${MAX_ALERTS}`,
    ),
    fetch(
      ACTIVITY,
      sql`
      SELECT id, username AS "user", action || ' ' || entity_type AS action, entity_type, entity_id, created_at
      FROM ${sql.raw(AUDIT_ENTRIES)} AS entries
      WHERE tenant_id = ${tenant_id} AND status = 'success' AND (${call.may('audit:read')} OR user_id = ${call.principal.id})
      ORDER BY created_at DESC, revision DESC, line DESC LIMIT ${MAX_ACTIVITIES}`,
    ),
  ]);
  return { ...overview, stock_alerts, recent_activities };
}

const totals = {
  ...rowSchema(TOTALS).properties,
  by_category: listOf(BY_CATEGORY),
};
const period = { start_date: Day, end_date: Day };

export const productReportRoutes = [
  shaped(
    '/dashboard/summary',
    {
      ...stockReport,
      title: 'Totals, stock alerts and recent activity',
      access: 'products:read',
      reads: [...stockReport.reads, auditProjection],
    },
    {},
    { ...rowSchema(OVERVIEW).properties, stock_alerts: listOf(ALERT), recent_activities: listOf(ACTIVITY) },
    dashboardOf,
  ),
  shaped(
    '/reports/stock',
    stockReport,
    { ...stockReport.filters, ...PAGING },
    {
      report_date: Instant,
      summary: Shape(totals),
      data: listOf(stockReport.columns),
      pagination: OptionalPagination,
    },
    (scope) => stockOf(stockReport, scope),
  ),
  shaped(
    '/reports/inventory-value',
    valueReport,
    { ...valueReport.filters, ...PAGING },
    {
      report_date: Instant,
      ...totals,
      by_product: listOf(valueReport.columns),
      pagination: OptionalPagination,
    },
    (scope) =>
      stockOf(valueReport, scope).then((report) => ({
        ...report,
        ...report.summary,
        by_product: report.data,
      })),
  ),
  shaped(
    '/reports/stock-movement',
    movementReport,
    { ...movementReport.filters, ...period },
    {
      period: Shape(period),
      summary: rowSchema(MOVED),
      by_date: listOf(columns(`date ${FLOWS}`)),
      by_category: listOf(columns(`category ${FLOWS}`)),
    },
    movementsOf,
  ),
];
