import { execFile } from 'node:child_process';
import { promisify } from 'node:util';

const COMMAND_WITHIN_MS = 1_800_000;

/** Runs `gudang` commands beside the service. */
export class Operator {
  /** For each command, how often it succeeded. */
  readonly succeeded: Record<string, number> = {};
  /** How often one failed because a fault struck it. */
  interrupted = 0;
  readonly #env: NodeJS.ProcessEnv;
  readonly #report: (problem: string) => void;
  readonly #ending = new AbortController();
  #background: Promise<void> = Promise.resolve();
  #isExcused = false;

  constructor(settings: NodeJS.ProcessEnv, report: (problem: string) => void) {
    this.#report = report;
    this.#env = { PATH: process.env.PATH, ...settings };
  }

  async run(...args: string[]): Promise<void> {
    const options = {
      env: this.#env,
      cwd: this.#env.GUDANG_DATA_DIR,
      timeout: COMMAND_WITHIN_MS,
      signal: this.#ending.signal,
    };
    await promisify(execFile)(process.execPath, [`${process.cwd()}/dist/gudang.js`, ...args], options).catch(
      (cause: { stderr?: string }) => {
        throw new Error(`gudang ${args.join(' ')} failed. ${cause.stderr?.trim().slice(-2000)}`, { cause });
      },
    );
    const name = args.join(' ');
    this.succeeded[name] = (this.succeeded[name] ?? 0) + 1;
  }

  /** Says that a store has just been taken away, which a running command need not survive. */
  excuse(): void {
    this.#isExcused = true;
  }

  /** Begins a command once the last one has ended, and lets it run through the faults that follow. */
  async begin(...args: string[]): Promise<void> {
    await this.#background;
    this.#isExcused = false;
    this.#background = this.run(...args).catch((error: Error) => {
      if (this.#isExcused) this.interrupted++;
      else this.#report(error.message);
    });
  }

  finish(): Promise<void> {
    return this.#background;
  }

  stop(): void {
    this.#ending.abort();
  }
}
