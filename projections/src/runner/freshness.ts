import type { Database } from '@gudang/database/connect';
import { unavailable } from '@gudang/domain/ledger/refusal';
import type { JournalStore } from '@gudang/journal/stores/store';
import { type Checkpoint, type Progress, readCheckpoints } from './checkpoints.ts';
import type { Projection } from './projection.ts';

/** Only a fallback, for a notification that was lost. */
const LOOK_AGAIN_MS = 250;

/**
 * Shares one call among everyone who asks about a journal at the same time. Whoever asks while a call
 * is under way gets the next one, because the answer must be no older than the question.
 */
function sharedCalls<Result>(
  call: (journal: string) => Promise<Result>,
): (journal: string) => Promise<Result> {
  const calls = new Map<string, { current: Promise<Result>; next?: Promise<Result> }>();
  function start(journal: string): Promise<Result> {
    const entry: { current: Promise<Result>; next?: Promise<Result> } = {
      current: call(journal).finally(() => {
        if (!entry.next) calls.delete(journal);
      }),
    };
    calls.set(journal, entry);
    return entry.current;
  }
  return (journal) => {
    const entry = calls.get(journal);
    if (!entry) return start(journal);
    const startNext = (): Promise<Result> => start(journal);
    entry.next ??= entry.current.then(startNext, startNext);
    return entry.next;
  };
}

/** Lets a query see every command that was answered before it began, on any gateway. */
export class Freshness {
  readonly close: () => void;
  readonly #database: Database;
  readonly #max_wait_ms: number;
  readonly #head: (journal: string) => Promise<number>;
  readonly #checkpoints: (journal: string) => Promise<Checkpoint[]>;
  readonly #waiters = new Set<(progress: Progress) => void>();
  #asked = '';

  constructor(database: Database, store: JournalStore, max_wait_ms: number) {
    this.#database = database;
    this.#max_wait_ms = max_wait_ms;
    this.#head = sharedCalls((journal) =>
      store
        .head(journal)
        .then(({ revision }) => revision)
        .catch((cause: unknown) => {
          throw unavailable('The journal is not available', cause);
        }),
    );
    this.#checkpoints = sharedCalls((journal) => readCheckpoints(database, journal));
    this.close = database.notifications.listen('projected', {
      onMessage: (payload) => {
        if (this.#waiters.size === 0) return;
        const progress: Progress = JSON.parse(payload);
        for (const waiter of this.#waiters) waiter(progress);
      },
    });
  }

  /** The revision that all these projections have reached, without waiting. */
  async reached(journal: string, projections: readonly Projection[]): Promise<number> {
    const checkpoints = await this.#checkpoints(journal);
    return Math.min(
      ...projections.map(({ name }) => checkpoints.find((one) => one.projection === name)?.revision ?? 0),
    );
  }

  /** Waits until these projections have reached the journal's present head, and returns their revision. */
  async catchUp(journal: string, projections: readonly Projection[]): Promise<number> {
    const deadline = performance.now() + this.#max_wait_ms;
    const revisions = new Map(projections.map(({ name }) => [name, 0]));
    const note = (projection: string, revision: number): void => {
      if ((revisions.get(projection) ?? revision) < revision) revisions.set(projection, revision);
    };
    const reached = (): number => Math.min(...revisions.values());
    let onProgress = (): void => {};
    const waiter = (progress: Progress): void => {
      if (progress.journal !== journal) return;
      for (const projection of progress.projections) note(projection, progress.revision);
      onProgress();
    };

    this.#waiters.add(waiter);
    try {
      let [head, checkpoints] = await Promise.all([this.#head(journal), this.#checkpoints(journal)]);
      for (;;) {
        for (const { projection, revision } of checkpoints) note(projection, revision);
        if (reached() >= head) return reached();
        const halted = checkpoints.find((one) => one.error && (revisions.get(one.projection) ?? head) < head);
        if (halted) {
          throw unavailable(
            `The ${halted.projection} read model has halted after revision ${halted.revision}`,
          );
        }
        if (performance.now() > deadline) {
          throw unavailable(
            `The read models are at revision ${reached()} of ${head}. Try again, or send "Prefer: stale".`,
          );
        }
        this.#ask(journal, head);
        await new Promise<void>((resolve) => {
          const timer = setTimeout(resolve, LOOK_AGAIN_MS);
          onProgress = () => {
            if (reached() < head) return;
            clearTimeout(timer);
            resolve();
          };
        });
        if (reached() >= head) return reached();
        this.#asked = '';
        checkpoints = await this.#checkpoints(journal);
      }
    } finally {
      this.#waiters.delete(waiter);
    }
  }

  /** Tells the workers that a query waits, which ends a busy journal's rest. Once is enough for one head. */
  #ask(journal: string, head: number): void {
    if (this.#asked === `${journal}@${head}`) return;
    this.#asked = `${journal}@${head}`;
    this.#database.notifications.send('awaited', journal);
  }
}
