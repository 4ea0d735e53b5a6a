import { setImmediate as endOfTurn, setTimeout as sleep } from 'node:timers/promises';
import type { Command } from '@gudang/domain/ledger/command';
import { unavailable } from '@gudang/domain/ledger/refusal';
import type { State } from '@gudang/domain/ledger/state';
import { type Batch, decideBatch, type Origin, type Submission } from './decide-batch.ts';
import type { JournalState, StateOptions } from './journal-state.ts';
import type { Outcome } from './outcome.ts';
import type { Turns } from './turns.ts';

const MAX_BATCH_COMMANDS = 1000;
const MAX_WAIT_MS = 15_000;
const RESEND_DELAYS_MS = [10, 50, 100, 200, 400];
const RESEND_FOR_MS = 8000;

export interface WriterCounts {
  commands: number;
  appends: number;
  conflicts: number;
  resends: number;
}

export interface WriterOptions extends StateOptions {
  turns: Turns;
  counts: WriterCounts;
  /** Hears why an append was given up, or nothing when the store has answered one. */
  onAppend(failure?: Error): void;
  max_queue: number;
}

interface Waiting extends Submission {
  submitted_ms: number;
  resolve(outcome: Outcome): void;
  reject(error: unknown): void;
}

function answer(decided: Waiting[], verdicts: Batch['verdicts']): void {
  for (const [index, verdict] of verdicts.entries()) {
    if ('outcome' in verdict) decided[index]?.resolve(verdict.outcome);
    else decided[index]?.reject(verdict.fault);
  }
}

/**
 * A gateway's one writer for a journal. It decides every waiting command in order, appends their
 * events in one call at the expected revision, and only then answers.
 */
export class Writer {
  /** The newest revision that this writer has known. */
  revision = 0;
  readonly #journal: string;
  readonly #state: JournalState;
  readonly #options: WriterOptions;
  readonly #queue: Waiting[] = [];
  #draining: Promise<void> | undefined;
  #nextCatchUp: Promise<void> | undefined;
  #lastTask: Promise<unknown> = Promise.resolve();

  constructor(journal: string, state: JournalState, options: WriterOptions) {
    this.#journal = journal;
    this.#state = state;
    this.#options = options;
  }

  execute<Answer>(command: Command<Answer>, origin: Origin): Promise<Outcome<Answer>> {
    if (this.#queue.length >= this.#options.max_queue) {
      return Promise.reject(unavailable('Too many commands are waiting. Nothing was recorded.'));
    }
    return new Promise<Outcome>((resolve, reject) => {
      this.#queue.push({ command, origin, ids: [], submitted_ms: performance.now(), resolve, reject });
      this.#draining ??= this.#drain();
    }) as Promise<Outcome<Answer>>;
  }

  /** Reads the state as this gateway knows it. After `catchUp`, that is the journal's head. */
  read<Result>(query: (state: State) => Result): Promise<{ result: Result; revision: number }> {
    return this.#alone(async () => {
      const { result } = await this.#state.settle(query);
      return { result, revision: this.#state.head.revision };
    });
  }

  async readLatest<Result>(query: (state: State) => Result): Promise<Result> {
    await this.catchUp();
    return (await this.read(query)).result;
  }

  /** Callers share one that has not begun yet, so a silent store makes them wait once and not in turn. */
  catchUp(): Promise<void> {
    this.#nextCatchUp ??= this.#alone(() => {
      this.#nextCatchUp = undefined;
      return this.#state.catchUp();
    });
    return this.#nextCatchUp;
  }

  async close(): Promise<void> {
    await this.#draining;
    await this.#alone(() => this.#state.close());
  }

  #alone<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#lastTask.then(task).finally(() => {
      this.revision = Math.max(this.revision, this.#state.head.revision);
    });
    this.#lastTask = result.catch(() => {});
    return result;
  }

  async #drain(): Promise<void> {
    // Requests that have already arrived get parsed first, and join this batch.
    await endOfTurn();
    while (this.#queue.length > 0) {
      try {
        const verdicts = await this.#alone(() => this.#takeTurn());
        this.#options.counts.commands += verdicts.length;
        const decided = this.#queue.splice(0, verdicts.length);
        // The next append goes first, so that the store works on it while these answers are written.
        if (this.#queue.length > 0) setImmediate(answer, decided, verdicts);
        else answer(decided, verdicts);
      } catch (cause) {
        const message =
          'The journal is not available. The command may or may not be recorded: send it again with the ' +
          'same Idempotency-Key.';
        for (const waiting of this.#queue.splice(0)) waiting.reject(unavailable(message, cause));
      }
      while ((this.#queue[0]?.submitted_ms ?? Number.POSITIVE_INFINITY) < performance.now() - MAX_WAIT_MS) {
        this.#queue.shift()?.reject(unavailable('The command waited too long. Nothing was recorded.'));
      }
    }
    this.#draining = undefined;
  }

  async #takeTurn(): Promise<Batch['verdicts']> {
    const { turns } = this.#options;
    if (!turns.isContended(this.#journal)) return this.#write();
    const endTurn = await turns.take(this.#journal);
    try {
      const { revision } = this.#state.head;
      await this.#state.catchUp();
      if (this.#state.head.revision > revision) turns.announce(this.#journal);
      return await this.#write();
    } finally {
      endTurn();
    }
  }

  /** Gives no verdicts if another gateway appended first: the commands stay queued, to be decided again. */
  async #write(): Promise<Batch['verdicts']> {
    const { interpret, now, turns, counts } = this.#options;
    const submissions = this.#queue.slice(0, MAX_BATCH_COMMANDS);
    const { result: batch, draft } = await this.#state.settle((draft) =>
      decideBatch(submissions, draft, this.#state.head, { journal: this.#journal, now: now(), interpret }),
    );
    if (await this.#append(batch)) {
      this.#state.commit(draft, batch.head);
      return batch.verdicts;
    }
    counts.conflicts++;
    turns.announce(this.#journal);
    const { revision } = this.#state.head;
    await this.#state.catchUp();
    if (this.#state.head.revision <= revision) {
      throw new Error(`${this.#journal} is shorter than revision ${revision}, which was read from it before`);
    }
    return [];
  }

  /**
   * While the outcome is unknown, the same events are sent again. If it stays unknown the batch is
   * given up, and never decided again: should it land after all, the next append meets a conflict.
   */
  async #append({ events }: Batch): Promise<boolean> {
    const { store, counts, onAppend } = this.#options;
    const expected = this.#state.head;
    // With nothing to append, the head is what shows that the answers did not rest on stale state.
    if (events.length === 0) return store.confirm(this.#journal, expected);
    counts.appends++;
    const deadline = performance.now() + RESEND_FOR_MS;
    for (let attempt = 0; ; attempt++) {
      try {
        const result = await store.append(this.#journal, expected, events);
        onAppend();
        return result === 'appended';
      } catch (error) {
        const delay = RESEND_DELAYS_MS[attempt];
        if (delay === undefined || performance.now() > deadline) {
          onAppend(error as Error);
          throw error;
        }
        counts.resends++;
        await sleep(delay);
      }
    }
  }
}
