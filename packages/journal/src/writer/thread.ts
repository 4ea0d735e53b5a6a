import { setImmediate as immediate, setTimeout as sleep } from 'node:timers/promises';
import { Presence } from '../presence.ts';

/** A tenant counts as present for this long after a command. */
const PRESENT_FOR_MS = 1000;
/** Reading the commands of a batch and answering them take about as long again as deciding them, each. */
const PAUSE_PER_MS_HELD = 2;
const MAX_PAUSE_MS = 100;

/** The one thread that the writers of a process share. */
export class Thread {
  /** A batch takes no further command once it has been decided for this long. */
  readonly slice_ms: number;
  readonly presence = new Presence();
  readonly #lastLongWork = new Map<string, Promise<void>>();
  #endOfTurn: Promise<void> | undefined;

  constructor(slice_ms = 5) {
    this.slice_ms = slice_ms;
  }

  /** Writers that wait for the same turn of the event loop go on together, so their appends can share a statement. */
  endOfTurn(): Promise<void> {
    this.#endOfTurn ??= immediate().then(() => {
      this.#endOfTurn = undefined;
    });
    return this.#endOfTurn;
  }

  /**
   * A journal that has used up its slice stands back while other tenants are present. One turn of the
   * event loop would not do: a request takes several, and would wait for a whole slice in each.
   */
  async standBack(journal: string, held_ms: number): Promise<void> {
    if (!this.presence.hasCompany(journal, PRESENT_FOR_MS)) return;
    await sleep(Math.min(PAUSE_PER_MS_HELD * held_ms, MAX_PAUSE_MS));
  }

  /** Runs a journal's pieces of long work one at a time, and lets others have the thread between them. */
  inTurn(journal: string, work: () => void): Promise<void> {
    const run = async (): Promise<void> => {
      const startedAt = performance.now();
      work();
      await this.standBack(journal, performance.now() - startedAt);
      await immediate();
    };
    const turn = (this.#lastLongWork.get(journal) ?? Promise.resolve()).then(run, run).finally(() => {
      if (this.#lastLongWork.get(journal) === turn) this.#lastLongWork.delete(journal);
    });
    this.#lastLongWork.set(journal, turn);
    return turn;
  }
}
