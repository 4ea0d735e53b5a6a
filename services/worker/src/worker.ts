import type { JournalStore } from '@gudang/journal/stores/store';
import { projections } from '@gudang/projections/projections';
import { Runner } from '@gudang/projections/runner/runner';
import { openJobs } from './jobs.ts';
import { type OutboxOptions, sendMails } from './mail/outbox.ts';

export interface WorkerDependencies extends OutboxOptions {
  settings: OutboxOptions['settings'] & { redis_url: string | undefined };
  installation_id: string;
  store: JournalStore;
}

export async function startWorker(dependencies: WorkerDependencies): Promise<{ stop(): Promise<void> }> {
  const jobs = await openJobs({ ...dependencies, redis_url: dependencies.settings.redis_url });
  const runner = new Runner({ ...dependencies, projections });
  const stopMail = sendMails(jobs, dependencies);
  return {
    async stop() {
      stopMail();
      await Promise.all([runner.stop(), jobs.close()]);
    },
  };
}
