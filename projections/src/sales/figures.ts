// SQL about sales that the API's reports and the analysts' views share, so that they cannot disagree.
import { CUSTOMER_NAME } from '../trade/party-names.ts';

export const SALE_LINES = `
  SELECT
    sale.tenant_id,
    line.id AS line_id,
    document_id AS sales_id,
    sales_date, number, status, revision, position,
    customer_id,
    item_type_id, item_grade_id, product_id, sku,
    qty_sold, selling_price,
    amount AS ordered_amount
  FROM sale_documents AS sale
  JOIN sale_lines AS line ON document_id = sale.id`;

/** A pick's revenue is the difference of two running totals, so that picks in parts add up to the line's amount. */
const PICKS = `
  SELECT
    'pick' AS kind, revision, posting_date, lot_id,
    qty AS qty_picked,
    0 AS qty_returned,
    0 AS qty_restocked,
    round(sum(qty) OVER so_far * line.selling_price, 2)
      - round((sum(qty) OVER so_far - qty) * line.selling_price, 2) AS revenue,
    cost
  FROM (
    SELECT
      revision, posting_date, lot_id,
      qty_picked - coalesce(lag(qty_picked) OVER of_allocation, 0) AS qty,
      cost - coalesce(lag(cost) OVER of_allocation, 0) AS cost
    FROM sale_picks
    WHERE sales_line_id = line.line_id
    WINDOW of_allocation AS (PARTITION BY lot_id, warehouse_id ORDER BY revision)
  ) AS picks
  WHERE qty <> 0
  WINDOW so_far AS (ORDER BY revision ROWS UNBOUNDED PRECEDING)`;

/** Only restocked goods give their cost back: scrap was paid for. */
const RETURNS = `
  SELECT
    'return', revision, posting_date, inventory_lot_id,
    0,
    qty_returned,
    CASE resolution WHEN 'RESTOCK' THEN qty_returned ELSE 0 END,
    -amount,
    CASE resolution WHEN 'RESTOCK' THEN -cost ELSE 0 END
  FROM sales_return_lines
  JOIN sales_return_documents AS sales_return ON sales_return.id = document_id
  WHERE sales_line_id = line.line_id`;

const CORRECTIONS = `
  SELECT 'correction', revision, posting_date, lot_id, 0, 0, 0, 0, amount
  FROM late_costs
  WHERE outlet_id = line.line_id`;

/** All that was posted to `line`, a row of `SALE_LINES`. A cost is null where a product had none. */
export const ENTRIES_OF_LINE = `(${PICKS}) UNION ALL (${RETURNS}) UNION ALL (${CORRECTIONS})`;

/** Aggregates over such entries. */
export const ENTRY_SUMS = `
  count(*) AS entries,
  coalesce(sum(qty_picked), 0) AS qty_picked,
  coalesce(sum(qty_returned), 0) AS qty_returned,
  coalesce(sum(revenue), 0) AS revenue,
  coalesce(sum(cost), 0) AS known_cost,
  count(cost) = count(*) AS is_costed`;

export const SOLD_LINES = `
  SELECT
    *,
    ${CUSTOMER_NAME} AS customer,
    CASE status WHEN 'CANCELLED' THEN round(qty_picked * selling_price, 2) ELSE ordered_amount END AS amount,
    CASE WHEN is_costed THEN known_cost END AS cost
  FROM (${SALE_LINES}) AS line,
    LATERAL (SELECT ${ENTRY_SUMS} FROM (${ENTRIES_OF_LINE}) AS entries) AS sums`;
