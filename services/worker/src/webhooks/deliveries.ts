import { setMaxListeners } from 'node:events';
import { coalesced } from '../coalesced.ts';
import type { JobQueue, Jobs } from '../jobs.ts';
import { attempt } from './attempt.ts';
import { settleDisabled } from './endpoints.ts';
import { type FollowOptions, followJournals } from './following.ts';
import { CALLS_A_WORKER, heldSlots, nextDueAt, type Slot, takeSlots } from './slots.ts';

const SWEEP_EVERY_MS = 15_000;
/** Retries that fall due within this of each other share one look at the table. */
const SHORTEST_SLEEP_MS = 50;
/** How long a stopping worker waits for answers. The calls that it then cuts off are made again. */
const STOP_WITHIN_MS = 2000;
const FORGET = { removeOnComplete: true, removeOnFail: true };

export interface WebhookOptions extends FollowOptions {
  settings: { webhook_allow_private: boolean };
}

/**
 * Sends webhooks. The tables are the record, and a job is only one attempt at one row: whatever holds
 * a slot is queued again at each sweep, so nothing is lost with a worker or with the queue.
 */
export function sendWebhooks(jobs: Jobs, options: WebhookOptions): () => void {
  const { database, log, now } = options;
  const { db } = database;
  const warn = (err: unknown): void => log.warn({ err }, 'webhooks are waiting for a store');

  const cuttingOff = new AbortController();
  setMaxListeners(CALLS_A_WORKER, cuttingOff.signal);
  let isStopping = false;
  let alarm: NodeJS.Timeout | undefined;

  const queue: JobQueue = jobs.work('webhooks', CALLS_A_WORKER, async (job) => {
    // An earlier release may have left jobs of another kind in the queue.
    if (job.name !== 'deliver') return;
    const hasFailed = await attempt(options, { id: job.data.id, job_id: String(job.id) }, cuttingOff.signal);
    if (hasFailed) wake();
    else queueDue();
  });

  async function queueAttempts(slots: Slot[]): Promise<void> {
    // BullMQ takes the jobs without a priority first, so a tenant's own slots pass a crowd of shared ones.
    const attempts = slots.map(({ id, job_id, is_shared }) => ({
      name: 'deliver',
      data: { id },
      opts: { ...FORGET, jobId: job_id, priority: is_shared ? 1 : 0 },
    }));
    if (attempts.length > 0) await queue.addBulk(attempts);
  }

  const queueDue = coalesced(async () => {
    if (!isStopping) await queueAttempts(await takeSlots(db, now()));
  }, warn);

  /** Queues what is due, and sets the alarm for what falls due next. */
  const wake: () => void = coalesced(async () => {
    if (isStopping) return;
    const due_at = await nextDueAt(db, now());
    const delay_ms = due_at && Math.max(Date.parse(due_at) - Date.parse(now()), SHORTEST_SLEEP_MS);
    clearTimeout(alarm);
    if (delay_ms && delay_ms <= SWEEP_EVERY_MS) alarm = setTimeout(wake, delay_ms).unref();
    queueDue();
  }, warn);

  const sweep = coalesced(async () => {
    await queueAttempts(await heldSlots(db));
    wake();
    await settleDisabled(db);
  }, warn);

  sweep();
  const timer = setInterval(sweep, SWEEP_EVERY_MS);
  const stopFollowing = followJournals(options, queueDue);
  return () => {
    isStopping = true;
    setTimeout(() => cuttingOff.abort(), STOP_WITHIN_MS).unref();
    clearTimeout(alarm);
    clearInterval(timer);
    stopFollowing();
  };
}
