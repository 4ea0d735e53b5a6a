import { Day } from '@gudang/domain/values/fields';
import { id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { lotReads } from '../../lots/reads.ts';
import { masterDataName, nameOrder, type Sql } from '../expressions.ts';
import { matching, parameter } from '../filters.ts';
import { defineReport } from '../report.ts';
import { goodsNames } from './goods.ts';
import { LEDGER_END, LOT_FILTERS, ledger } from './ledger.ts';

/** What a movement adds to its side, in or out. A reversal is taken off the side of what it undoes. */
function flow(change: Sql): Sql {
  return sql`CASE WHEN reversal_of IS NULL THEN greatest(${change}, 0) ELSE least(${change}, 0) END`;
}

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
    const { start_date: firstDay = '-infinity', as_of_revision } = scope.query;
    const beforePeriod = sql`FILTER (WHERE transaction_date < ${firstDay})`;
    const inPeriod = sql`FILTER (WHERE transaction_date >= ${firstDay})`;
    const groups = sql`
      SELECT
        item_type_id,
        item_grade_id,
        warehouse_id,
        ${goodsNames(as_of_revision)},
        ${masterDataName('ledger.warehouse_id', as_of_revision)} AS warehouse,
        coalesce(sum(qty_change) ${beforePeriod}, 0) AS opening_qty,
        coalesce(sum(${flow(sql`qty_change`)}) ${inPeriod}, 0) AS in_qty,
        coalesce(sum(${flow(sql`-qty_change`)}) ${inPeriod}, 0) AS out_qty,
        coalesce(sum(value_change) ${beforePeriod}, 0) AS opening_value,
        coalesce(sum(${flow(sql`value_change`)}) ${inPeriod}, 0) AS in_value,
        coalesce(sum(${flow(sql`-value_change`)}) ${inPeriod}, 0) AS out_value,
        sum(qty_change) AS qty_on_hand,
        sum(value_change) AS value
      FROM ${ledger(scope)} AS ledger
      WHERE ${matching(scope, LOT_FILTERS)}
      GROUP BY item_type_id, item_grade_id, warehouse_id`;
    return sql`
      SELECT *
      FROM (${groups}) AS groups
      ORDER BY
        ${nameOrder('item_type')}, ${nameOrder('grade')}, ${nameOrder('warehouse')},
        item_type_id, item_grade_id, warehouse_id`;
  },
});
