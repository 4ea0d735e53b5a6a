import { day, id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { LOT_STATUS } from '../../lots/figures.ts';
import { lotReads } from '../../lots/reads.ts';
import { fieldAt, masterDataName, type Sql } from '../expressions.ts';
import { matching } from '../filters.ts';
import { defineReport } from '../report.ts';
import type { Scope } from '../scope.ts';
import { goodsNames } from './goods.ts';
import { LEDGER_END, LOT_FILTERS, ledger } from './ledger.ts';

const CORRECTIONS = sql`lot_corrections WHERE lot_corrections.lot_id = held.lot_id`;

/** Today's, less what was corrected after the day or the revision. */
function unitCostThen({ query }: Scope): Sql {
  const { end_date = 'infinity', as_of_revision = Number.MAX_SAFE_INTEGER } = query;
  return sql`(
    SELECT greatest(held.unit_cost - coalesce(sum(unit_cost_change), 0), 0)
    FROM lot_cost_changes
    WHERE lot_cost_changes.lot_id = held.lot_id
      AND (posting_date > ${end_date} OR revision > ${as_of_revision})
  )`;
}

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
    const { end_date, as_of_revision } = scope.query;
    // Holds and reservations are not in the ledger, so a report about the past leaves them out.
    const isAboutToday = end_date === undefined && as_of_revision === undefined;
    return sql`
      SELECT
        lot_id,
        lot_code,
        received_date,
        ${fieldAt('expiry_date', CORRECTIONS, scope.frozen_at)}::date AS expiry_date,
        qty_on_hand,
        ${isAboutToday ? sql`unit_cost` : unitCostThen(scope)} AS unit_cost,
        value,
        ${goodsNames(as_of_revision)},
        ${masterDataName('held.warehouse_id', as_of_revision)} AS warehouse,
        ${masterDataName('supplier_id', as_of_revision)} AS supplier,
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
          warehouse_id,
          sum(qty_change) AS qty_on_hand,
          sum(value_change) AS value
        FROM ${ledger(scope)} AS ledger
        GROUP BY 1, 2, 3, 4, 5, 6, 7, 8, 9
        HAVING sum(qty_change) <> 0 OR sum(value_change) <> 0
      ) AS held
      LEFT JOIN LATERAL (
        SELECT ${sql.raw(LOT_STATUS)} AS status, lots.qty_on_hand - reserved_qty AS available_qty
        FROM lots
        WHERE id = lot_id
          AND ${isAboutToday}
      ) AS today ON true
      WHERE ${matching(scope, LOT_FILTERS)}
      ORDER BY lower(lot_code COLLATE "C")`;
  },
});
