import { Purchases } from '@gudang/domain/purchasing/documents';
import { Sales } from '@gudang/domain/sales/documents';
import { PURCHASED_LINES, SOLD_LINES } from '@gudang/projections/lots/figures';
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
  rows: (scope) => sql`
    SELECT *, ${GOODS_NAMES} FROM (${sql.raw(PURCHASED_LINES)}) AS lines
    WHERE tenant_id = ${scope.tenant_id} AND ${inPeriod(scope, 'purchase_date')} AND ${hasIds(scope, 'supplier_id', ...GOODS)}
      AND ${scope.query.status ? given(scope, { status: 'status = ?' }) : sql`status <> 'DRAFT' AND (status <> 'CANCELLED' OR qty_received > 0)`}
    ORDER BY purchase_date, revision, position`,
};

function soldLines(scope: Scope): Sql {
  return sql`(
    SELECT *, ${GOODS_NAMES} FROM (${sql.raw(SOLD_LINES)}) AS lines
    WHERE tenant_id = ${scope.tenant_id} AND ${inPeriod(scope, 'sales_date')} AND ${hasIds(scope, 'customer_id', ...GOODS)})`;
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
