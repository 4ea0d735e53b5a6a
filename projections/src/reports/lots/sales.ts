import { Sales } from '@gudang/domain/sales/documents';
import { money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import type { TSchema } from 'typebox';
import { lotReads } from '../../lots/reads.ts';
import { equalTo, matching } from '../filters.ts';
import { defineReport } from '../report.ts';
import { SALE_COLUMNS, SALE_FILTERS, soldLines } from './sold-lines.ts';

const status = {
  ...equalTo('status', Sales.header.properties.status as TSchema),
  otherwise: sql`status <> 'DRAFT' AND (status <> 'CANCELLED' OR qty_picked > 0)`,
};

export const sales = defineReport({
  title: 'Sales',
  access: 'reports:read',
  reads: lotReads,
  filters: { ...SALE_FILTERS, status },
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
  chart: { total: 'revenue', by: 'customer' },
  rows: (scope) => sql`
    SELECT *
    FROM ${soldLines(scope)} AS sold
    WHERE ${matching(scope, { status })}
    ORDER BY sales_date, revision, position`,
});
