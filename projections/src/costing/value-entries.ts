// Every change in the quantity or the value of products and lots, which the reports and the analysts' views share.
// It reads the movements where they are, so recording one costs nothing more.
import { COST_CHANGE } from '../stock/projection.ts';

/** A reversal has the category of what it undoes, and the opposite sign. */
function categoryOfAdjustment(change: string): string {
  return `CASE WHEN (${change} < 0) = (reversal_of IS NULL) THEN 'shrinkage' ELSE 'adjustments' END`;
}

/** The movement types of lots, for a product's movement. */
const PRODUCT_ENTRY_TYPE = `
  CASE
    WHEN transaction_type = 'adjustment' THEN 'ADJUSTMENT'
    WHEN document_type = 'sales_return' THEN 'SALES_RETURN'
    WHEN document_type = 'purchase_return' THEN 'PURCHASE_RETURN'
    WHEN (transaction_type = 'in') = (reversal_of IS NULL) THEN 'RECEIPT'
    ELSE 'SALE'
  END`;

function categoryOf(type: string, change: string): string {
  return `
    CASE ${type}
      WHEN 'RECEIPT' THEN 'receipts'
      WHEN 'OPENING' THEN 'receipts'
      WHEN 'SALE' THEN 'cost_of_sales'
      WHEN 'SALES_RETURN' THEN 'cost_of_sales'
      WHEN 'PURCHASE_RETURN' THEN 'returns'
      WHEN 'SHRINKAGE' THEN 'shrinkage'
      WHEN 'ADJUSTMENT' THEN ${categoryOfAdjustment(change)}
      WHEN 'REVALUATION' THEN 'revaluation'
      ELSE 'moves'
    END`;
}

const OF_PRODUCT_MOVEMENT = `
  tenant_id, revision, line, transaction_date AS posting_date, created_at,
  product_id, NULL::uuid AS lot_id, NULL::text AS lot_code, NULL::uuid AS item_type_id, NULL::uuid AS item_grade_id,
  id AS movement_id, reversal_of, document_type, document_id, reference`;

const PRODUCT_MOVEMENTS = `
  SELECT
    ${OF_PRODUCT_MOVEMENT},
    0 AS part,
    ${PRODUCT_ENTRY_TYPE} AS entry_type,
    ${categoryOf(PRODUCT_ENTRY_TYPE, 'quantity')} AS category,
    (new_stock - previous_stock)::numeric AS qty,
    ${COST_CHANGE} AS value
  FROM stock_movements`;

/** A first cost values the stock that was there, and a reversal may not fit what the stock is worth. */
const REVALUATIONS_IN_MOVEMENTS = `
  SELECT ${OF_PRODUCT_MOVEMENT}, 1, 'REVALUATION', 'revaluation', 0::numeric, revaluation
  FROM stock_movements
  WHERE revaluation <> 0`;

/** The OFFSET keeps Postgres from reading every lot that there ever was, to join a few. */
const LOT = `
  LATERAL (
    SELECT lot_code, item_type_id, item_grade_id
    FROM lots
    WHERE lots.id = lot_id
    OFFSET 0
  ) AS lot`;

/** A correction's own movements are left out, since its cost entries add up to them. */
const LOT_MOVEMENTS = `
  SELECT
    tenant_id, revision, line, transaction_date, created_at,
    NULL::uuid, lot_id, lot_code, item_type_id, item_grade_id,
    id, reversal_of, reference_type, reference_id, reference_number,
    0, movement_type, ${categoryOf('movement_type', 'qty_change')}, qty_change, value_change
  FROM lot_movements, ${LOT}
  WHERE reference_type <> 'cost_correction'`;

const COST_ENTRIES = `
  SELECT
    tenant_id, revision, line, posting_date, created_at,
    product_id, lot_id, lot_code, item_type_id, item_grade_id,
    NULL::uuid, NULL::uuid, CASE WHEN document_id IS NOT NULL THEN 'cost_correction' END, document_id, reference,
    0, entry_type, category, 0::numeric, value
  FROM cost_entries
  LEFT JOIN ${LOT} ON true`;

/** `revision`, `line` and `part` are the order of recording. `value` is null while a product has no cost. */
export const VALUE_ENTRIES = [PRODUCT_MOVEMENTS, REVALUATIONS_IN_MOVEMENTS, LOT_MOVEMENTS, COST_ENTRIES].join(
  '\n  UNION ALL',
);
