import type { ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Started } from '../processes.ts';
import type { StoreProxy } from './proxy.ts';

const MAX_STARTS = 40;

export interface MemberOptions {
  name: string;
  url: string;
  /** In front of Postgres and, last, of the journal store. */
  proxies: StoreProxy[];
  launch(attempt: number, onSpawn: (child: ChildProcess) => void): Promise<Started>;
  report(problem: string): void;
}

export function hasEnded({ exitCode, signalCode }: ChildProcess): boolean {
  return exitCode !== null || signalCode !== null;
}

/** A gateway or a worker. Once it is up, it is started again only after a kill: any other exit is a finding. */
export class Member {
  readonly name: string;
  readonly url: string;
  readonly proxies: StoreProxy[];
  /** Its latest process, which may still be starting. */
  child: ChildProcess | undefined;
  /** Settles when it is up. */
  ready: Promise<void> = Promise.resolve();
  readonly #options: MemberOptions;
  #running: Started | undefined;
  #signalled: ChildProcess | undefined;
  #starts = 0;
  #isRetired = false;

  constructor(options: MemberOptions) {
    this.name = options.name;
    this.url = options.url;
    this.proxies = options.proxies;
    this.#options = options;
  }

  start(): Promise<void> {
    this.ready = this.#supervise();
    this.ready.catch((error: Error) => this.#options.report(`${this.name}: ${error.message}`));
    return this.ready;
  }

  async kill(): Promise<void> {
    await this.ready.catch(() => {});
    const running = this.#running;
    this.#running = undefined;
    await running?.stop('SIGKILL');
  }

  /** Signals the present process, whether or not it is up yet. It is started again once it has ended. */
  signal(signal: 'SIGTERM' | 'SIGKILL'): ChildProcess {
    this.#signalled = this.child as ChildProcess;
    this.#signalled.kill(signal);
    return this.#signalled;
  }

  /** Ends it for good, also in the middle of a start. */
  async retire(): Promise<void> {
    this.#isRetired = true;
    this.child?.kill('SIGKILL');
    await this.kill();
  }

  async frozenWhile(work: () => Promise<unknown>): Promise<void> {
    await this.ready;
    const { child } = this;
    child?.kill('SIGSTOP');
    await work().finally(() => child?.kill('SIGCONT'));
  }

  /** A start may fail while a store is down, so this tries again. One that neither ends nor succeeds is a finding. */
  async #supervise(): Promise<void> {
    for (let attempt = 1; !this.#running && !this.#isRetired; attempt++) {
      try {
        this.#running = await this.#options.launch(++this.#starts, (child) => {
          this.child = child;
        });
      } catch (error) {
        const isHanging = this.child && !hasEnded(this.child);
        if (isHanging || attempt === MAX_STARTS) throw error;
        await sleep(200);
      }
    }
    const running = this.#running;
    running?.child.once('exit', (code) => {
      if (this.#running !== running || this.#isRetired) return;
      this.#running = undefined;
      if (running.child === this.#signalled) return void this.start().catch(() => {});
      this.#options.report(`${this.name} ended by itself with code ${code}, after start ${this.#starts}`);
    });
  }
}
