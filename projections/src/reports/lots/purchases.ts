import { Purchases } from '@gudang/domain/purchasing/documents';
import { day, id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import type { TSchema } from 'typebox';
import { PURCHASED_LINES, receiptLinesOf } from '../../purchasing/figures.ts';
import type { Sql } from '../expressions.ts';
import { equalTo, idEqualTo, matching, periodOfDays } from '../filters.ts';
import { defineReport } from '../report.ts';
import { GOODS_FILTERS, lineGoodsNames, PRODUCT_COLUMNS, PRODUCT_FILTERS, tradeReads } from './goods.ts';

const filters = {
  supplier_id: idEqualTo('supplier_id'),
  ...GOODS_FILTERS,
  ...PRODUCT_FILTERS,
  status: {
    ...equalTo('status', Purchases.header.properties.status as TSchema),
    otherwise: sql`status <> 'DRAFT' AND (status <> 'CANCELLED' OR qty_received > 0)`,
  },
  ...periodOfDays('purchase_date'),
};

/** What corrections that were posted after a day have added to the receipts of a row of `lines`. */
function correctedAfter(lastDay: string | undefined): Sql {
  if (!lastDay) return sql`0`;
  return sql`(
    SELECT coalesce(sum(corrected.amount), 0)
    FROM cost_correction_lines AS corrected
    JOIN cost_correction_documents AS correction ON correction.id = corrected.document_id
    WHERE correction.posting_date > ${lastDay}
      AND corrected.receipt_line_id IN (SELECT received.id FROM ${sql.raw(receiptLinesOf('lines.line_id'))})
  )`;
}

export const purchases = defineReport({
  title: 'Purchases',
  access: 'reports:read',
  reads: tradeReads,
  filters,
  columns: [
    id('purchase_id'),
    day('purchase_date'),
    text('number'),
    text('status'),
    id('supplier_id'),
    text('supplier'),
    text('item_type'),
    text('grade'),
    text('unit'),
    summed(quantity('qty_ordered')),
    summed(quantity('qty_accepted')),
    summed(quantity('qty_rejected')),
    money('unit_price'),
    summed(money('amount')),
    summed(quantity('qty_received')),
    summed(money('received_value')),
    summed(quantity('qty_returned')),
    summed(money('returned_value')),
  ],
  occasional: [PRODUCT_COLUMNS],
  chart: { total: 'amount', by: 'supplier' },
  rows: (scope) => sql`
    SELECT
      purchase_id, purchase_date, number, status, supplier_id, supplier, product_id, sku,
      ${lineGoodsNames()},
      qty_ordered, qty_received, qty_accepted, qty_rejected, qty_returned, unit_price, amount, returned_value,
      received_value - ${correctedAfter(scope.query.end_date)} AS received_value
    FROM (${sql.raw(PURCHASED_LINES)}) AS lines
    WHERE tenant_id = ${scope.tenant_id}
      AND ${matching(scope, filters)}
    ORDER BY purchase_date, revision, position`,
});
