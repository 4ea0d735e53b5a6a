// SQL about purchases that the API's reports and the analysts' views share, so that they cannot disagree.
import { SUPPLIER_NAME } from '../trade/party-names.ts';

/** The purchase line on which all of the returned lot `back` was bought, if there is just one. */
const LINE_BEHIND_LOT = `
  WITH RECURSIVE lineage(lot_id) AS (
    SELECT back.inventory_lot_id
    UNION
    SELECT parent_lot_id
    FROM lineage
    JOIN lot_edges ON child_lot_id = lot_id
  )
  SELECT min(origin.purchase_line_id::text)::uuid
  FROM lineage
  JOIN receipt_lines AS origin USING (lot_id)
  HAVING count(DISTINCT origin.purchase_line_id) = 1
    AND count(origin.purchase_line_id) = count(*)`;

const RETURNED = `
  SELECT
    tenant_id,
    coalesce(purchase_line_id, (${LINE_BEHIND_LOT})) AS line_id,
    sum(qty_returned) AS qty,
    sum(value) AS value
  FROM purchase_return_lines AS back
  GROUP BY 1, 2`;

/** What follows FROM to select, as `received`, the lines of the receipts that stand for a purchase's line. */
export function receiptLinesOf(lineId: string): string {
  return `
    receipt_lines AS received
    JOIN receipt_documents AS receipt ON receipt.id = received.document_id
    WHERE received.purchase_line_id = ${lineId}
      AND receipt.status = 'FINALIZED'`;
}

/** What was ordered but cancelled before it came is no purchase. Nor is what went back to be delivered again. */
export const PURCHASED_LINES = `
  SELECT
    purchase.tenant_id,
    line.id AS line_id,
    document_id AS purchase_id,
    purchase_date, number, status, revision, position,
    supplier_id,
    ${SUPPLIER_NAME} AS supplier,
    item_type_id, item_grade_id, product_id, sku,
    qty_ordered, qty_received, qty_accepted, qty_rejected, unit_price,
    CASE status
      WHEN 'CANCELLED' THEN round((qty_accepted - coalesce(line.qty_returned, 0)) * unit_price, 2)
      ELSE amount
    END AS amount,
    (
      SELECT coalesce(sum(received.value + coalesce(received.charges, 0)), 0)
      FROM ${receiptLinesOf('line.id')}
    ) AS received_value,
    coalesce(returned.qty, 0) AS qty_returned,
    CASE WHEN returned.qty IS NULL THEN 0 ELSE returned.value END AS returned_value
  FROM purchase_documents AS purchase
  JOIN purchase_lines AS line ON document_id = purchase.id
  LEFT JOIN (${RETURNED}) AS returned ON returned.tenant_id = purchase.tenant_id AND returned.line_id = line.id`;
