import type { Command } from '@gudang/domain/kernel/command';
import { unavailable } from '@gudang/domain/kernel/refusal';
import type { State } from '@gudang/domain/kernel/state';
import { EMPTY_HEAD, type Head } from '../envelope.ts';
import { type AppendOptions, appendOnce } from './append-once.ts';
import { type Batch, decideBatch, type Origin, type Submission } from './decide-batch.ts';
import { entityKey } from './draft.ts';
import type { JournalState, StateOptions } from './journal-state.ts';
import { KeyLookups, type Lookup } from './key-lookups.ts';
import { type InJournal, KeptOutcomes, keptOutcomeKey, type Outcome, repeatFrom } from './outcome.ts';
import type { Thread } from './thread.ts';
import type { Turns } from './turns.ts';

const MAX_BATCH_COMMANDS = 1000;
const MAX_WAIT_MS = 15_000;

export interface WriterCounts {
  commands: number;
  appends: number;
  conflicts: number;
  resends: number;
}

export interface WriterOptions extends StateOptions, AppendOptions {
  turns: Turns;
  thread: Thread;
  counts: WriterCounts;
  max_queue: number;
}

interface Waiting extends Submission {
  submitted_ms: number;
  /** Of its idempotency key. */
  lookup: Lookup | undefined;
  resolve(outcome: Outcome | Promise<Outcome>): void;
  reject(error: unknown): void;
}

/**
 * A gateway's one writer for a journal. It decides every waiting command in order, appends their
 * events in one call at the expected revision, and only then answers.
 */
export class Writer {
  /** The place that this writer had reached when it was last at rest. */
  head: Head = EMPTY_HEAD;
  readonly #journal: string;
  readonly #state: JournalState;
  readonly #options: WriterOptions;
  readonly #lookups: KeyLookups;
  readonly #queue: Waiting[] = [];
  /** For how long deciding the last batch held the thread. */
  #held_ms = 0;
  #draining: Promise<void> | undefined;
  #nextCatchUp: Promise<void> | undefined;
  #lastTask: Promise<unknown> = Promise.resolve();

  constructor(journal: string, state: JournalState, options: WriterOptions) {
    this.#journal = journal;
    this.#state = state;
    this.#options = options;
    this.#lookups = new KeyLookups(state, options.thread);
  }

