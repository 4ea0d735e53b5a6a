import type { Database } from '@gudang/database/connect';
import type { JournalStore } from '@gudang/journal/stores/store';
import type { Writers } from '@gudang/journal/writer/writers';
import { sql } from 'kysely';
import type { Logger } from 'pino';
import { deleteInBatches, updateInBatches } from '../batches.ts';
import { coalesced } from '../coalesced.ts';
import { giveUp } from '../webhooks/endpoints.ts';
import { type Pruning, pruneImages, pruneSecrets, tenantsWithUnnamedImages } from './unused.ts';

const PRUNE_EVERY_MS = 3_600_000;
const DAY_MS = 86_400_000;
/** Far above the outbox's `STALE_AFTER_MS`, so a pruned mail that a rebuild orders again is not sent. */
const KEEP_DAYS = 30;

export interface PruneOptions {
  database: Database;
  store: JournalStore;
  writers: Writers;
  log: Logger;
  now(): string;
}

function daysBefore(time: string, days: number): string {
  return new Date(Date.parse(time) - days * DAY_MS).toISOString();
}

async function pruneExpired({ db, now }: Pruning): Promise<void> {
  // A day late, since a gateway's clock may be behind this one.
  const isExpired = sql`expires_at < ${daysBefore(now, 1)}`;
  await deleteInBatches(db, 'sign_ins', isExpired);
  await deleteInBatches(db, 'mail_tokens', isExpired);
}

function pruneMail({ db, cutoff }: Pruning): Promise<void> {
  return deleteInBatches(db, 'mails', sql`settled_at < ${cutoff} AND created_at < ${cutoff}`);
}

async function pruneWebhooks({ db, now, cutoff }: Pruning): Promise<void> {
  const isLogOld = sql`last_attempt_at < ${cutoff} OR (last_attempt_at IS NULL AND created_at < ${cutoff})`;
  await deleteInBatches(db, 'webhook_deliveries', sql`next_attempt_at IS NULL AND (${isLogOld})`);

  // An endpoint that is always paused gets too few calls for its messages to run out of attempts.
  const isSlowed = sql`webhook_id IN (SELECT id FROM webhook_endpoints WHERE pauses IS NOT NULL)`;
  await giveUp(db, sql`${isSlowed} AND created_at < ${cutoff}`, `It waited for ${KEEP_DAYS} days`);

  // A backup of an earlier release does not say when an endpoint ended.
  await updateInBatches(db, 'webhook_endpoints', sql`ended_at = ${now}`, sql`is_ended AND ended_at IS NULL`);
  const isLongEnded = sql`is_ended AND ended_at < ${cutoff}`;
  await deleteInBatches(
    db,
    'webhook_deliveries',
    sql`webhook_id IN (SELECT id FROM webhook_endpoints WHERE ${isLongEnded})`,
  );
  await deleteInBatches(db, 'webhook_endpoints', isLongEnded);
}

/** Deletes what is no longer needed. Any number of workers may do so at once. */
async function prune(
  { database, store, writers, log, now }: PruneOptions,
  signal: AbortSignal,
): Promise<void> {
  const time = now();
  const pruning = { db: database.db, store, writers, signal, now: time, cutoff: daysBefore(time, KEEP_DAYS) };

  /** A failure holds up no other step. */
  async function run(step: (pruning: Pruning) => Promise<void>): Promise<void> {
    if (signal.aborted) return;
    await step(pruning).catch((err: unknown) => {
      if (!signal.aborted) log.warn({ err }, 'a step of pruning failed, and waits for the next round');
    });
  }

  for (const step of [pruneExpired, pruneMail, pruneWebhooks, pruneSecrets]) await run(step);
  await run(async () => {
    for (const tenant_id of await tenantsWithUnnamedImages(pruning))
      await run(() => pruneImages(pruning, tenant_id));
  });
  log.debug('a round of pruning is over');
}

/** Prunes now and every hour, until the returned function is called. */
export function pruneRegularly(options: PruneOptions): () => void {
  const stopping = new AbortController();
  const round = coalesced(
    () => prune(options, stopping.signal),
    (err) => options.log.warn({ err }, 'pruning failed'),
  );
  round();
  const timer = setInterval(round, PRUNE_EVERY_MS);
  return () => {
    clearInterval(timer);
    stopping.abort();
  };
}
