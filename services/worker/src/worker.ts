import { projections } from '@gudang/projections/projections';
import { Runner } from '@gudang/projections/runner/runner';
import { watchReservations } from './expired-reservations.ts';
import { openJobs } from './jobs.ts';
import { type OutboxOptions, sendMails } from './mail/outbox.ts';
import { type OverdueOptions, watchDueDates } from './overdue-loans.ts';
import { type PruneOptions, pruneRegularly } from './pruning/prune.ts';
import { sendWebhooks, type WebhookOptions } from './webhooks/deliveries.ts';

export interface WorkerDependencies extends OutboxOptions, OverdueOptions, WebhookOptions, PruneOptions {
  settings: (OutboxOptions & OverdueOptions & WebhookOptions)['settings'] & { redis_url: string | undefined };
  installation_id: string;
}

export async function startWorker(dependencies: WorkerDependencies): Promise<{ stop(): Promise<void> }> {
  const jobs = await openJobs({ ...dependencies, redis_url: dependencies.settings.redis_url });
  const runner = new Runner({ ...dependencies, projections });
  const stops = [sendMails, watchDueDates, sendWebhooks].map((start) => start(jobs, dependencies));
  stops.push(watchReservations(dependencies), pruneRegularly(dependencies));
  return {
    async stop() {
      for (const stop of stops) stop();
      await Promise.all([runner.stop(), jobs.close()]);
    },
  };
}
