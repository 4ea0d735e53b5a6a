import { day, id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { IS_LOSS } from '../../lots/figures.ts';
import { lotReads } from '../../lots/reads.ts';
import { masterDataName, type Sql } from '../expressions.ts';
import { matching, periodOfDays, type ScopeOf } from '../filters.ts';
import { defineReport } from '../report.ts';
import { goodsNames } from './goods.ts';
import { LOT_FILTERS, ledger } from './ledger.ts';

const filters = { ...LOT_FILTERS, ...periodOfDays('transaction_date') };

/** The losses, and what cost corrections added to them. `reference_id` is the document of the loss in both. */
function lossesOf(scope: ScopeOf<typeof filters>): Sql {
  return sql`(
    SELECT
      lot_id, lot_code, item_type_id, item_grade_id, supplier_id, warehouse_id,
      transaction_date, revision, line, reference_type, reference_id, reference_number,
      -qty_change AS qty,
      -value_change AS value
    FROM ${ledger(scope)} AS ledger
    WHERE ${IS_LOSS}
    UNION ALL
    SELECT
      lots.id, lot_code, item_type_id, item_grade_id, supplier_id, loss.warehouse_id,
      posting_date, late.revision, late.line, 'cost_correction', reference_id, number,
      0,
      amount
    FROM late_costs AS late
    JOIN lot_movements AS loss ON loss.id = outlet_id
    JOIN lots ON lots.id = late.lot_id
    WHERE late.tenant_id = ${scope.tenant_id}
      AND destination = 'loss'
  )`;
}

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
      lot_code,
      ${goodsNames()},
      ${masterDataName('supplier_id')} AS supplier,
      CASE reference_type
        WHEN 'cost_correction' THEN 'COST_CORRECTION'
        WHEN 'stock_count' THEN 'COUNT'
        ELSE coalesce(adjustment_type, 'SORTING')
      END AS cause,
      ${masterDataName('reason_id')} AS reason,
      qty,
      value
    FROM ${lossesOf(scope)} AS losses
    LEFT JOIN (
      SELECT id AS reference_id, adjustment_type, reason_id
      FROM stock_adjustment_documents
    ) AS adjustments USING (reference_id)
    WHERE ${matching(scope, filters)}
    ORDER BY transaction_date, revision, line`,
});
