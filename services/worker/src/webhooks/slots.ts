// A delivery holds a slot from when it is given a job until its attempt is recorded. The slots are
// counted in Postgres, so they are the same for any number of workers.
import type { Db } from '@gudang/database/connect';
import { sql } from 'kysely';

const SLOTS_AN_ENDPOINT = 4;
/** A tenant has these whatever the others do. */
const OWN_SLOTS = 4;
/** Beyond its own, a tenant gets a slot only while fewer than these are taken in all. */
const SHARED_SLOTS = 128;

/**
 * A worker's limit. A call that hangs costs only a socket, so this is far above `SHARED_SLOTS`: the own
 * slots of over 200 tenants that all hang fit in the rest.
 */
export const CALLS_A_WORKER = 1024;

export interface Slot {
  id: string;
  job_id: string;
  is_shared: boolean;
}

/**
 * Gives the free slots to deliveries that are due: first to the tenant that holds the fewest, and there
 * to the endpoint that holds the fewest. Two workers that do so at once may give a few too many.
 */
export async function takeSlots(db: Db, now: string): Promise<Slot[]> {
  // `job_id` is tested after the LIMIT, so that the planner walks the index whatever its statistics say.
  // The commit does not wait for the disk: if it is lost, the slots are only given again.
  const { rows } = await sql<Slot>`
    WITH endpoints AS MATERIALIZED (
      SELECT id, tenant_id, paused_until, pauses, disabled_at, held, sum(held) OVER (PARTITION BY tenant_id) AS tenant_held
      FROM webhook_endpoints AS endpoint, LATERAL (
        SELECT count(*) AS held FROM webhook_deliveries WHERE webhook_id = endpoint.id AND job_id IS NOT NULL) AS slots
      WHERE NOT is_ended),
    due AS (
      SELECT next.id, tenant_id, tenant_held, pauses, held + row_number() OVER (
        PARTITION BY endpoints.id ORDER BY next_attempt_at, revision) AS endpoint_slot
      FROM endpoints, LATERAL (
        SELECT id, next_attempt_at, revision, job_id FROM webhook_deliveries
        WHERE webhook_id = endpoints.id AND next_attempt_at <= ${now}
        ORDER BY next_attempt_at, revision LIMIT ${sql.lit(2 * SLOTS_AN_ENDPOINT)}) AS next
      WHERE job_id IS NULL AND disabled_at IS NULL AND (paused_until IS NULL OR paused_until <= ${now})),
    wanted AS (
      SELECT id, tenant_held + row_number() OVER (PARTITION BY tenant_id ORDER BY endpoint_slot, random()) AS tenant_slot
      FROM due WHERE endpoint_slot <= CASE WHEN pauses IS NULL THEN ${sql.lit(SLOTS_AN_ENDPOINT)} ELSE 1 END),
    ranked AS (
      SELECT id, tenant_slot > ${OWN_SLOTS} AS is_shared,
        (SELECT sum(held) FROM endpoints) + row_number() OVER (ORDER BY tenant_slot, random()) AS slot
      FROM wanted),
    taken AS (
      UPDATE webhook_deliveries SET job_id = gen_random_uuid()
      WHERE id = ANY (ARRAY(
        SELECT id FROM webhook_deliveries
        WHERE id = ANY (ARRAY(SELECT id FROM ranked WHERE NOT is_shared OR slot <= ${SHARED_SLOTS}))
          AND job_id IS NULL AND next_attempt_at <= ${now}
        FOR UPDATE SKIP LOCKED))
      RETURNING id, job_id, revision)
    SELECT id, job_id, is_shared FROM taken JOIN ranked USING (id), set_config('synchronous_commit', 'off', true)
    ORDER BY revision`.execute(db);
  return rows;
}

export async function heldSlots(db: Db): Promise<Slot[]> {
  const { rows } = await sql<Slot>`
    SELECT id, job_id, true AS is_shared FROM webhook_deliveries WHERE job_id IS NOT NULL`.execute(db);
  return rows;
}

/** When the next retry falls due or the next pause ends, if any does. */
export async function nextDueAt(db: Db, now: string): Promise<string | undefined> {
  const { rows } = await sql<{ due_at: string | null }>`
    SELECT min(CASE WHEN paused_until > ${now} THEN paused_until ELSE (
      SELECT min(next_attempt_at) FROM webhook_deliveries WHERE webhook_id = endpoint.id AND next_attempt_at > ${now})
      END) AS due_at
    FROM webhook_endpoints AS endpoint WHERE NOT is_ended`.execute(db);
  return rows[0]?.due_at ?? undefined;
}
