import { coalesced } from '../coalesced.ts';
import type { JobQueue, Jobs } from '../jobs.ts';
import { attempt } from './attempt.ts';
import { settleDisabled } from './endpoints.ts';
import { type FollowOptions, followJournals } from './following.ts';
import { CALLS_A_WORKER, heldSlots, type Slot, takeSlots } from './slots.ts';

const SWEEP_EVERY_MS = 15_000;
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

  const queue: JobQueue = jobs.work('webhooks', CALLS_A_WORKER, async (job) => {
    const delays =
      job.name === 'wake' ? [] : await attempt(options, { id: job.data.id, job_id: String(job.id) });
    queueDue();
    if (delays.length > 0)
      await queue.addBulk(delays.map((delay) => ({ name: 'wake', data: {}, opts: { ...FORGET, delay } })));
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

  const queueDue = coalesced(async () => queueAttempts(await takeSlots(db, now())), warn);

  const sweep = coalesced(async () => {
    await queueAttempts(await heldSlots(db));
    queueDue();
    await settleDisabled(db);
  }, warn);

  sweep();
  const timer = setInterval(sweep, SWEEP_EVERY_MS);
  const stopFollowing = followJournals(options, queueDue);
  return () => {
    clearInterval(timer);
    stopFollowing();
  };
}
