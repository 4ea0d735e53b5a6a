import { tenantOf } from '@gudang/journal/names';
import { sql } from 'kysely';
import type { Logger } from 'pino';
import { coalesced } from '../coalesced.ts';
import type { JobQueue, Jobs } from '../jobs.ts';
import { type OrderOptions, orderDeliveries } from './orders.ts';
import { post } from './post.ts';

/** At doubling intervals from one second, these span about a day and a half. */
const MAX_ATTEMPTS = 18;
const AT_ONCE = 32;
const SWEEP_EVERY_MS = 15_000;
/** So that an endpoint that hangs cannot take every slot. */
const QUEUED_AN_ENDPOINT = 4;
const FORGET = { removeOnComplete: true, removeOnFail: true };
const KEEP_LOG_MS = 30 * 86_400_000;

export interface WebhookOptions extends OrderOptions {
  settings: { webhook_allow_private: boolean };
  log: Logger;
}

/**
 * Sends webhooks. The tables are the record, and a job is only one attempt at one row: whatever is
 * due is queued again at each sweep, so nothing is lost with a worker or with the queue.
 */
export function sendWebhooks(jobs: Jobs, options: WebhookOptions): () => void {
  const { database, store, settings, log, now } = options;
  const { db } = database;
  const after = (delay_ms: number): string => new Date(Date.parse(now()) + delay_ms).toISOString();
  const warn = (err: unknown): void => log.warn({ err }, 'webhooks are waiting for a store');
  const endpoints = db.selectFrom('webhook_endpoints').where('is_ended', '=', false);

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

  /** Only the tenants that have an endpoint cost anything when their journals grow. */
  let subscribed = new Set<string>();
  const grown = new Set<string>();
  const readOn = coalesced(async () => {
    for (const tenant_id of grown) {
      grown.delete(tenant_id);
      for (const endpoint of await endpoints.selectAll().where('tenant_id', '=', tenant_id).execute())
        if (await orderDeliveries(options, endpoint)) grown.add(tenant_id);
      queueDue();
    }
  }, warn);

  const sweep = coalesced(async () => {
    subscribed = new Set((await endpoints.select('tenant_id').execute()).map(({ tenant_id }) => tenant_id));
    for (const tenant_id of subscribed) grown.add(tenant_id);
    readOn();
    await sql`
      DELETE FROM webhook_deliveries WHERE next_attempt_at IS NULL AND last_attempt_at < ${after(-KEEP_LOG_MS)};
    `.execute(db);
    await sql`
      WITH ended AS (DELETE FROM webhook_endpoints WHERE is_ended AND created_at < ${after(-KEEP_LOG_MS)} RETURNING id)
      DELETE FROM webhook_deliveries WHERE webhook_id IN (SELECT id FROM ended)`.execute(db);
  }, warn);

  const timer = setInterval(sweep, SWEEP_EVERY_MS);
  const stops = [
    database.notifications.listen('added', {
      onMessage: (table) => table === 'webhook_endpoints' && sweep(),
      onConnected: sweep,
    }),
    store.watch({
      onAppend(journal) {
        const tenant_id = tenantOf(journal) ?? '';
        if (subscribed.has(tenant_id) && grown.add(tenant_id)) readOn();
      },
      onConnected: sweep,
    }),
  ];
  return () => {
    clearInterval(timer);
    for (const stop of stops) stop();
  };
}
