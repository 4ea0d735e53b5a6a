import type { Database } from '@gudang/database/connect';
import type { Writers } from '@gudang/journal/writer/writers';
import type { Mail } from '@gudang/projections/mail/projection';
import type { Job } from 'bullmq';
import type { Logger } from 'pino';
import { coalesced } from '../coalesced.ts';
import type { Jobs } from '../jobs.ts';
import { writeLetter } from './letters.ts';
import { isRefusedForGood } from './smtp.ts';
import { type MailSettings, mailTransport } from './transport.ts';

/** Sixteen attempts, at doubling intervals from one second, span about nine hours. */
const RETRIES = { attempts: 16, backoff: { type: 'exponential', delay: 1000 } };
const SWEEP_EVERY_MS = 15_000;
const SWEEP_ROWS = 1000;
/** Old mail is only ordered when a journal is read again after its row was pruned or lost. It was sent in its day. */
const STALE_AFTER_MS = 3 * 86_400_000;

export interface OutboxOptions {
  database: Database;
  writers: Writers;
  settings: MailSettings;
  log: Logger;
  now(): string;
}

/**
 * Sends the rows of the `mails` table, as jobs. The table is the record and the queue only schedules,
 * so nothing is lost with a queue: a sweep queues again whatever is still unsettled.
 */
export function sendMails(jobs: Jobs, { database, writers, settings, log, now }: OutboxOptions): () => void {
  const { db } = database;
  const send = mailTransport(settings);

  async function attempt(job: Job): Promise<void> {
    const id = job.id as string;
    await db.transaction().execute(async (transaction) => {
      const unsettled = transaction
        .selectFrom('mails')
        .selectAll()
        .where('id', '=', id)
        .where('settled_at', 'is', null);
      const mail = await unsettled.forUpdate().skipLocked().executeTakeFirst();
      if (!mail) return;
      let error =
        Date.parse(now()) - Date.parse(mail.created_at) > STALE_AFTER_MS ? 'It was too old to send' : null;
      try {
        const letter = error ? undefined : await writeLetter({ db, writers }, mail as Mail, now());
        if (letter) await send(id, letter);
        else error ??= 'It has no recipient';
      } catch (err) {
        log.warn({ err, mail_id: id, attempt: job.attemptsMade + 1 }, 'a mail was not sent');
        if (job.attemptsMade + 1 < RETRIES.attempts && !isRefusedForGood(err)) throw err;
        error = (err as Error).message;
      }
      await transaction.updateTable('mails').set({ settled_at: now(), error }).where('id', '=', id).execute();
    });
  }

  const queue = jobs.work('mail', 2, attempt);

  async function queueUnsettled(): Promise<void> {
    const mails = await db
      .selectFrom('mails')
      .select(['id', 'kind'])
      .where('settled_at', 'is', null)
      .orderBy('created_at', 'desc')
      .limit(SWEEP_ROWS)
      .execute();
    if (mails.length === 0) return;
    const options = { ...RETRIES, removeOnComplete: true, removeOnFail: true };
    await queue.addBulk(
      mails.map(({ id, kind }) => ({ name: kind, data: {}, opts: { ...options, jobId: id } })),
    );
  }

  const sweep = coalesced(queueUnsettled, (err) => log.warn({ err }, 'mail was not queued'));

  const timer = setInterval(sweep, SWEEP_EVERY_MS);
  const stopListening = database.notifications.listen('added', {
    onMessage: (table) => table === 'mails' && sweep(),
    onConnected: sweep,
  });
  return () => {
    clearInterval(timer);
    stopListening();
  };
}
