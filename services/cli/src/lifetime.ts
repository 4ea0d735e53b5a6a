import { setTimeout as sleep } from 'node:timers/promises';
import { unlessAborted, waitAtMost } from '@gudang/database/waiting';
import type { Logger } from 'pino';
import { mayPass } from './passing-faults.ts';

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 2000;
const WARN_EVERY_MS = 10_000;
const HURRIED_STEP_MS = 1500;

/** The name under which `/health/ready` shows a wait. */
type Check = 'database' | 'journal' | 'process';

type Step = () => Promise<unknown>;

/** The start and the stop of one process: what it is waiting for, and what it has to close. */
export class Lifetime {
  /** What the start is waiting for now. */
  awaited: Record<string, string> = { process: 'starting' };
  readonly #hurry = new AbortController();
  readonly #steps: Step[] = [];
  readonly #log: Logger;
  readonly #isPatient: boolean;
  #closing: Promise<void> = Promise.resolve();

  /** A patient process waits for a store that is away. Any other fails. */
  constructor(log: Logger, { is_patient = false } = {}) {
    this.#log = log;
    this.#isPatient = is_patient;
  }

  /** Aborts when the process begins to hurry. */
  get signal(): AbortSignal {
    return this.#hurry.signal;
  }

  /** Ends a start that is under way, and gives each step of the stop only a moment. */
  hurry(): void {
    this.#hurry.abort();
  }

  note(check: Check, what: string): void {
    this.awaited = { [check]: `waiting for ${what}` };
  }

  /** Runs one stage of the start, which must be safe to run again. */
  readonly waitFor = async <Result>(
    check: Check,
    what: string,
    stage: () => Promise<Result>,
  ): Promise<Result> => {
    const { signal } = this;
    let warnedAt = Number.NEGATIVE_INFINITY;
    this.note(check, what);
    for (let delay_ms = FIRST_RETRY_MS; ; delay_ms = Math.min(2 * delay_ms, LONGEST_RETRY_MS)) {
      signal.throwIfAborted();
      try {
        return await unlessAborted(signal, stage());
      } catch (err) {
        if (signal.aborted || !this.#isPatient || !mayPass(err)) throw err;
        this.note(check, `${what}: ${(err as Error).message}`);
        if (performance.now() - warnedAt >= WARN_EVERY_MS) {
          warnedAt = performance.now();
          this.#log.warn({ err }, `waiting for ${what}`);
        }
      }
      await sleep(delay_ms, undefined, { signal });
    }
  };

  /** Adds a step to `close`. Steps run in reverse, so each thing stops before what it stands on. */
  readonly onClose = (step: Step): void => {
    this.#steps.unshift(async () => {
      const running = step();
      await unlessAborted(this.signal, running).catch(() => waitAtMost(HURRIED_STEP_MS, running));
    });
  };

  /** Adds a step that is waited for even in a hurry, since what it stops would outlive the process. */
  alwaysOnClose(step: Step): void {
    this.#steps.unshift(step);
  }

  /** Whoever calls it during a stop waits for that same stop. */
  readonly close = (): Promise<void> => {
    this.#closing = this.#closing.then(async () => {
      for (let step = this.#steps.shift(); step; step = this.#steps.shift())
        await step().catch((err: unknown) => this.#log.error({ err }, 'a stop failed'));
    });
    return this.#closing;
  };
}
