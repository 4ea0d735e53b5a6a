import { Sales } from '@gudang/domain/sales/documents';
import { money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import type { TSchema } from 'typebox';
import { SOLD_LINES } from '../../sales/figures.ts';
import { equalTo, matching, periodOfDays } from '../filters.ts';
import { defineReport } from '../report.ts';
import { lineGoodsNames, PRODUCT_COLUMNS, tradeReads } from './goods.ts';
import { SALE_COLUMNS, SALE_FILTERS } from './sold-lines.ts';

const status = {
  ...equalTo('status', Sales.header.properties.status as TSchema),
  otherwise: sql`status <> 'DRAFT' AND (status <> 'CANCELLED' OR qty_picked > 0)`,
};

const filters = { ...SALE_FILTERS, ...periodOfDays('sales_date'), status };

export const sales = defineReport({
  title: 'Sales',
  access: 'reports:read',
  reads: tradeReads,
  filters,
  columns: [
    ...SALE_COLUMNS,
    text('status'),
    summed(quantity('qty_sold')),
    summed(quantity('qty_picked')),
    summed(quantity('qty_returned')),
    money('selling_price'),
    summed(money('amount')),
    summed(money('revenue')),
  ],
  occasional: [PRODUCT_COLUMNS],
  chart: { total: 'revenue', by: 'customer' },
  rows: (scope) => sql`
    SELECT *, ${lineGoodsNames()}
    FROM (${sql.raw(SOLD_LINES)}) AS lines
    WHERE tenant_id = ${scope.tenant_id}
      AND ${matching(scope, filters)}
    ORDER BY sales_date, revision, position`,
});
