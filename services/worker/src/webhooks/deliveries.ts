import { sql } from 'kysely';
import { coalesced } from '../coalesced.ts';
import type { JobQueue, Jobs } from '../jobs.ts';
import { type FollowOptions, followJournals } from './following.ts';
import { post } from './post.ts';

/** At doubling intervals from one second, these span about a day and a half. */
const MAX_ATTEMPTS = 18;
const AT_ONCE = 32;
const SWEEP_EVERY_MS = 15_000;
/** So that an endpoint that hangs cannot take every slot. */
const QUEUED_AN_ENDPOINT = 4;
const FORGET = { removeOnComplete: true, removeOnFail: true };
const KEEP_LOG_MS = 30 * 86_400_000;

export interface WebhookOptions extends FollowOptions {
  settings: { webhook_allow_private: boolean };
}

/**
 * Sends webhooks. The tables are the record, and a job is only one attempt at one row: whatever is
 * due is queued again at each sweep, so nothing is lost with a worker or with the queue.
 */
export function sendWebhooks(jobs: Jobs, options: WebhookOptions): () => void {
  const { database, settings, log, now } = options;
  const { db } = database;
  const after = (delay_ms: number): string => new Date(Date.parse(now()) + delay_ms).toISOString();
  const warn = (err: unknown): void => log.warn({ err }, 'webhooks are waiting for a store');

  async function attempt({ id, attempts: earlier }: { id: string; attempts: number }): Promise<void> {
    const message = await db
      .selectFrom('webhook_deliveries as delivery')
      .innerJoin('webhook_endpoints as endpoint', 'endpoint.id', 'webhook_id')
      .select(['url', 'secret', 'is_ended', 'payload'])
      .where((where) => where.and({ 'delivery.id': id, attempts: earlier, status: 'pending' }))
      .executeTakeFirst();
    if (!message?.payload || message.is_ended) return;
    const result = await post(
      { ...message, id, payload: message.payload },
      settings.webhook_allow_private,
    ).then(
      (status) => ({
        response_status: status,
        error: status >= 200 && status < 300 ? null : `It answered ${status}`,
      }),
      (error: NodeJS.ErrnoException) => ({
        response_status: null,
        error: error.message || String(error.code),
      }),
    );
    const [attempts, delay] = [earlier + 1, 1000 * 2 ** earlier];
    const isRetried = result.error !== null && attempts < MAX_ATTEMPTS;
    const next = isRetried
      ? { next_attempt_at: after(delay) }
      : ({ next_attempt_at: null, payload: null, status: result.error ? 'failed' : 'delivered' } as const);
    await db
      .updateTable('webhook_deliveries')
      .set({ ...result, ...next, attempts, last_attempt_at: now() })
      .where((where) => where.and({ id, attempts: earlier }))
      .execute();
    if (isRetried) await queue.addBulk([{ name: 'wake', data: {}, opts: { ...FORGET, delay } }]);
    queueDue();
  }

  const queue: JobQueue = jobs.work('webhooks', AT_ONCE, async (job) =>
    job.name === 'wake' ? queueDue() : attempt(job.data),
  );

  const queueDue = coalesced(async () => {
    const { rows } = await sql<{ id: string; attempts: number }>`
      SELECT due.* FROM webhook_endpoints AS endpoint, LATERAL (
        SELECT id, attempts FROM webhook_deliveries WHERE webhook_id = endpoint.id AND next_attempt_at <= ${now()}
        ORDER BY next_attempt_at, id LIMIT ${QUEUED_AN_ENDPOINT}) AS due
      WHERE NOT is_ended`.execute(db);
    const attempts = rows.map((data) => ({
      name: 'deliver',
      data,
      opts: { ...FORGET, jobId: `${data.id}-${data.attempts}` },
    }));
    if (attempts.length > 0) await queue.addBulk(attempts);
  }, warn);

  const sweep = coalesced(async () => {
    queueDue();
    await sql`
      DELETE FROM webhook_deliveries WHERE next_attempt_at IS NULL AND last_attempt_at < ${after(-KEEP_LOG_MS)};
    `.execute(db);
    await sql`
      WITH ended AS (DELETE FROM webhook_endpoints WHERE is_ended AND created_at < ${after(-KEEP_LOG_MS)} RETURNING id)
      DELETE FROM webhook_deliveries WHERE webhook_id IN (SELECT id FROM ended)`.execute(db);
  }, warn);

  const timer = setInterval(sweep, SWEEP_EVERY_MS);
  const stopFollowing = followJournals(options, queueDue);
  return () => {
    clearInterval(timer);
    stopFollowing();
  };
}
