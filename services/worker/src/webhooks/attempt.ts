import type { Db } from '@gudang/database/connect';
import {
  type Answer,
  GONE,
  isAccepted,
  MAX_ATTEMPTS,
  pauseMs,
  retryDelayMs,
} from '@gudang/domain/webhooks/answers';
import { sql } from 'kysely';
import { disable, pause, resumeFullSpeed, settleDisabled } from './endpoints.ts';
import { type Message, post } from './post.ts';
import type { Slot } from './slots.ts';

export interface AttemptOptions {
  database: { db: Db };
  settings: { webhook_allow_private: boolean };
  now(): string;
}

interface Delivery extends Message {
  webhook_id: string;
  attempts: number;
  pauses: number | null;
}

function later(time: string, delay_ms: number): string {
  return new Date(Date.parse(time) + delay_ms).toISOString();
}

/** Undefined if the slot is no longer this job's, or the endpoint was closed or paused while the job waited. */
async function callable(
  db: Db,
  { id, job_id }: Pick<Slot, 'id' | 'job_id'>,
  now: string,
): Promise<Delivery | undefined> {
  const { rows } = await sql<Delivery>`
    SELECT delivery.id, webhook_id, attempts, payload, url, secret, pauses
    FROM webhook_deliveries AS delivery JOIN webhook_endpoints AS endpoint ON endpoint.id = webhook_id
    WHERE delivery.id = ${id} AND job_id = ${job_id} AND status = 'pending'
      AND NOT is_ended AND disabled_at IS NULL AND (paused_until IS NULL OR paused_until <= ${now})`.execute(
    db,
  );
  return rows[0];
}

async function call(
  delivery: Delivery,
  allowsPrivate: boolean,
  signal: AbortSignal,
): Promise<{ answer?: Answer; error: string | null }> {
  try {
    const answer = await post(delivery, allowsPrivate, signal);
    return { answer, error: isAccepted(answer) ? null : `It answered ${answer.status}` };
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    return { error: message || String(code) };
  }
}

/** Does to the endpoint what its answer asks for, and returns for how long it is paused. */
async function heed(db: Db, { webhook_id, pauses }: Delivery, answer: Answer, now: string): Promise<number> {
  const pause_ms = pauseMs(answer, pauses ?? 0, now, Math.random());
  if (answer.status === GONE) await disable(db, webhook_id, now);
  else if (pause_ms > 0) await pause(db, webhook_id, now, later(now, pause_ms));
  else if (pauses !== null && isAccepted(answer)) await resumeFullSpeed(db, webhook_id, now);
  return pause_ms;
}

/** Frees the slot. If the endpoint has been disabled meanwhile, what is pending for it is given up. */
async function release(
  db: Db,
  { id, job_id }: Pick<Slot, 'id' | 'job_id'>,
  changes: object = {},
): Promise<void> {
  const isDisabled = sql<boolean>`(SELECT disabled_at IS NOT NULL FROM webhook_endpoints WHERE id = webhook_id)`;
  const released = await db
    .updateTable('webhook_deliveries')
    .set({ ...changes, job_id: null })
    .where((where) => where.and({ id, job_id }))
    .returning(isDisabled.as('is_disabled'))
    .executeTakeFirst();
  if (released?.is_disabled) await settleDisabled(db);
}

/** Makes one attempt at a delivery, and returns whether it failed. One that `signal` cuts off does not count. */
export async function attempt(
  { database: { db }, settings, now }: AttemptOptions,
  slot: Pick<Slot, 'id' | 'job_id'>,
  signal: AbortSignal,
): Promise<boolean> {
  const delivery = await callable(db, slot, now());
  if (!delivery) {
    await release(db, slot);
    return false;
  }
  const { answer, error } = await call(delivery, settings.webhook_allow_private, signal);
  if (!answer && signal.aborted) return false;
  const time = now();
  // Before the slot is freed, or the next message would take it at once.
  const pause_ms = answer ? await heed(db, delivery, answer, time) : 0;

  const attempts = delivery.attempts + 1;
  const isRetried = error !== null && answer?.status !== GONE && attempts < MAX_ATTEMPTS;
  const retry_ms = Math.max(pause_ms, retryDelayMs(delivery.attempts, Math.random()));
  const next = isRetried
    ? { next_attempt_at: later(time, retry_ms) }
    : { next_attempt_at: null, payload: null, status: error ? 'failed' : 'delivered' };
  await release(db, slot, {
    ...next,
    attempts,
    error,
    response_status: answer?.status ?? null,
    last_attempt_at: time,
  });
  return error !== null;
}
