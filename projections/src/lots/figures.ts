// SQL that the API's reports and the analysts' views share, so that they cannot disagree.

import { sql } from 'kysely';

export const LOT_STATUS =
  "CASE WHEN qty_on_hand = 0 THEN 'CLOSED' WHEN is_held THEN 'HOLD' ELSE 'ACTIVE' END";

/** Whether a movement was undone. That which opened a lot has the lot's own id. */
export function isReversed(movementId: string): string {
  return `EXISTS (SELECT FROM lot_movements AS undoing WHERE undoing.reversal_of = ${movementId} OFFSET 0)`;
}

/** The reversal of a loss counts too, with the other sign. */
export const IS_LOSS = sql`(movement_type = 'SHRINKAGE'
  OR (movement_type = 'ADJUSTMENT' AND (qty_change < 0) = (reversal_of IS NULL)))`;
