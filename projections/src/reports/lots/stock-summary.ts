import { Day } from '@gudang/domain/values/fields';
import { id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { lotReads } from '../../lots/reads.ts';
import { masterDataName } from '../expressions.ts';
import { matching, parameter } from '../filters.ts';
import { defineReport } from '../report.ts';
import { GOODS_NAMES } from './goods.ts';
import { LEDGER_END, LOT_FILTERS, ledger } from './ledger.ts';

export const stockSummary = defineReport({
  title: 'Lot stock summary',
  access: 'reports:read',
  reads: lotReads,
  filters: { ...LOT_FILTERS, start_date: parameter(Day), ...LEDGER_END },
  columns: [
    id('item_type_id'),
    text('item_type'),
    id('item_grade_id'),
    text('grade'),
    id('warehouse_id'),
    text('warehouse'),
    text('unit'),
    summed(quantity('opening_qty')),
    summed(quantity('in_qty')),
    summed(quantity('out_qty')),
    summed(quantity('qty_on_hand')),
    summed(money('opening_value')),
    summed(money('in_value')),
    summed(money('out_value')),
    summed(money('value')),
  ],
  chart: { total: 'value', by: 'grade' },
  rows(scope) {
    const firstDay = scope.query.start_date ?? '-infinity';
    const beforePeriod = sql`FILTER (WHERE transaction_date < ${firstDay})`;
    const inPeriod = sql`FILTER (WHERE transaction_date >= ${firstDay})`;
    return sql`
      SELECT
        item_type_id,
        item_grade_id,
        warehouse_id,
        ${GOODS_NAMES},
        ${masterDataName('ledger.warehouse_id')} AS warehouse,
        coalesce(sum(qty_change) ${beforePeriod}, 0) AS opening_qty,
        coalesce(sum(greatest(qty_change, 0)) ${inPeriod}, 0) AS in_qty,
        coalesce(sum(greatest(-qty_change, 0)) ${inPeriod}, 0) AS out_qty,
        coalesce(sum(value_change) ${beforePeriod}, 0) AS opening_value,
        coalesce(sum(greatest(value_change, 0)) ${inPeriod}, 0) AS in_value,
        coalesce(sum(greatest(-value_change, 0)) ${inPeriod}, 0) AS out_value,
        sum(qty_change) AS qty_on_hand,
        sum(value_change) AS value
      FROM ${ledger(scope)} AS ledger
      WHERE ${matching(scope, LOT_FILTERS)}
      GROUP BY item_type_id, item_grade_id, warehouse_id
      ORDER BY item_type, grade, warehouse, item_type_id, item_grade_id, warehouse_id`;
  },
});
