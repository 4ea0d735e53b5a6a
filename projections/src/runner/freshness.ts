import { setImmediate as endOfTurn } from 'node:timers/promises';
import type { Database } from '@gudang/database/connect';
import { unavailable } from '@gudang/domain/kernel/refusal';
import { EMPTY_HEAD, type Head } from '@gudang/journal/envelope';
import type { Journals } from '@gudang/journal/journals';
import { isAt, type KeptPlace } from '@gudang/journal/places/trail';
import { LRUCache } from 'lru-cache';
import { type Checkpoint, type Progress, readCheckpoints } from './checkpoints.ts';
import type { Projection } from './projection.ts';

/** Only a fallback, for a notification that was lost. */
const LOOK_AGAIN_MS = 250;

interface SharedCall<Result> {
  current: Promise<Result>;
  hasBegun?: true;
  next?: Promise<Result>;
}

/**
 * Shares one call among everyone who asks about a journal at the same time. Whoever asks while a call
 * is under way gets the next one, because the answer must be no older than the question.
 */
function sharedCalls<Result>(
  call: (journal: string) => Promise<Result>,
): (journal: string) => Promise<Result> {
  const calls = new Map<string, SharedCall<Result>>();
  function start(journal: string): Promise<Result> {
    const entry: SharedCall<Result> = {
      // Requests that have already arrived get parsed first, and share this call.
      current: endOfTurn()
        .then(() => {
          entry.hasBegun = true;
          return call(journal);
        })
        .finally(() => {
          if (!entry.next) calls.delete(journal);
        }),
    };
    calls.set(journal, entry);
    return entry.current;
  }
  return (journal) => {
    const entry = calls.get(journal);
    if (!entry) return start(journal);
    if (!entry.hasBegun) return entry.current;
    const startNext = (): Promise<Result> => start(journal);
    entry.next ??= entry.current.then(startNext, startNext);
    return entry.next;
  };
}

function journalOutage(cause: unknown): never {
  throw unavailable('The journal is not available', cause);
}

/** Lets a query see every command that was answered before it began, on any gateway. */
export class Freshness {
  readonly close: () => void;
  readonly #database: Database;
  readonly max_wait_ms: number;
  readonly #journals: Journals;
  /** A head that is no older than the question. */
  readonly head: (journal: string) => Promise<Head>;
  /** The questions to the store that are under way, by place. */
  readonly #checks = new Map<string, Promise<boolean>>();
  readonly #checkpoints: (journal: string) => Promise<Checkpoint[]>;
  readonly #waiters = new Set<(progress: Progress) => void>();
  /** The journals that the workers have been asked for, and have not reported on since. */
  readonly #asked = new Set<string>();
  /** What the workers last reported. While a journal is busy, that saves reading its checkpoints. */
  readonly #lastProgress = new LRUCache<string, Progress>({ max: 1000, ttl: LOOK_AGAIN_MS });
  /** Heads are read one after another, so each of these is no older than any head that is waited for. */
  readonly #lastHeads = new LRUCache<string, Head>({ max: 1000 });

