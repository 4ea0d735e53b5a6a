import type { Database } from '@gudang/database/connect';
import { interpret, STATE_VERSION } from '@gudang/domain/events';
import type { Interpreter } from '@gudang/domain/kernel/event';
import type { Logger } from 'pino';
import type { Journals } from '../journals.ts';
import { entityCache, JournalState } from './journal-state.ts';
import { snapshotTable } from './snapshot-table.ts';
import { Snapshot } from './snapshots.ts';
import { Thread } from './thread.ts';
import { Turns } from './turns.ts';
import { Writer, type WriterCounts, type WriterOptions } from './writer.ts';

const FAILURE_KEPT_MS = 15_000;
/** Followed by a journal, it tells every process that the journal has a new snapshot. */
const REBUILT = 'snapshot of ';
const MAX_SWAPS = 100;

export interface WritersOptions {
  database: Database;
  journals: Journals;
  log: Logger;
  now(): string;
  cache_bytes: number;
  max_queue?: number;
  slice_ms?: number;
  rules?: { interpret: Interpreter; state_version: number };
}

/** The writers of one process: one for each journal that it has touched. */
export class Writers {
  readonly counts: WriterCounts = { commands: 0, appends: 0, conflicts: 0, resends: 0 };
  readonly #writers = new Map<string, Writer>();
  readonly #options: WriterOptions;
  readonly #snapshotOf: (name: string) => Snapshot;
  readonly #database: Database;
  readonly #stopListening: () => void;
  #failure: { error: Error; at: number } | undefined;

  constructor(options: WritersOptions) {
    const { database, journals, log, now, cache_bytes, max_queue = 10_000 } = options;
    const rules = options.rules ?? { interpret, state_version: STATE_VERSION };
    const table = snapshotTable(database, rules.state_version);
    this.#snapshotOf = (name) => new Snapshot(table, name);
    this.#database = database;
    this.#options = {
      journals,
      log,
      now,
      max_queue,
      interpret: rules.interpret,
      cache: entityCache(cache_bytes),
      turns: new Turns(database),
      thread: new Thread(options.slice_ms),
      counts: this.counts,
      onAppend: (error) => {
        this.#failure = error && { error, at: performance.now() };
      },
    };
    journals.on('loss', (journal) => {
      // Otherwise the next command does it.
      this.#dropLostState(journal).catch(() => {});
    });
    this.#stopListening = database.notifications.listen('added', {
      onMessage: (what) => {
        if (what.startsWith(REBUILT)) void this.#writers.get(what.slice(REBUILT.length))?.forget();
      },
    });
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

  /** For a gateway's other work, so that it takes turns with the writers. */
  get thread(): Thread {
    return this.#options.thread;
  }

  /** Folds a journal into a new snapshot while the old one goes on serving, and then exchanges them. */
  async rebuildSnapshot(journal: string): Promise<void> {
    const live = this.#snapshotOf(journal);
    const fresh = this.#snapshotOf(`rebuilding ${journal}`);
    const state = new JournalState(journal, fresh, this.#options);
    await this.#dropLostState(journal);
    await fresh.drop();
    for (let swaps = 0; swaps < MAX_SWAPS; swaps++) {
      await state.catchUp();
      await state.close();
      if (await live.replaceWith(fresh)) return this.#database.notifications.send('added', REBUILT + journal);
    }
    throw new Error(`The new snapshot of ${journal} could not catch up with the old one`);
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
    this.#stopListening();
  }

  async #dropLostState(journal: string): Promise<void> {
    const snapshot = this.#snapshotOf(journal);
    const { head } = await snapshot.load([]);
    if (!(await this.#options.journals.holds(journal, head))) await snapshot.drop(head);
    await this.#writers.get(journal)?.catchUp();
  }
}
