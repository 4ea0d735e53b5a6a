// Written on `worker_threads` itself. The pools in libraries run a task from one input to one result, and load
// their own program from a path that a bundle lacks.
import { unavailable } from '@gudang/domain/kernel/refusal';
import type { Sheet } from '@gudang/files/writing/sheet';
import { MAX_EXPORTS } from '../reports/export-slots.ts';
import { FairQueue, type Requester } from './fair-queue.ts';
import type { Jobs, SheetWriters } from './jobs.ts';
import type { ThreadSettings } from './messages.ts';
import { type Outcome, Thread } from './thread.ts';

const WAITING = { waiting: 500, waiting_per_tenant: 100 };
const MAX_IDLE_MS = 30_000;

/**
 * The threads on which a gateway reads and makes files, so that its own thread stays free for requests. A job has
 * a thread to itself. Threads start when they are needed, and end when they have been idle for a while.
 */
export class FileThreads {
  /** One tenant cannot take every place. */
  readonly #jobs = new FairQueue({ ...WAITING, running: 3, running_per_tenant: 2 });
  /** An export keeps its thread for as long as its client reads, so other jobs must not queue behind it. */
  readonly #exports = new FairQueue({ ...WAITING, running: MAX_EXPORTS, running_per_tenant: MAX_EXPORTS });
  readonly #alive = new Set<Thread>();
  /** Each with the timer that ends it. */
  readonly #idle = new Map<Thread, NodeJS.Timeout>();
  readonly #settings: ThreadSettings;
  #isClosed = false;

  constructor(extra_fonts: string[] = []) {
    this.#settings = { extra_fonts };
  }

  /** A job that has begun runs to its end, because ending a thread inside native code can end the process. */
  async run<Name extends keyof Jobs>(
    requester: Requester,
    name: Name,
    ...inputs: Parameters<Jobs[Name]>
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    const { thread, giveBack } = await this.#borrow(this.#jobs, requester);
    try {
      const { value } = await thread.carryOut({ kind: 'run', name, inputs }).next();
      const { result, missing_characters } = value as Outcome;
      if (missing_characters) requester.onMissingCharacters?.(missing_characters);
      return result as Awaited<ReturnType<Jobs[Name]>>;
    } finally {
      await giveBack();
    }
  }

  /** Takes the sheet's rows only as fast as the bytes are read. The requester's signal stops it at once. */
  async *write<Format extends keyof SheetWriters>(
    requester: Requester,
    format: Format,
    whole: Parameters<SheetWriters[Format]>[0],
  ): AsyncGenerator<Uint8Array> {
    const { batches, ...sheet }: Sheet = whole;
    const { signal } = requester;
    const { thread, giveBack } = await this.#borrow(this.#exports, requester);
    const stop = (): void => void thread.end();
    signal?.addEventListener('abort', stop);
    try {
      yield* thread.carryOut({ kind: 'write', format, sheet }, batches[Symbol.asyncIterator]());
    } catch (error) {
      throw signal?.aborted ? signal.reason : error;
    } finally {
      signal?.removeEventListener('abort', stop);
      await giveBack();
    }
  }

  /** Lets the jobs that have begun finish, and refuses the others. */
  async close(): Promise<void> {
    this.#isClosed = true;
    for (const thread of this.#idle.keys()) void thread.end();
    await Promise.all([...this.#alive].map(({ exited }) => exited));
  }

  async #borrow(
    queue: FairQueue,
    requester: Requester,
  ): Promise<{ thread: Thread; giveBack(): Promise<void> }> {
    const endTurn = await queue.enter(requester);
    try {
      if (this.#isClosed) throw unavailable('The server is stopping');
      const thread = this.#takeIdle() ?? this.#start();
      return { thread, giveBack: () => this.#keepOrEnd(thread).finally(endTurn) };
    } catch (error) {
      endTurn();
      throw error;
    }
  }

  /** The one that was used last, so that threads which only a burst needed come to their end. */
  #takeIdle(): Thread | undefined {
    const thread = [...this.#idle.keys()].findLast(({ isReusable }) => isReusable);
    if (thread) this.#dropFromIdle(thread);
    return thread;
  }

  #dropFromIdle(thread: Thread): void {
    clearTimeout(this.#idle.get(thread));
    this.#idle.delete(thread);
  }

  #start(): Thread {
    const thread = new Thread(this.#settings);
    this.#alive.add(thread);
    void thread.exited.then(() => {
      this.#alive.delete(thread);
      this.#dropFromIdle(thread);
    });
    return thread;
  }

  async #keepOrEnd(thread: Thread): Promise<void> {
    if (this.#isClosed || !thread.isReusable) return thread.end();
    const timer = setTimeout(() => thread.end(), MAX_IDLE_MS);
    this.#idle.set(thread, timer);
  }
}
