import type { Database } from '@gudang/database/connect';
import type { JournalStore } from '@gudang/journal/stores/store';
import { projections } from '@gudang/projections/projections';
import { Runner } from '@gudang/projections/runner/runner';
import type { Logger } from 'pino';

export interface WorkerDependencies {
  database: Database;
  store: JournalStore;
  log: Logger;
}

export function startWorker(dependencies: WorkerDependencies): { stop(): Promise<void> } {
  return new Runner({ ...dependencies, projections });
}
