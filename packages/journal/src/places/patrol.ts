import { setTimeout as sleep } from 'node:timers/promises';

const EVERY_MS = 1000;
const JOURNALS_A_ROUND = 10;
/** With few journals, each is visited this often. */
const TOUR_EVERY_MS = 5000;
const BRIEF_MS = 100;

/** Waits for a check, but lets a slow one go on by itself: journals in doubt are waited for side by side. */
export function briefly(check: Promise<unknown>): Promise<unknown> {
  return Promise.race([check.catch(() => {}), sleep(BRIEF_MS, undefined, { ref: false })]);
}

/** Visits journals in turn, a few a second, so that a loss is found even where nobody reads or writes. */
export class Patrol {
  readonly #journals: () => string[];
  readonly #visit: (journal: string) => Promise<unknown>;
  readonly #timer = setInterval(() => void this.#round(), EVERY_MS).unref();
  #ahead: string[] = [];
  #tourBeganAt = performance.now();
  #isHurried = false;
  #isOut = false;

  constructor(journals: () => string[], visit: (journal: string) => Promise<unknown>) {
    this.#journals = journals;
    this.#visit = visit;
  }

  /** The next round visits every journal. */
  hurry(): void {
    this.#isHurried = true;
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#ahead = [];
  }

  async #round(): Promise<void> {
    if (this.#isOut) return;
    this.#isOut = true;
    const isTourDue = this.#ahead.length === 0 && performance.now() - this.#tourBeganAt >= TOUR_EVERY_MS;
    if (this.#isHurried || isTourDue) {
      this.#ahead = this.#journals();
      this.#tourBeganAt = performance.now();
    }
    let left = this.#isHurried ? this.#ahead.length : JOURNALS_A_ROUND;
    this.#isHurried = false;
    while (left-- > 0 && this.#ahead.length > 0) {
      // A store that is down is reported by whoever needs it. The journal's turn comes again.
      await briefly(this.#visit(this.#ahead.pop() as string));
    }
    this.#isOut = false;
  }
}
