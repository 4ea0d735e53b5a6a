import { day, id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { LOT_STATUS } from '../../lots/figures.ts';
import { lotReads } from '../../lots/reads.ts';
import { masterDataName } from '../expressions.ts';
import { matching } from '../filters.ts';
import { defineReport } from '../report.ts';
import { GOODS_NAMES } from './goods.ts';
import { LEDGER_END, LOT_FILTERS, ledger } from './ledger.ts';

export const stockLots = defineReport({
  title: 'Lots in stock',
  access: 'reports:read',
  reads: lotReads,
  filters: { ...LOT_FILTERS, as_of: LEDGER_END.as_of, as_of_revision: LEDGER_END.as_of_revision },
  columns: [
    id('lot_id'),
    text('lot_code'),
    text('item_type'),
    text('grade'),
    text('warehouse'),
    text('supplier'),
    day('received_date'),
    day('expiry_date'),
    text('status'),
    text('unit'),
    summed(quantity('qty_on_hand')),
    quantity('available_qty'),
    money('unit_cost'),
    summed(money('value')),
  ],
  chart: { total: 'value', by: 'supplier' },
  rows(scope) {
    // Holds and reservations are not in the ledger, so a report about the past leaves them out.
    const isAboutToday = scope.query.end_date === undefined && scope.query.as_of_revision === undefined;
    return sql`
      SELECT
        held.*,
        ${GOODS_NAMES},
        ${masterDataName('held.warehouse_id')} AS warehouse,
        ${masterDataName('supplier_id')} AS supplier,
        today.*
      FROM (
        SELECT
          lot_id,
          lot_code,
          item_type_id,
          item_grade_id,
          supplier_id,
          received_date,
          expiry_date,
          unit_cost,
          (array_agg(warehouse_id ORDER BY revision DESC, line DESC))[1] AS warehouse_id,
          sum(qty_change) AS qty_on_hand,
          sum(value_change) AS value
        FROM ${ledger(scope)} AS ledger
        GROUP BY 1, 2, 3, 4, 5, 6, 7, 8
        HAVING sum(qty_change) <> 0 OR sum(value_change) <> 0
      ) AS held
      LEFT JOIN LATERAL (
        SELECT ${sql.raw(LOT_STATUS)} AS status, lots.qty_on_hand - reserved_qty AS available_qty
        FROM lots
        WHERE id = lot_id
          AND ${isAboutToday}
      ) AS today ON true
      WHERE ${matching(scope, LOT_FILTERS)}
      ORDER BY lot_code`;
  },
});
