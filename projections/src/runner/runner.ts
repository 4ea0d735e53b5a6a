import type { Database } from '@gudang/database/connect';
import { waitAtMost } from '@gudang/database/waiting';
import type { Journals } from '@gudang/journal/journals';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import { LeftChain } from '@gudang/journal/places/inquiry';
import { BUSY_EVENTS } from '@gudang/journal/stores/store';
import type { Logger } from 'pino';
import { applyEvents } from './apply.ts';
import { createCheckpoints, readCheckpoints, restCheckpoints, type Standing } from './checkpoints.ts';
import { Pace } from './pace.ts';
import { followsJournal, type Projection } from './projection.ts';
import { stepTogether } from './shared-step.ts';
import { startOver } from './start-over.ts';

const STEPS_AT_ONCE = 4;
const JOURNALS_A_STEP = 100;
/**
 * Moving a journal's checkpoints costs as much as several events. So while many tenants append, those that
 * no query waits for are visited at this pace, though all of them within the longest round.
 */
const MS_A_JOURNAL = 2;
const LONGEST_ROUND_MS = 2000;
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
 * have work queue for one batch at a time, so a busy tenant cannot starve a quiet one. Those that have
 * little work share a step.
 */
export class Runner {
  readonly #options: RunnerOptions;
  readonly #due = new Set<string>();
  readonly #running = new Set<string>();
  readonly #steps = new Set<Promise<void>>();
  /** Journals whose next step is their own, since a shared one would not take them. */
  readonly #apart = new Set<string>();
  readonly #pace = new Pace();
  /** When each halted projection may try again, by journal and name. */
  readonly #haltedUntil = new Map<string, number>();
  readonly #resting = new Map<string, NodeJS.Timeout>();
  /** Journals that a query has asked for since their batch was read. They go on though they rest. */
  readonly #awaited = new Set<string>();
  readonly #timers = new Set<NodeJS.Timeout>();
  readonly #stopListening: (() => void)[];
  /** A step for journals that no query waits for is under way, or the pause after it. */
  #isOnRound = false;
  #isDispatchDue = false;
  #mustSweep = false;
  #isStopped = false;