  execute<Answer>(command: Command<Answer>, origin: Origin): Promise<Outcome<Answer>> {
    if (this.#queue.length >= this.#options.max_queue) {
      return Promise.reject(unavailable('Too many commands are waiting. Nothing was recorded.'));
    }
    this.#options.thread.presence.note(this.#journal);
    const { actor, idempotency } = origin;
    const lookup =
      idempotency && this.#lookups.add(entityKey(KeptOutcomes, keptOutcomeKey(actor, idempotency)));
    return new Promise<Outcome>((resolve, reject) => {
      this.#queue.push({
        command,
        origin,
        ids: [],
        submitted_ms: performance.now(),
        lookup,
        resolve,
        reject,
      });
      this.#draining ??= this.#drain();
    }) as Promise<Outcome<Answer>>;
  }

  /** Reads the state as this gateway knows it. After `catchUp`, that is the journal's head. */
  read<Result>(query: (state: State) => Result): Promise<{ result: Result; head: Head }> {
    return this.#alone(async () => {
      const { result } = await this.#state.settle(query);
      return { result, head: this.#state.head };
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

  /** Gives up the entities in memory, for when the snapshot has been built anew. */
  forget(): Promise<void> {
    return this.#alone(async () => this.#state.forget());
  }

  async close(): Promise<void> {
    await this.#draining;
    await this.#alone(() => this.#state.close());
  }

  #alone<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.#lastTask.then(task).finally(() => {
      this.head = this.#state.head;
    });
    this.#lastTask = result.catch(() => {});
    return result;
  }

  async #drain(): Promise<void> {
    const { thread } = this.#options;
    // Requests that have already arrived get parsed first, and join this batch.
    await thread.endOfTurn();
    while (this.#queue.length > 0) {
      try {
        const verdicts = await this.#alone(() => this.#takeTurn());
        this.#options.counts.commands += verdicts.length;
        const decided = this.#queue.splice(0, verdicts.length);
        const answer = (): void => this.#answer(decided, verdicts);
        const noting =
          verdicts.length > 0 && this.#options.journals.beforeAnswering(this.#journal, this.head);
        // The next append goes first, so that the store works on it while these answers are written.
        if (noting) void noting.then(answer);
        else if (this.#queue.length > 0) setImmediate(answer);
        else answer();
      } catch (cause) {
        const message =
          'The journal is not available. The command may or may not be recorded: send it again with the ' +
          'same Idempotency-Key.';
        for (const waiting of this.#queue.splice(0)) waiting.reject(unavailable(message, cause));
      }
      if (this.#queue.length > 0 && this.#held_ms >= thread.slice_ms)
        await thread.standBack(this.#journal, this.#held_ms);
      while ((this.#queue[0]?.submitted_ms ?? Number.POSITIVE_INFINITY) < performance.now() - MAX_WAIT_MS) {
        this.#queue.shift()?.reject(unavailable('The command waited too long. Nothing was recorded.'));
      }
    }
    this.#draining = undefined;
  }

  #answer(decided: Waiting[], verdicts: Batch['verdicts']): void {
    for (const [index, verdict] of verdicts.entries()) {
      const { origin, resolve, reject } = decided[index] as Waiting;
      if ('fault' in verdict) reject(verdict.fault);
      else if ('event_revision' in verdict.outcome) resolve(this.#repeat(verdict.outcome, origin));
      else resolve(verdict.outcome);
    }
  }

  async #repeat({ event_revision }: InJournal, { actor, idempotency }: Origin): Promise<Outcome> {
    const { journals, interpret } = this.#options;
    const message =
      'The first answer could not be read. Send the command again with the same Idempotency-Key.';
    const { events } = await journals.store
      .read(this.#journal, event_revision - 1, 1)
      .catch((cause: unknown) => {
        throw unavailable(message, cause);
      });
    const [event] = events;
    // The journal may have gone back since the command was decided, and hold another's event there now.
    const isOurs =
      event?.idempotency &&
      event.idempotency.request_hash === idempotency?.request_hash &&
      keptOutcomeKey(event.actor, event.idempotency) === keptOutcomeKey(actor, idempotency);
    if (!isOurs) throw unavailable(message);
    return repeatFrom(event, interpret);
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

  /** The first commands of the queue whose keys have been looked up, once those that rest on a lost event have been refused. */
  async #nextBatch(): Promise<Waiting[]> {
    const first = this.#queue[0]?.lookup;
    if (first && !first.is_done) await first.done;
    const unready = this.#queue.findIndex(({ lookup }) => lookup && !lookup.is_done);
    let size = Math.min(unready < 0 ? this.#queue.length : unready, MAX_BATCH_COMMANDS);
    for (const waiting of this.#queue.filter(({ origin }, index) => origin.rests_on && index < size)) {
      const place = waiting.origin.rests_on as Head;
      // With our head at or after it, the append's own check covers it from here on.
      if (place.revision > this.#state.head.revision) await this.#state.catchUp();
      if (await this.#options.journals.holds(this.#journal, place)) continue;
      this.#queue.splice(this.#queue.indexOf(waiting), 1);
      waiting.reject(unavailable('The journal went back while the command waited. Nothing was recorded.'));
      size--;
    }
    return this.#queue.slice(0, size);
  }

  /** Gives no verdicts if the journal no longer ends at our head: the commands stay queued, to be decided again. */
  async #write(): Promise<Batch['verdicts']> {
    const { journals, interpret, now, turns, counts, thread } = this.#options;
    const submissions = await this.#nextBatch();
    const setting = { journal: this.#journal, interpret, slice_ms: thread.slice_ms };
    const { result: batch, draft } = await this.#state.settle((draft) =>
      decideBatch(submissions, draft, this.#state.head, { ...setting, now: now() }),
    );
    this.#held_ms = batch.held_ms;
    const base = this.#state.head;
    // With nothing to append, the head is what shows that the answers did not rest on stale state.
    const stands =
      batch.events.length === 0
        ? await journals.store.confirm(this.#journal, base)
        : await appendOnce(this.#journal, base, batch.events, this.#options);
    if (stands) {
      const events = batch.events.map(({ envelope }) => envelope);
      journals.saw(this.#journal, base, events);
      this.#state.commit(draft, events);
      return batch.verdicts;
    }
    counts.conflicts++;
    turns.announce(this.#journal);
    await this.#state.catchUp();
    return [];
  }
}
