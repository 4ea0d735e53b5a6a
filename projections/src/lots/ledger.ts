// The lot ledger, which the reports and the analysts' view share so that they agree on where a lot was.
//
// Release 0.1.0 accepted movements dated on the wrong side of a whole-lot transfer. As recorded, they leave part of
// a lot in a warehouse where it was not. The ledger keeps such a movement's day, so that no day's total changes,
// and books it where the lot was on that day. The transfer then carries what the lot held.

/** Picks one movement of each whole-lot transfer, and of each reversal of one. A split opens a lot instead. */
export const IS_WHOLE_TRANSFER = "movement_type = 'TRANSFER_IN' AND lot_id <> coalesce(reversal_of, id)";

const COLUMNS_AS_RECORDED = `
  id, tenant_id, lot_id, revision, line, movement_type, reversal_of,
  reference_type, reference_id, reference_number, created_at`;

/** The lots in which a whole transfer and another movement were recorded in one order and dated in the other. */
function disorderedLots(movements: string, wanted: string): string {
  return `
    SELECT DISTINCT lot_id
    FROM (
      SELECT lot_id, revision, transaction_date
      FROM ${wanted}
      WHERE ${IS_WHOLE_TRANSFER}
    ) AS transfer
    WHERE EXISTS (
      SELECT
      FROM ${movements} AS other
      WHERE other.lot_id = transfer.lot_id
        AND sign(other.revision - transfer.revision) * sign(other.transaction_date - transfer.transaction_date) < 0
      OFFSET 0
    )`;
}

/** The movements of one lot, `disordered.lot_id`. A leg is the departure or the arrival of a whole transfer. */
function rebooked(movements: string): string {
  return `
    WITH marked AS (
      SELECT
        *,
        movement_type IN ('TRANSFER_OUT', 'TRANSFER_IN')
          AND bool_or(${IS_WHOLE_TRANSFER}) OVER (PARTITION BY revision) AS is_leg
      FROM ${movements}
      WHERE lot_id = disordered.lot_id
    ),
    -- A lot cannot leave a warehouse before it came there.
    dated AS (
      SELECT
        *,
        CASE
          WHEN is_leg THEN max(transaction_date) FILTER (WHERE is_leg OR id = lot_id) OVER (ORDER BY revision)
          ELSE transaction_date
        END AS day
      FROM marked
    ),
    running AS (
      SELECT
        *,
        sum(qty_change) FILTER (WHERE NOT is_leg) OVER by_day AS qty_held,
        sum(value_change) FILTER (WHERE NOT is_leg) OVER by_day AS value_held,
        coalesce(max(revision) FILTER (WHERE is_leg) OVER by_day, min(revision) OVER ()) AS arrival_revision
      FROM dated
      WINDOW by_day AS (ORDER BY day, revision, line)
    ),
    arrivals AS (
      SELECT revision AS arrival_revision, warehouse_id AS arrival_warehouse_id
      FROM marked
      WHERE id = lot_id OR (is_leg AND qty_change > 0)
    )
    SELECT
      ${COLUMNS_AS_RECORDED},
      day,
      CASE WHEN is_leg THEN warehouse_id ELSE arrival_warehouse_id END,
      CASE WHEN is_leg THEN sign(qty_change) * qty_held ELSE qty_change END,
      CASE WHEN is_leg THEN sign(qty_change) * value_held ELSE value_change END
    FROM running
    JOIN arrivals USING (arrival_revision)`;
}

/**
 * A query in which, on every day, a lot's whole balance is in one warehouse. `movements` names `lot_movements`, or
 * the part of it that was known at some revision. Only the disordered lots are worked out again.
 *
 * `wanted` names one tenant's part of `movements`. A single lot is looked up without the tenant, because Postgres would
 * otherwise scan the tenant's index for each lot while it has no statistics.
 */
export function ledgerOf(movements: string, wanted = movements): string {
  return `
    WITH disordered AS (${disorderedLots(movements, wanted)})
    SELECT ${COLUMNS_AS_RECORDED}, transaction_date, warehouse_id, qty_change, value_change
    FROM ${wanted}
    WHERE lot_id NOT IN (SELECT lot_id FROM disordered)
    UNION ALL
    SELECT rebooked.*
    FROM disordered, LATERAL (${rebooked(movements)}) AS rebooked`;
}
