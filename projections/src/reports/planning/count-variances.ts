import { day, id, money, percent, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { lotReads } from '../../lots/reads.ts';
import { masterDataName, percentage, type Sql } from '../expressions.ts';
import { idEqualTo, matching, periodOfDays } from '../filters.ts';
import { goodsNames } from '../lots/goods.ts';
import { productReads } from '../products/products.ts';
import { defineReport } from '../report.ts';
import { SUBJECT_FILTERS, UNCOSTED_COUNT, valueOfRows, valueShown } from './values.ts';

const filters = {
  // A draft has changed nothing, so it is shown only to whoever asks for it, before posting it.
  stock_count_id: { ...idEqualTo('stock_count_id'), otherwise: sql`status = 'POSTED'` },
  warehouse_id: idEqualTo('warehouse_id'),
  ...SUBJECT_FILTERS,
  ...periodOfDays('date'),
};

function reversalDayIn(movements: string): Sql {
  return sql`(SELECT transaction_date FROM ${sql.table(movements)} WHERE reversal_of = booked.id)`;
}

/** Anyone may give an adjustment a count's number as its reference. The count's own was recorded as it was posted. */
const PRODUCT_LINE = sql`
  SELECT
    'product' AS kind,
    NULL::uuid AS item_type_id,
    name,
    NULL AS grade,
    unit,
    line.warehouse_id,
    count_date AS date,
    CASE status WHEN 'DRAFT' THEN round(difference * average_cost, 2) ELSE booked.cost END AS value,
    ${reversalDayIn('stock_movements')} AS reversed_on
  FROM products
  LEFT JOIN LATERAL (
    SELECT id, cost
    FROM stock_movements AS movement
    WHERE status = 'POSTED'
      AND movement.product_id = line.product_id
      AND movement.warehouse_id IS NOT DISTINCT FROM line.warehouse_id
      AND movement.tenant_id = counted.tenant_id
      AND movement.created_at = counted.updated_at
      AND reference = counted.number
      AND quantity = difference
      AND reason = 'stock_opname'
    ORDER BY movement.revision DESC
    LIMIT 1
  ) AS booked ON true
  WHERE products.id = line.product_id`;

const LOT_LINE = sql`
  SELECT
    'lot',
    item_type_id,
    ${goodsNames()},
    coalesce(booked.warehouse_id, lots.warehouse_id),
    coalesce(booked.transaction_date, count_date),
    coalesce(booked.value_change, round(difference * unit_cost, 2)),
    ${reversalDayIn('lot_movements')}
  FROM lots
  LEFT JOIN lot_movements AS booked
    ON booked.lot_id = lots.id AND reference_id = counted.id AND booked.reversal_of IS NULL
  WHERE lots.id = inventory_lot_id`;

export const countVariances = defineReport({
  title: 'Count variances',
  access: 'reports:read',
  reads: [...productReads, ...lotReads],
  filters,
  columns: [
    id('stock_count_id'),
    text('number'),
    text('status'),
    day('date'),
    id('product_id'),
    id('lot_id'),
    text('code'),
    text('name'),
    text('grade'),
    id('warehouse_id'),
    text('warehouse'),
    text('unit'),
    quantity('book_qty'),
    quantity('counted_qty'),
    summed(quantity('difference')),
    percent('difference_percent'),
    summed(money('value')),
    day('reversed_on'),
  ],
  figures: [
    { column: money('gain_value'), value: (column) => valueOfRows(sql`${column('difference')} > 0`) },
    { column: money('loss_value'), value: (column) => valueOfRows(sql`${column('difference')} < 0`) },
    UNCOSTED_COUNT,
  ],
  rows: (scope) => sql`
    SELECT
      stock_count_id, number, status, date,
      product_id, lot_id, code, name, grade,
      warehouse_id,
      ${masterDataName('variances.warehouse_id')} AS warehouse,
      unit, book_qty, counted_qty, difference,
      ${percentage(sql`difference`, sql`book_qty`)} AS difference_percent,
      ${valueShown(scope)} AS value,
      reversed_on
    FROM (
      SELECT
        counted.id AS stock_count_id,
        number, status, counted.revision, position,
        product_id,
        inventory_lot_id AS lot_id,
        code, book_qty, counted_qty, difference,
        subject.*
      FROM stock_count_documents AS counted
      JOIN stock_count_lines AS line ON document_id = counted.id,
        LATERAL (${PRODUCT_LINE} UNION ALL ${LOT_LINE}) AS subject
      WHERE counted.tenant_id = ${scope.tenant_id}
        AND status <> 'CANCELLED'
        AND difference <> 0
    ) AS variances
    WHERE ${matching(scope, filters)}
    ORDER BY revision, position`,
});
