import type { Database } from '@gudang/database/connect';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import { BUSY_EVENTS, type JournalStore, readWholeCommands } from '@gudang/journal/stores/store';
import type { Logger } from 'pino';
import { applyEvents } from './apply.ts';
import { createCheckpoints, readCheckpoints } from './checkpoints.ts';
import { followsJournal, type Projection } from './projection.ts';

const BATCH_EVENTS = 4000;
const JOURNALS_AT_ONCE = 4;
/** A busy journal rests between batches, so that they grow, unless a query is waiting. */
const REST_MS = 250;
const RETRY_AFTER_OUTAGE_MS = 250;
const RETRY_HALTED_MS = 30_000;

export interface RunnerOptions {
  database: Database;
  store: JournalStore;
  projections: readonly Projection[];
  log: Logger;
}

/**
 * Keeps the read models up with the journals. It is woken by appends and never polls. Journals that
 * have work queue for one batch at a time, so a busy tenant cannot starve a quiet one.
 */
export class Runner {
  readonly #options: RunnerOptions;
  readonly #due = new Set<string>();
  readonly #running = new Map<string, Promise<void>>();
  /** When each halted projection may try again, by journal and name. */
  readonly #haltedUntil = new Map<string, number>();
  readonly #resting = new Map<string, NodeJS.Timeout>();
  /** Journals that a query has asked for since their batch was read. They go on though they rest. */
  readonly #awaited = new Set<string>();
  readonly #timers = new Set<NodeJS.Timeout>();
  readonly #stopListening: (() => void)[];
  #mustSweep = false;
  #isStopped = false;

  constructor(options: RunnerOptions) {
    this.#options = options;
    const wake = (journal: string): void => this.#wake(journal);
    const sweep = (): void => {
      this.#mustSweep = true;
      wake(PLATFORM);
    };
    this.#stopListening = [
      options.store.watch({ onAppend: wake, onConnected: sweep }),
      options.database.notifications.listen('awaited', {
        onMessage: (journal) => {
          this.#awaited.add(journal);

          wake(journal);
        },
        onConnected: sweep,
      }),
    ];
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    for (const stop of this.#stopListening) stop();
    await Promise.all(this.#running.values());
    for (const timer of [...this.#timers, ...this.#resting.values()]) clearTimeout(timer);
  }

  #wake(journal: string): void {
    this.#due.add(journal);
    this.#dispatch();
  }

  #rest(journal: string): void {
    clearTimeout(this.#resting.get(journal));
    const timer = setTimeout(() => {
      this.#resting.delete(journal);
      this.#wake(journal);
    }, REST_MS);
    this.#resting.set(journal, timer);
  }

  #wakeLater(journal: string, delay_ms: number): void {
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      this.#wake(journal);
    }, delay_ms);
    this.#timers.add(timer);
  }

  #dispatch(): void {
    for (const journal of this.#due) {
      if (this.#isStopped || this.#running.size >= JOURNALS_AT_ONCE) return;
      if (this.#running.has(journal) || (this.#resting.has(journal) && !this.#awaited.has(journal))) continue;
      this.#due.delete(journal);
      this.#awaited.delete(journal);
      this.#running.set(journal, this.#run(journal));
    }
  }

  async #run(journal: string): Promise<void> {
    try {
      if (await this.#step(journal)) this.#due.add(journal);
      else if (journal === PLATFORM && this.#mustSweep) await this.#sweep();
    } catch (err) {
      this.#options.log.warn({ err, journal }, 'projections are waiting for a store');
      this.#wakeLater(journal, RETRY_AFTER_OUTAGE_MS);
    }
    this.#running.delete(journal);
    this.#dispatch();
  }

  /** Looks at every tenant once. It follows the platform journal, whose read model lists them. */
  async #sweep(): Promise<void> {
    this.#mustSweep = false;
    try {
      const tenants = await this.#options.database.db.selectFrom('tenants').select('id').execute();
      for (const { id } of tenants) this.#due.add(journalOf(id));
    } catch (error) {
      this.#mustSweep = true;
      throw error;
    }
  }

  /** Applies one batch to each projection of a journal, and returns whether there may be more. */
  async #step(journal: string): Promise<boolean> {
    const { database, store, log } = this.#options;
    const checkpoints = await readCheckpoints(database, journal);
    const projectionsByRevision = new Map<number | undefined, Projection[]>();
    for (const projection of this.#options.projections) {
      const haltedUntil = this.#haltedUntil.get(`${journal}/${projection.name}`) ?? 0;
      if (!followsJournal(projection, journal) || haltedUntil > performance.now()) continue;
      const checkpoint = checkpoints.find((one) => one.projection === projection.name);
      // During an upgrade, tables of another version are left to the workers of that version.
      if (checkpoint?.version !== projection.version) continue;
      const revision = checkpoint.is_stored ? checkpoint.revision : undefined;
      projectionsByRevision.set(revision, [...(projectionsByRevision.get(revision) ?? []), projection]);
    }

    let [mayHaveMore, isBusy] = [false, false];
    for (const [revision, projections] of projectionsByRevision) {
      if (revision === undefined) {
        await createCheckpoints(
          database.db,
          journal,
          projections.map(({ name }) => name),
        );
        return true;
      }
      const page = await readWholeCommands(store, journal, revision, BATCH_EVENTS);
      if (page.events.length === 0) continue;
      const result = await applyEvents(database, { journal, projections, events: page.events }, log);
      for (const { name } of result.halted) {
        this.#haltedUntil.set(`${journal}/${name}`, performance.now() + RETRY_HALTED_MS - 1000);
        this.#wakeLater(journal, RETRY_HALTED_MS);
      }
      mayHaveMore ||= page.mayHaveMore || result.isOvertaken;
      isBusy ||= page.events.length >= BUSY_EVENTS;
    }
    if (mayHaveMore) this.#awaited.add(journal);
    else if (isBusy) this.#rest(journal);
    return mayHaveMore;
  }
}
