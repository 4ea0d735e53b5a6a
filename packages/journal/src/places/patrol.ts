import { setTimeout as sleep } from 'node:timers/promises';

const EVERY_MS = 1000;
/** Ticks of `EVERY_MS` from one round to the next, unless the patrol is hurried. */
const TICKS_A_ROUND = 5;
const JOURNALS_A_ROUND = 50;
const BRIEF_MS = 100;

/** Waits for a check, but lets a slow one go on by itself: journals in doubt are waited for side by side. */
export function briefly(check: Promise<unknown>): Promise<unknown> {
  return Promise.race([check.catch(() => {}), sleep(BRIEF_MS, undefined, { ref: false })]);
}

export interface Beat {
  journals(): string[];
  /** Whether all is well with a journal. A round asks about all of its own at once, so that they share a statement. */
  glance(journal: string): Promise<boolean>;
  /** For a journal that failed the glance. It may take a new connection, so these begin one by one. */
  visit(journal: string): Promise<unknown>;
}

/** Checks journals in turn, some in each round, so that a loss is found even where nobody reads or writes. */
export class Patrol {
  readonly #beat: Beat;
  readonly #timer = setInterval(() => void this.#tick(), EVERY_MS).unref();
  #ahead: string[] = [];
  #ticks = 0;
  #isHurried = false;
  #isOut = false;
  #isStopped = false;

  constructor(beat: Beat) {
    this.#beat = beat;
  }

  /** At the next tick it checks every journal. */
  hurry(): void {
    this.#isHurried = true;
  }

  stop(): void {
    clearInterval(this.#timer);
    this.#ahead = [];
    this.#isStopped = true;
  }

  async #tick(): Promise<void> {
    this.#ticks++;
    const isHurried = this.#isHurried;
    if (this.#isOut || (!isHurried && this.#ticks < TICKS_A_ROUND)) return;
    this.#isOut = true;
    this.#isHurried = false;
    this.#ticks = 0;
    if (isHurried || this.#ahead.length === 0) this.#ahead = this.#beat.journals();
    do {
      await this.#round(this.#ahead.splice(-JOURNALS_A_ROUND));
    } while (isHurried && this.#ahead.length > 0);
    this.#isOut = false;
  }

  async #round(journals: string[]): Promise<void> {
    let visits: Promise<unknown> = Promise.resolve();
    const glances = journals.map(async (journal) => {
      // A store that is down is reported by whoever needs it. The journal's turn comes again.
      if (await this.#beat.glance(journal).catch(() => true)) return;
      visits = visits.then(() => this.#isStopped || briefly(this.#beat.visit(journal)));
    });
    await briefly(Promise.all(glances));
    await visits;
  }
}
