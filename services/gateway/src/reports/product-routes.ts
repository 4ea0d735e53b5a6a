// The product reports and the dashboard, which have shapes of their own.
import { minus, sum } from '@gudang/domain/values/decimal';
import { Day, Instant, Shape } from '@gudang/domain/values/fields';
import { auditProjection } from '@gudang/projections/audit/projection';
import { sql } from 'kysely';
import Type, { type TProperties, type TSchema } from 'typebox';
import { type Route, route } from '../http/route.ts';
import { movementReport, movementsIn, stockReport, valueReport } from './product-reports.ts';
import {
  type Column,
  columns,
  type Report,
  type Row,
  rowSchema,
  type Scope,
  type Sql,
  scopeOf,
  selected,
} from './report.ts';
import { fetchRows, OptionalPagination, PAGING, tableOf } from './table-routes.ts';

const MAX_ALERTS = 50;
const MAX_ACTIVITIES = 10;

const BY_CATEGORY = columns('category #products #quantity #value');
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

function fetch(scope: Scope, of: Column[], query: Sql): Promise<Row[]> {
  return fetchRows(scope, selected(of, query));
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
  const { summary, ...page } = await tableOf(report, scope);
  const by_category = await fetch(
    scope,
    BY_CATEGORY,
    sql`SELECT category, count(*) AS products, sum(current_stock) AS quantity, sum(value) AS value
        FROM (${await report.rows(scope)}) AS rows GROUP BY 1 ORDER BY 1`,
  );
  const totals = {
    total_products: summary.count,
    total_quantity: summary.total_current_stock,
    total_value: summary.total_value,
  };
  const day = scope.query.end_date;
  return {
    report_date: day ? `${day}T00:00:00.000Z` : scope.call.services.now(),
    summary: { ...totals, by_category },
    ...page,
  };
}

/** Opening and closing cover every type of movement, whatever `type` says. Values are at the closing prices. */
async function movementsOf(scope: Scope): Promise<object> {
  const sums = sql`sum("in") AS "in", sum("out") AS "out", sum(adjustment) AS adjustment`;
  const by = (key: string): Promise<Row[]> =>
    fetch(
      scope,
      columns(`${key} ${FLOWS}`),
      sql`SELECT ${sql.ref(key)}, ${sums} FROM ${movementsIn(scope)} AS movements GROUP BY 1 ORDER BY 1`,
    );
  const [by_date, by_category] = [await by('date'), await by('category')];
  const unfiltered = { ...scope, query: { ...scope.query, type: undefined } };
  const [summary = {}] = await fetch(
    scope,
    columns('#closing_stock #closing_value #change #value_change #in_value #out_value #adjustment_value'),
    sql`SELECT * FROM
      (SELECT coalesce(sum(current_stock), 0) AS closing_stock, coalesce(sum(value), 0) AS closing_value
       FROM (${await stockReport.rows(scope)}) AS stock) AS closing,
      (SELECT coalesce(sum("in" - "out" + adjustment), 0) AS change, coalesce(sum(("in" - "out" + adjustment) * price), 0) AS value_change
       FROM ${movementsIn(unfiltered)} AS movements) AS net,
      (SELECT coalesce(sum("in" * price), 0) AS in_value, coalesce(sum("out" * price), 0) AS out_value, coalesce(sum(adjustment * price), 0) AS adjustment_value
       FROM ${movementsIn(scope)} AS movements) AS flows`,
  );
  const [total_in = '0', total_out = '0', total_adjustment = '0'] = ['in', 'out', 'adjustment'].map((type) =>
    sum(by_date.map((row) => String(row[type]))),
  );
  const opening = (closing: string, change: string): string =>
    minus(String(summary[closing]), String(summary[change]));
  return {
    period: scope.query,
    summary: {
      ...{
        ...summary,
        total_in,
        total_out,
        total_adjustment,
        net_change: minus(sum([total_in, total_adjustment]), total_out),
      },
      ...{
        opening_stock: opening('closing_stock', 'change'),
        opening_value: opening('closing_value', 'value_change'),
      },
    },
    by_date,
    by_category,
  };
}

async function dashboardOf(scope: Scope): Promise<object> {
  const { call, tenant_id } = scope;
  const stock = await stockReport.rows(scope);
  const [[overview], stock_alerts, recent_activities] = await Promise.all([
    fetch(
      scope,
      OVERVIEW,
      sql`
      SELECT count(*) AS total_products, coalesce(sum(value), 0) AS total_stock_value, coalesce(sum(current_stock), 0) AS total_stock_quantity,
        count(*) FILTER (WHERE status = 'low-stock') AS low_stock_count, count(*) FILTER (WHERE status = 'out-of-stock') AS out_of_stock_count
      FROM (${stock}) AS stock`,
    ),
    fetch(
      scope,
      ALERT,
      sql`
      SELECT id AS product_id, * FROM (${stock}) AS stock WHERE status <> 'available' AND NOT is_archived
      ORDER BY current_stock, lower(sku) LIMIT ${MAX_ALERTS}`,
    ),
    fetch(
      scope,
      ACTIVITY,
      sql`
      SELECT id, username AS "user", action || ' ' || entity_type AS action, entity_type, entity_id, created_at FROM audit_logs
      WHERE tenant_id = ${tenant_id} AND status = 'success' AND (${call.may('audit:read')} OR user_id = ${call.principal.id})
      ORDER BY created_at DESC, revision DESC, line DESC LIMIT ${MAX_ACTIVITIES}`,
    ),
  ]);
  return { ...overview, stock_alerts, recent_activities };
}

const totals = {
  ...rowSchema(columns('#total_products #total_quantity #total_value')).properties,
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