  constructor(database: Database, journals: Journals, max_wait_ms: number) {
    this.#database = database;
    this.max_wait_ms = max_wait_ms;
    this.#journals = journals;
    this.head = sharedCalls(async (journal) => {
      const head = await journals.head(journal).catch(journalOutage);
      this.#lastHeads.set(journal, head);
      return head;
    });
    this.#checkpoints = sharedCalls((journal) => readCheckpoints(database, journal));
    this.close = database.notifications.listen('projected', {
      onMessage: (payload) => {
        const progress: Progress = JSON.parse(payload);
        this.#asked.delete(progress.journal);
        this.#lastProgress.set(progress.journal, progress);
        for (const waiter of this.#waiters) waiter(progress);
      },
    });
  }

  /**
   * Waits until these projections have reached a head of the journal, and returns the hindmost one's place.
   * A projection that stands on events which the journal has lost has not reached it, however far it is.
   */
  async catchUp(journal: string, projections: readonly Projection[], wanted: Head): Promise<KeptPlace> {
    const places = new Map<string, KeptPlace>();
    const forgetPlaces = (): void => {
      for (const { name } of projections) places.set(name, EMPTY_HEAD);
    };
    const note = (projection: string, place: KeptPlace): void => {
      if ((places.get(projection) ?? place).revision < place.revision) places.set(projection, place);
    };
    const reached = (): number => Math.min(...[...places.values()].map(({ revision }) => revision));
    let onProgress = (): void => {};
    const waiter = (progress: Progress): void => {
      if (progress.journal !== journal) return;
      for (const projection of progress.projections) note(projection, progress);
      onProgress();
    };

    forgetPlaces();
    this.#waiters.add(waiter);
    try {
      let head = wanted;
      const last = this.#lastProgress.get(journal);
      const coversAll = last && projections.every(({ name }) => last.projections.includes(name));
      if (coversAll) waiter(last);
      let checkpoints = coversAll ? [] : await this.#checkpoints(journal);
      let deadline = performance.now() + this.max_wait_ms;
      let hasMetLoss = false;
      for (;;) {
        for (const checkpoint of checkpoints) note(checkpoint.projection, checkpoint);
        const revision = reached();
        const isFarEnough = revision >= head.revision;
        const found = [...places.values()];
        if (isFarEnough && (await this.#areOnChain(journal, head, found))) {
          return found.find((place) => place.revision === revision) ?? head;
        }
        if (isFarEnough) {
          // The wait is for the workers, and begins anew after the wait for the store to prove the loss.
          if (!hasMetLoss) deadline = performance.now() + this.max_wait_ms;
          hasMetLoss = true;
          forgetPlaces();
        }

        const halted = checkpoints.find(
          ({ projection, error }) => error && (places.get(projection) ?? head).revision < head.revision,
        );
        if (halted && !isFarEnough) {
          throw unavailable(
            `The ${halted.projection} read model has halted after revision ${halted.revision}`,
          );
        }
        if (performance.now() > deadline) {
          throw unavailable(
            `The read models are at revision ${reached()} of ${head.revision}. Try again, or send "Prefer: stale".`,
          );
        }
        this.#ask(journal);
        const hasHeard = await new Promise<boolean>((resolve) => {
          const timer = setTimeout(resolve, LOOK_AGAIN_MS, false);
          onProgress = () => {
            clearTimeout(timer);
            resolve(true);
          };
        });
        checkpoints = [];
        if (hasHeard) continue;
        this.#asked.delete(journal);
        forgetPlaces();
        checkpoints = await this.#checkpoints(journal);
        // The head that is waited for may itself have been lost.
        if (!(await this.#isHeld(journal, head))) head = await this.head(journal);
      }
    } finally {
      this.#waiters.delete(waiter);
    }
  }

  /** The store is asked only about a place that it has not shown as its head since the query began. */
  async #areOnChain(journal: string, head: Head, places: KeptPlace[]): Promise<boolean> {
    const last = this.#lastHeads.get(journal) ?? head;
    const others = places.filter((place) => !isAt(head, place) && !isAt(last, place));
    return (await Promise.all(others.map((place) => this.#isHeld(journal, place)))).every(Boolean);
  }

  #isHeld(journal: string, place: KeptPlace): Promise<boolean> {
    const key = `${journal} ${place.revision} ${place.hash}`;
    let check = this.#checks.get(key);
    if (!check) {
      check = this.#journals
        .holds(journal, place)
        .catch(journalOutage)
        .finally(() => this.#checks.delete(key));
      this.#checks.set(key, check);
    }
    return check;
  }

  /** Tells the workers that a query waits, which ends a busy journal's rest. Once is enough for one batch. */
  #ask(journal: string): void {
    if (this.#asked.has(journal)) return;
    this.#asked.add(journal);
    this.#database.notifications.send('awaited', journal);
  }
}
