import type { Database } from '@gudang/database/connect';
import type { Journals } from '@gudang/journal/journals';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import { LeftChain } from '@gudang/journal/places/inquiry';
import { BUSY_EVENTS } from '@gudang/journal/stores/store';
import type { Logger } from 'pino';
import { applyEvents } from './apply.ts';
import { createCheckpoints, readCheckpoints, restCheckpoints, type Standing } from './checkpoints.ts';
import { followsJournal, type Projection } from './projection.ts';
import { startOver } from './start-over.ts';

const BATCH_EVENTS = 4000;
const JOURNALS_AT_ONCE = 4;
/** A busy journal rests between batches, so that they grow, unless a query is waiting. */
const REST_MS = 250;
const RETRY_AFTER_OUTAGE_MS = 250;
const RETRY_HALTED_MS = 30_000;

export interface RunnerOptions {
  database: Database;
  journals: Journals;
  projections: readonly Projection[];
  log: Logger;
}

interface Group {
  standing: Standing;
  projections: Projection[];
}

/**
 * Keeps the read models up with the journals. It is woken by appends and by losses. Journals that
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
    const onDoubt = (): void => this.#dispatch();
    const onLoss = (journal: string): void => {
      // The event that halted a projection may be among the lost ones.
      for (const { name } of options.projections) this.#haltedUntil.delete(`${journal}/${name}`);
      wake(journal);
      sweep();
    };
    options.journals.on('doubt', onDoubt).on('loss', onLoss);
    this.#stopListening = [
      () => options.journals.off('doubt', onDoubt).off('loss', onLoss),
      options.journals.store.watch({ onAppend: wake, onConnected: sweep }),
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

  /** A journal that waits for its store to make up its mind holds up no other. */
  #isFull(): boolean {
    const waiting = [...this.#options.journals.inDoubt].filter((journal) => this.#running.has(journal));
    return this.#running.size - waiting.length >= JOURNALS_AT_ONCE;
  }

  #dispatch(): void {
    for (const journal of this.#due) {
      if (this.#isStopped || this.#isFull()) return;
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
      const { db } = this.#options.database;
      for (const { id } of await db.selectFrom('tenants').select('id').execute())
        this.#due.add(journalOf(id));
      // A tenant whose creation was lost is in that list no longer, and still has rows to remove.
      const read = db.selectFrom('checkpoints').select('journal').distinct().where('journal', '<>', PLATFORM);
      for (const { journal } of await read.execute()) this.#due.add(journal);
    } catch (error) {
      this.#mustSweep = true;
      throw error;
    }
  }

  /** The projections that may go on in a journal, grouped by where they stand, the furthest first. */
  async #groupsOf(journal: string): Promise<Group[]> {
    const checkpoints = await readCheckpoints(this.#options.database, journal);
    const groups = new Map<string, Group>();
    for (const projection of this.#options.projections) {
      if (!followsJournal(projection, journal)) continue;
      const standing = checkpoints.find((one) => one.projection === projection.name);
      // During an upgrade, tables of another version are left to the workers of that version.
      if (standing?.version !== projection.version) continue;
      // A rebuild clears the error, and with it the wait.
      const haltedUntil = this.#haltedUntil.get(`${journal}/${projection.name}`) ?? 0;
      if (standing.error !== null && haltedUntil > performance.now()) continue;
      const key = [standing.is_stored, standing.revision, standing.hash, standing.error !== null].join();
      const group = groups.get(key) ?? { standing, projections: [] };
      group.projections.push(projection);
      groups.set(key, group);
    }
    return [...groups.values()].sort((a, b) => b.standing.revision - a.standing.revision);
  }

  /** Applies one batch to each projection of a journal, and returns whether there may be more. */
  async #step(journal: string): Promise<boolean> {
    let mayHaveMore = false;
    let isBusy = false;
    // The others stop where the first does, so that they join it even while events keep coming.
    let furthest: number | undefined;
    for (const group of await this.#groupsOf(journal)) {
      const advance = await this.#advance(journal, group, furthest).catch(async (error: unknown) => {
        if (!(error instanceof LeftChain)) throw error;
        await startOver(this.#options.database.db, journal, group.projections, group.standing);
        return { events: 0, mayHaveMore: true };
      });
      furthest ??= group.standing.revision + advance.events;
      mayHaveMore ||= advance.mayHaveMore;
      isBusy ||= advance.events >= BUSY_EVENTS;
    }
    if (mayHaveMore) this.#awaited.add(journal);
    else if (isBusy) this.#rest(journal);
    return mayHaveMore;
  }

  async #advance(
    journal: string,
    { standing, projections }: Group,
    last_revision = Number.POSITIVE_INFINITY,
  ): Promise<{ events: number; mayHaveMore: boolean }> {
    const { database, journals, log } = this.#options;
    if (!standing.is_stored) {
      const names = projections.map(({ name }) => name);
      await createCheckpoints(database.db, journal, names);
      return { events: 0, mayHaveMore: true };
    }
    // A group that is level with the first, as one that has halted may be, still gets its turn.
    const limit = Math.min(BATCH_EVENTS, Math.max(1, last_revision - standing.revision));
    const { base, events, mayHaveMore } = await journals.readAfter(journal, standing, limit);
    if (events.length === 0) {
      if (standing.hash === null || standing.error !== null)
        await restCheckpoints(database.db, journal, projections, base, null);
      return { events: 0, mayHaveMore: false };
    }
    const step = { journal, projections, base, events: journals.applicable(events) };
    const { halted, isOvertaken } = await applyEvents(database, step, log);
    for (const { name } of halted) {
      this.#haltedUntil.set(`${journal}/${name}`, performance.now() + RETRY_HALTED_MS - 1000);
      this.#wakeLater(journal, RETRY_HALTED_MS);
    }
    return { events: events.length, mayHaveMore: mayHaveMore || isOvertaken };
  }
}