  constructor(options: RunnerOptions) {
    this.#options = options;
    const wake = (journal: string): void => this.#wake(journal);
    const onTenant = (journal: string): void => {
      this.#pace.presence.note(journal);
      wake(journal);
    };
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
      options.journals.store.watch({ onAppend: onTenant, onConnected: sweep }),
      options.database.notifications.listen('awaited', {
        onMessage: (journal) => {
          this.#awaited.add(journal);
          onTenant(journal);
        },
        onConnected: sweep,
      }),
    ];
  }

  async stop(): Promise<void> {
    this.#isStopped = true;
    for (const stop of this.#stopListening) stop();
    await Promise.all(this.#steps);
    for (const timer of [...this.#timers, ...this.#resting.values()]) clearTimeout(timer);
  }

  #wake(journal: string): void {
    this.#due.add(journal);
    if (this.#isDispatchDue) return;
    // Notifications that arrive together are all heard first.
    this.#isDispatchDue = true;
    queueMicrotask(() => {
      this.#isDispatchDue = false;
      this.#dispatch();
    });
  }

  #rest(journal: string): void {
    clearTimeout(this.#resting.get(journal));
    const timer = setTimeout(() => {
      this.#resting.delete(journal);
      this.#wake(journal);
    }, REST_MS);
    this.#resting.set(journal, timer);
  }

  #later(delay_ms: number, work: () => void): void {
    const timer = setTimeout(() => {
      this.#timers.delete(timer);
      work();
    }, delay_ms);
    this.#timers.add(timer);
  }

  #wakeLater(journal: string, delay_ms: number): void {
    this.#later(delay_ms, () => this.#wake(journal));
  }

  /** A journal that waits for its store to make up its mind holds up no other. */
  #hasRoom(): boolean {
    const waiting = [...this.#options.journals.inDoubt].filter((journal) => this.#running.has(journal));
    return !this.#isStopped && this.#steps.size - waiting.length < STEPS_AT_ONCE;
  }

  /** Steps start in the order of their first journals in the queue. */
  #dispatch(): void {
    if (!this.#hasRoom()) return;
    const canShare = this.#options.journals.store.readTails !== undefined;
    const awaited: string[] = [];
    const round: string[] = [];
    const steps: string[][] = [];
    for (const journal of this.#due) {
      const isAwaited = this.#awaited.has(journal);
      if (this.#running.has(journal) || (this.#resting.has(journal) && !isAwaited)) continue;
      if (!canShare || journal === PLATFORM || this.#apart.has(journal)) steps.push([journal]);
      else if (isAwaited || !this.#isOnRound) {
        const shared = isAwaited ? awaited : round;
        if (shared.length === 0) steps.push(shared);
        if (shared.length < JOURNALS_A_STEP) shared.push(journal);
      }
      if (steps.length > STEPS_AT_ONCE) break;
    }
    for (const journals of steps) {
      if (!this.#hasRoom()) return;
      this.#start(journals, journals === round);
    }
  }

  #start(journals: string[], isRound: boolean): void {
    for (const journal of journals) {
      this.#due.delete(journal);
      this.#apart.delete(journal);
    }
    const work = journals.length > 1 ? this.#runTogether(journals) : this.#runAlone(journals[0] as string);
    const step = work.then(() => {
      for (const journal of journals) this.#running.delete(journal);
      this.#steps.delete(step);
      this.#dispatch();
    });
    for (const journal of journals) this.#running.add(journal);
    this.#steps.add(step);
    if (isRound) this.#holdRound(journals.length, work);
  }

  /** Lets journals gather for the next shared step. A step that is slow does not hold that one back for long. */
  #holdRound(journals: number, work: Promise<void>): void {
    this.#isOnRound = true;
    const startedAt = performance.now();
    const pause_ms = journals * Math.min(MS_A_JOURNAL, LONGEST_ROUND_MS / (journals + this.#due.size));
    const goOn = (): void => {
      this.#isOnRound = false;
      this.#dispatch();
    };
    void waitAtMost(REST_MS, work).then(() => {
      // With no appends coming in, a pause would gather nothing.
      if (this.#isStopped || this.#pace.presence.lastSeenAt < startedAt) goOn();
      else this.#later(Math.max(0, startedAt + pause_ms - performance.now()), goOn);
    });
  }

  /** Whatever goes wrong here, each journal's own step finds out whose fault it is. */
  async #runTogether(names: string[]): Promise<void> {
    const { database, journals, projections, log } = this.#options;
    for (const journal of names) this.#awaited.delete(journal);
    const followers = projections.filter((projection) => followsJournal(projection, names[0] as string));
    const taken = await stepTogether(database, journals, followers, names).catch((err: unknown) => {
      log.debug({ err }, 'a shared step failed');
    });
    for (const journal of names) {
      const events = taken?.get(journal);
      if (events === undefined) {
        this.#apart.add(journal);
        this.#due.add(journal);
        // It may have been resting, with a query waiting.
        this.#awaited.add(journal);
      } else if (events >= BUSY_EVENTS) this.#rest(journal);
    }
  }

  async #runAlone(journal: string): Promise<void> {
    this.#awaited.delete(journal);
    try {
      if (await this.#step(journal)) {
        this.#apart.add(journal);
        this.#due.add(journal);
      } else if (journal === PLATFORM && this.#mustSweep) await this.#sweep();
    } catch (err) {
      this.#options.log.warn({ err, journal }, 'projections are waiting for a store');
      this.#wakeLater(journal, RETRY_AFTER_OUTAGE_MS);
    }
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
    const limit = Math.min(this.#pace.batchEvents(journal), Math.max(1, last_revision - standing.revision));
    const { base, events, mayHaveMore } = await journals.readAfter(journal, standing, limit);
    if (events.length === 0) {
      if (standing.hash === null || standing.error !== null)
        await restCheckpoints(database.db, journal, projections, base, null);
      return { events: 0, mayHaveMore: false };
    }
    const step = { journal, projections, base, events: journals.applicable(events) };
    const { halted, isOvertaken, held_ms } = await applyEvents(database, step, log);
    if (held_ms !== undefined) this.#pace.noteBatch(journal, events.length, held_ms);
    for (const { name } of halted) {
      this.#haltedUntil.set(`${journal}/${name}`, performance.now() + RETRY_HALTED_MS - 1000);
      this.#wakeLater(journal, RETRY_HALTED_MS);
    }
    return { events: events.length, mayHaveMore: mayHaveMore || isOvertaken };
  }
}
