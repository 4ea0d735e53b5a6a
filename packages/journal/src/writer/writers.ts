import type { Database } from '@gudang/database/connect';
import { interpret, STATE_VERSION } from '@gudang/domain/events';
import type { Interpreter } from '@gudang/domain/ledger/event';
import type { Logger } from 'pino';
import type { JournalStore } from '../stores/store.ts';
import { entityCache, JournalState } from './journal-state.ts';
import { Snapshot } from './snapshots.ts';
import { Turns } from './turns.ts';
import { Writer, type WriterCounts, type WriterOptions } from './writer.ts';

const FAILURE_KEPT_MS = 15_000;

export interface WritersOptions {
  database: Database;
  store: JournalStore;
  log: Logger;
  now(): string;
  cache_bytes: number;
  max_queue?: number;
  rules?: { interpret: Interpreter; state_version: number };
}

/** The writers of one process: one for each journal that it has touched. An idle one costs no I/O. */
export class Writers {
  readonly counts: WriterCounts = { commands: 0, appends: 0, conflicts: 0, resends: 0 };
  readonly #writers = new Map<string, Writer>();
  readonly #options: WriterOptions;
  readonly #snapshotOf: (journal: string) => Snapshot;

  #failure: { error: Error; at: number } | undefined;

  constructor(options: WritersOptions) {
    const { database, store, log, now, cache_bytes, max_queue = 10_000 } = options;
    const rules = options.rules ?? { interpret, state_version: STATE_VERSION };
    this.#snapshotOf = (journal) => new Snapshot(database, journal, rules.state_version);
    this.#options = {
      store,
      log,
      now,
      max_queue,
      interpret: rules.interpret,
      cache: entityCache(cache_bytes),
      turns: new Turns(database),
      counts: this.counts,
      onAppend: (error) => {
        this.#failure = error && { error, at: performance.now() };
      },
    };
  }

  of(journal: string): Writer {
    let writer = this.#writers.get(journal);
    if (!writer) {
      writer = new Writer(
        journal,
        new JournalState(journal, this.#snapshotOf(journal), this.#options),
        this.#options,
      );
      this.#writers.set(journal, writer);
    }
    return writer;
  }

  /** A full disk shows only in appends. It is forgotten soon, since a gateway that is not ready gets none. */
  get append_failure(): Error | undefined {
    return this.#failure && performance.now() - this.#failure.at < FAILURE_KEPT_MS
      ? this.#failure.error
      : undefined;
  }

  get cached_bytes(): number {
    return this.#options.cache.calculatedSize;
  }

  /** Answers what is waiting and saves the snapshots, so that the next start has nothing to replay. */
  async close(): Promise<void> {
    for (const [journal, writer] of this.#writers) {
      await writer
        .close()
        .catch((err: unknown) => this.#options.log.warn({ err, journal }, 'a snapshot was not saved'));
    }
    this.#options.turns.close();
  }
}
