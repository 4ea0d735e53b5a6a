import { day, id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { IS_LOSS } from '../../lots/figures.ts';
import { lotReads } from '../../lots/reads.ts';
import { masterDataName } from '../expressions.ts';
import { matching, periodOfDays } from '../filters.ts';
import { defineReport } from '../report.ts';
import { goodsNames } from './goods.ts';
import { LOT_FILTERS, ledger } from './ledger.ts';

const filters = { ...LOT_FILTERS, ...periodOfDays('transaction_date') };

export const shrinkage = defineReport({
  title: 'Shrinkage',
  access: 'reports:read',
  reads: lotReads,
  filters,
  columns: [
    id('lot_id'),
    day('date'),
    text('reference_number'),
    text('lot_code'),
    text('item_type'),
    text('grade'),
    text('supplier'),
    text('cause'),
    text('reason'),
    text('unit'),
    summed(quantity('qty')),
    summed(money('value')),
  ],
  chart: { total: 'value', by: 'cause' },
  rows: (scope) => sql`
    SELECT
      lot_id,
      transaction_date AS date,
      reference_number,
      ledger.lot_code,
      ${goodsNames()},
      ${masterDataName('supplier_id')} AS supplier,
      coalesce(adjustment_type, CASE reference_type WHEN 'stock_count' THEN 'COUNT' ELSE 'SORTING' END) AS cause,
      ${masterDataName('reason_id')} AS reason,
      -qty_change AS qty,
      -value_change AS value
    FROM ${ledger(scope)} AS ledger
    LEFT JOIN (
      SELECT id AS reference_id, adjustment_type, reason_id
      FROM stock_adjustment_documents
    ) AS adjustments USING (reference_id)
    WHERE ${IS_LOSS}
      AND ${matching(scope, filters)}
    ORDER BY transaction_date, revision, line`,
});
