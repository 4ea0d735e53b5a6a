import { money, percent, quantity, summed } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { lotReads } from '../../lots/reads.ts';
import { percentage } from '../expressions.ts';
import { defineReport } from '../report.ts';
import { SALE_COLUMNS, SALE_FILTERS, soldLines } from './sold-lines.ts';

export const margins = defineReport({
  title: 'Margins',
  access: 'reports:read',
  reads: lotReads,
  filters: SALE_FILTERS,
  columns: [
    ...SALE_COLUMNS,
    summed(quantity('qty')),
    summed(money('revenue')),
    summed(money('cost')),
    summed(money('margin')),
    percent('margin_percent'),
  ],
  figures: [
    {
      column: percent('margin_percent'),
      value: (column) => percentage(sql`sum(${column('margin')})`, sql`sum(${column('revenue')})`),
    },
  ],
  chart: { total: 'margin', by: 'grade' },
  rows: (scope) => sql`
    SELECT
      *,
      qty_picked - qty_returned AS qty,
      revenue - cost AS margin,
      ${percentage(sql`revenue - cost`, sql`revenue`)} AS margin_percent
    FROM ${soldLines(scope)} AS sold
    WHERE qty_picked > 0
    ORDER BY sales_date, revision, position`,
});
