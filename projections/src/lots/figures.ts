// SQL that the API's reports and the analysts' views share, so that they cannot disagree.

import { sql } from 'kysely';
import { ALLOCATIONS_OF_LINE } from '../sales/allocations.ts';
import { CUSTOMER_NAME, SUPPLIER_NAME } from '../trade/party-names.ts';

export const LOT_STATUS =
  "CASE WHEN qty_on_hand = 0 THEN 'CLOSED' WHEN is_held THEN 'HOLD' ELSE 'ACTIVE' END";

/** Whether the step that opened a lot was undone. Its opening movement has the lot's own id. */
export function isReversed(lotId: string): string {
  return `EXISTS (SELECT FROM lot_movements AS undoing WHERE undoing.reversal_of = ${lotId} OFFSET 0)`;
}

/** The reversal of a loss counts too, with the other sign. */
export const IS_LOSS = sql`(movement_type = 'SHRINKAGE'
  OR (movement_type = 'ADJUSTMENT' AND (qty_change < 0) = (reversal_of IS NULL)))`;

/** What was ordered but cancelled before it came is no purchase. */
export const PURCHASED_LINES = `
  SELECT
    purchase.tenant_id,
    line.id AS line_id,
    document_id AS purchase_id,
    purchase_date, number, status, revision, position,
    supplier_id,
    ${SUPPLIER_NAME} AS supplier,
    item_type_id, item_grade_id,
    qty_ordered, qty_received, qty_accepted, qty_rejected, unit_price,
    CASE status WHEN 'CANCELLED' THEN round(qty_accepted * unit_price, 2) ELSE amount END AS amount
  FROM purchase_documents AS purchase
  JOIN purchase_lines AS line ON document_id = purchase.id`;

/** Revenue is what was picked less what came back. Cost is net of restocked goods only: scrap was paid for. */
export const SOLD_LINES = `
  SELECT
    sale.tenant_id,
    line.id AS line_id,
    document_id AS sales_id,
    sales_date, number, status, revision, position,
    customer_id,
    ${CUSTOMER_NAME} AS customer,
    item_type_id, item_grade_id,
    qty_sold, selling_price, qty_picked, qty_returned,
    CASE status WHEN 'CANCELLED' THEN round(qty_picked * selling_price, 2) ELSE line.amount END AS amount,
    round(qty_picked * selling_price, 2) - credited AS revenue,
    picked_cost - restocked_cost AS cost
  FROM sale_documents AS sale
  JOIN sale_lines AS line ON document_id = sale.id,
  LATERAL (
    SELECT
      coalesce(sum(qty_picked), 0) AS qty_picked,
      coalesce(sum(cost), 0) AS picked_cost
    FROM ${ALLOCATIONS_OF_LINE}
  ) AS picked,
  LATERAL (
    SELECT
      coalesce(sum(qty_returned), 0) AS qty_returned,
      coalesce(sum(back.amount), 0) AS credited,
      coalesce(sum(cost) FILTER (WHERE resolution = 'RESTOCK'), 0) AS restocked_cost
    FROM sales_return_lines AS back
    WHERE sales_line_id = line.id
  ) AS returned`;
