import type { JournalStore } from '@gudang/journal/stores/store';
import { projections } from '@gudang/projections/projections';
import { Runner } from '@gudang/projections/runner/runner';
import { openJobs } from './jobs.ts';
import { type OutboxOptions, sendMails } from './mail/outbox.ts';
import { type OverdueOptions, watchDueDates } from './overdue-loans.ts';

export interface WorkerDependencies extends OutboxOptions, OverdueOptions {
  settings: OutboxOptions['settings'] & OverdueOptions['settings'] & { redis_url: string | undefined };
  installation_id: string;
  store: JournalStore;
}

export async function startWorker(dependencies: WorkerDependencies): Promise<{ stop(): Promise<void> }> {
  const jobs = await openJobs({ ...dependencies, redis_url: dependencies.settings.redis_url });
  const runner = new Runner({ ...dependencies, projections });
  const stopMail = sendMails(jobs, dependencies);
  const stopWatching = watchDueDates(jobs, dependencies);
  return {
    async stop() {
      stopWatching();
      stopMail();
      await Promise.all([runner.stop(), jobs.close()]);
    },
  };
}
