import { waitAtMost } from '@gudang/database/waiting';
import type { JournalState } from './journal-state.ts';
import type { Thread } from './thread.ts';

/** After this the writer goes ahead, and loads what it misses as it does any entity. */
const LOOK_FOR_MS = 100;

export interface Lookup {
  readonly done: Promise<void>;
  is_done: boolean;
}

/**
 * Nearly every idempotency key is new, and until a journal has a filter, only the snapshot can say so. It is asked
 * as commands arrive, while the append before theirs is under way, so that the writer need not stop for the answer.
 */
export class KeyLookups {
  readonly #state: JournalState;
  readonly #thread: Thread;
  #keys: string[] = [];
  #next: Lookup | undefined;

  constructor(state: JournalState, thread: Thread) {
    this.#state = state;
    this.#thread = thread;
  }

  /** The keys of one turn of the event loop share a lookup. It never fails. A key that is proved new needs none. */
  add(entityKey: string): Lookup | undefined {
    if (this.#state.provesNew(entityKey)) return undefined;
    this.#keys.push(entityKey);
    this.#next ??= this.#begin();
    return this.#next;
  }

  #begin(): Lookup {
    const look = async (): Promise<void> => {
      const keys = this.#keys;
      this.#keys = [];
      this.#next = undefined;
      await waitAtMost(LOOK_FOR_MS, this.#state.noteAbsent(keys)).catch(() => {});
      lookup.is_done = true;
    };
    const lookup: Lookup = { done: this.#thread.endOfTurn().then(look), is_done: false };
    return lookup;
  }
}
