import { Purchases, Sales } from '@gudang/domain/lots/documents';
import { sql } from 'kysely';
import Type, { type TSchema } from 'typebox';
import { GOODS, GOODS_NAMES, hasIds, idFilters, lotReport } from './lot-stock-reports.ts';
import { columns, given, inPeriod, PERIOD, percent, type Report, type Scope, type Sql } from './report.ts';

export const purchases: Report = {
  ...lotReport,
  title: 'Purchases',
  filters: {
    ...idFilters('supplier_id', ...GOODS),
    status: Type.Optional(Purchases.header.properties.status as TSchema),
    ...PERIOD,
  },
  columns: columns(
    'purchase_id purchase_date number status supplier_id supplier item_type grade unit +qty_ordered +qty_accepted +qty_rejected #unit_price +amount',
  ),
  chart: { total: 'amount', by: 'supplier' },
  // What was ordered but cancelled before it came is no purchase.
  rows: (scope) => sql`
    SELECT document_id AS purchase_id, purchase_date, number, status, supplier_id, supplier_name AS supplier, ${GOODS_NAMES},
      qty_ordered, qty_accepted, qty_rejected, unit_price,
      CASE status WHEN 'CANCELLED' THEN round(qty_accepted * unit_price, 2) ELSE amount END AS amount
    FROM purchase_documents AS purchase JOIN purchase_lines ON document_id = purchase.id
    WHERE purchase.tenant_id = ${scope.tenant_id} AND ${inPeriod(scope, 'purchase_date')} AND ${hasIds(scope, 'supplier_id', ...GOODS)}
      AND ${scope.query.status ? given(scope, { status: 'status = ?' }) : sql`status <> 'DRAFT' AND (status <> 'CANCELLED' OR qty_received > 0)`}
    ORDER BY purchase_date, revision, position`,
};

/** Revenue is what was picked less what came back. Cost is net of restocked goods only: scrap was paid for. */
function soldLines(scope: Scope): Sql {
  return sql`(
    SELECT document_id AS sales_id, sales_date, number, status, customer_id, customer_name AS customer, ${GOODS_NAMES}, revision, position,
      qty_sold, selling_price, qty_picked, qty_returned,
      CASE status WHEN 'CANCELLED' THEN round(qty_picked * selling_price, 2) ELSE line.amount END AS amount,
      round(qty_picked * selling_price, 2) - credited AS revenue, picked_cost - restocked_cost AS cost
    FROM sale_documents AS sale JOIN sale_lines AS line ON document_id = sale.id,
    LATERAL (
      SELECT coalesce(sum(qty_picked), 0) AS qty_picked, coalesce(sum(cost), 0) AS picked_cost
      FROM jsonb_to_recordset(allocations) AS allocation(qty_picked numeric, cost numeric)) AS picked,
    LATERAL (
      SELECT coalesce(sum(qty_returned), 0) AS qty_returned, coalesce(sum(back.amount), 0) AS credited,
        coalesce(sum(cost) FILTER (WHERE resolution = 'RESTOCK'), 0) AS restocked_cost
      FROM sales_return_lines AS back WHERE sales_line_id = line.id) AS returned
    WHERE sale.tenant_id = ${scope.tenant_id} AND ${inPeriod(scope, 'sales_date')} AND ${hasIds(scope, 'customer_id', ...GOODS)})`;
}

const SALE = 'sales_id sales_date number customer_id customer item_type grade unit';
const saleFilters = { ...idFilters('customer_id', ...GOODS), ...PERIOD };

export const sales: Report = {
  ...lotReport,
  title: 'Sales',
  filters: { ...saleFilters, status: Type.Optional(Sales.header.properties.status as TSchema) },
  columns: columns(`${SALE} status +qty_sold +qty_picked +qty_returned #selling_price +amount +revenue`),
  chart: { total: 'revenue', by: 'customer' },
  rows: (scope) => sql`
    SELECT * FROM ${soldLines(scope)} AS sold
    WHERE ${scope.query.status ? given(scope, { status: 'status = ?' }) : sql`status <> 'DRAFT' AND (status <> 'CANCELLED' OR qty_picked > 0)`}
    ORDER BY sales_date, revision, position`,
};

export const margins: Report = {
  ...lotReport,
  title: 'Margins',
  filters: saleFilters,
  columns: columns(`${SALE} +qty +revenue +cost +margin #margin_percent`),
  figures: { margin_percent: percent('sum(margin)', 'sum(revenue)') },
  chart: { total: 'margin', by: 'grade' },
  rows: (scope) => sql`
    SELECT *, qty_picked - qty_returned AS qty, revenue - cost AS margin, ${sql.raw(percent('revenue - cost', 'revenue'))} AS margin_percent
    FROM ${soldLines(scope)} AS sold WHERE qty_picked > 0 ORDER BY sales_date, revision, position`,
};
