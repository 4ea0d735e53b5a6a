// What an endpoint's answers do to the endpoint as a whole.
import type { Db } from '@gudang/database/connect';
import { type RawBuilder, sql } from 'kysely';
import { updateInBatches } from '../batches.ts';

export async function disable(db: Db, id: string, now: string): Promise<void> {
  await sql`
    UPDATE webhook_endpoints SET disabled_at = ${now} WHERE id = ${id} AND disabled_at IS NULL`.execute(db);
}

/** Calls that were under way together count as one pause, and none shortens another's. */
export async function pause(db: Db, id: string, now: string, until: string): Promise<void> {
  await sql`
    UPDATE webhook_endpoints
    SET pauses = CASE WHEN paused_until > ${now} THEN pauses ELSE coalesce(pauses, 0) + 1 END,
      paused_until = greatest(paused_until, ${until})
    WHERE id = ${id}`.execute(db);
}

export async function resumeFullSpeed(db: Db, id: string, now: string): Promise<void> {
  await sql`
    UPDATE webhook_endpoints SET pauses = NULL, paused_until = NULL
    WHERE id = ${id} AND paused_until <= ${now}`.execute(db);
}

/** Settles the pending deliveries that match as failed. One that holds a slot is left to its attempt. */
export function giveUp(db: Db, condition: RawBuilder<unknown>, error: string): Promise<void> {
  return updateInBatches(
    db,
    'webhook_deliveries',
    sql`status = 'failed', error = ${error}, payload = NULL, next_attempt_at = NULL`,
    sql`next_attempt_at IS NOT NULL AND job_id IS NULL AND ${condition}`,
  );
}

export function settleDisabled(db: Db): Promise<void> {
  const isDisabled = sql`webhook_id = ANY (ARRAY(SELECT id FROM webhook_endpoints WHERE disabled_at IS NOT NULL))`;
  return giveUp(db, isDisabled, 'The webhook is disabled');
}
