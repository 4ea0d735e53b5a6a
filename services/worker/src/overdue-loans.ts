import { randomUUID } from 'node:crypto';
import type { Database } from '@gudang/database/connect';
import { markOverdue } from '@gudang/domain/assets/lending';
import { SYSTEM } from '@gudang/domain/kernel/event';
import { journalOf } from '@gudang/journal/names';
import type { Writers } from '@gudang/journal/writer/writers';
import type { Logger } from 'pino';
import type { Jobs } from './jobs.ts';

const RESCHEDULE_EVERY_MS = 300_000;

export interface OverdueOptions {
  database: Database;
  writers: Writers;
  settings: { overdue_check_seconds: number };
  log: Logger;
  now(): string;
}

/**
 * The read model only says which tenants to look at. The command decides on the journal, so a loan
 * is marked once however many workers find it.
 */
export function watchDueDates(
  jobs: Jobs,
  { database, writers, settings, log, now }: OverdueOptions,
): () => void {
  const queue = jobs.work('overdue-loans', 1, async () => {
    const tenants = await database.db
      .selectFrom('loans')
      .select('tenant_id')
      .distinct()
      .where('loan_status', '=', 'borrowed')
      .where('due_date', '<', now())
      .execute();
    for (const { tenant_id } of tenants) {
      await writers
        .of(journalOf(tenant_id))
        .execute(markOverdue({}), { actor: SYSTEM, request_id: randomUUID() })
        .catch((err: unknown) => log.warn({ err, tenant_id }, 'overdue loans were not marked'));
    }
  });

  // Done again from time to time, because a Redis that restarts empty forgets the schedule.
  function schedule(): void {
    queue
      .upsertJobScheduler(
        'check',
        { every: settings.overdue_check_seconds * 1000 },
        { opts: { removeOnComplete: true, removeOnFail: true } },
      )
      .catch((err: unknown) => log.warn({ err }, 'the overdue check was not scheduled'));
  }
  schedule();
  const timer = setInterval(schedule, RESCHEDULE_EVERY_MS);
  return () => clearInterval(timer);
}
