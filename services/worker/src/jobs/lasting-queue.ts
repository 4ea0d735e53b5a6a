import { setTimeout as sleep } from 'node:timers/promises';
import { unlessAborted } from '@gudang/database/waiting';
import type { Logger } from 'pino';
import type { Ends, JobQueue } from './backends.ts';

const OPEN_AGAIN_MS = 1000;
const SCHEDULE_AGAIN_MS = 5000;
const WARN_EVERY_MS = 10_000;

type Schedule = Parameters<JobQueue['upsertJobScheduler']>;

/**
 * A queue and its worker, which open however long their store stays away. BullMQ mends a connection
 * that was once ready, but keeps the outcome of its first attempt for ever, and a worker that runs
 * on a failed one spins. So both ends are thrown away until both are ready, and only then run.
 */
export class LastingQueue implements JobQueue {
  readonly #closing = new AbortController();
  readonly #schedules = new Map<string, Schedule>();
  readonly #log: Logger;
  readonly #opening: Promise<Ends>;
  #scheduling: NodeJS.Timeout | undefined;
  #warnedAt = Number.NEGATIVE_INFINITY;

  constructor(create: () => Promise<Ends>, log: Logger) {
    this.#log = log;
    this.#opening = this.#open(create);
    // It fails only by being closed.
    this.#opening.catch(() => {});
  }

  /** Waits until the queue is open. */
  async addBulk(...jobs: Parameters<JobQueue['addBulk']>): ReturnType<JobQueue['addBulk']> {
    return (await this.#opening).queue.addBulk(...jobs);
  }

  async upsertJobScheduler(...schedule: Schedule): ReturnType<JobQueue['upsertJobScheduler']> {
    this.#schedules.set(schedule[0], schedule);
    const { queue } = await this.#opening;
    return queue.upsertJobScheduler(...schedule).catch((error: unknown) => {
      this.#scheduleAgainSoon();
      throw error;
    });
  }

  /** Waits for the jobs that are running. */
  async close(): Promise<void> {
    this.#closing.abort();
    clearTimeout(this.#scheduling);
    const ends = await this.#opening.catch(() => undefined);
    await Promise.allSettled([ends?.worker.close(), ends?.queue.close()]);
  }

  async #open(create: () => Promise<Ends>): Promise<Ends> {
    const { signal } = this.#closing;
    for (; ; await sleep(OPEN_AGAIN_MS, undefined, { signal })) {
      try {
        const ends = await unlessAborted(
          signal,
          create().then((created) => this.#ready(created)),
        );
        ends.worker.run().catch((error: unknown) => this.#onFailure(error));
        return ends;
      } catch (error) {
        this.#onFailure(error);
      }
    }
  }

  async #ready(ends: Ends): Promise<Ends> {
    const both = [ends.queue, ends.worker];
    for (const end of both) end.on('error', (error) => this.#onFailure(error));
    try {
      await unlessAborted(this.#closing.signal, Promise.all(both.map((end) => end.waitUntilReady())));
      return ends;
    } catch (error) {
      await Promise.allSettled(both.map((end) => end.close(true)));
      throw error;
    }
  }

  #onFailure(err: unknown): void {
    if (this.#closing.signal.aborted) return;
    this.#scheduleAgainSoon();
    if (performance.now() - this.#warnedAt < WARN_EVERY_MS) return;
    this.#warnedAt = performance.now();
    this.#log.warn({ err }, 'a job queue is waiting for its store');
  }

  /** Each run of a schedule orders the next, so one failure can end it. */
  #scheduleAgainSoon(): void {
    if (this.#scheduling || this.#closing.signal.aborted) return;
    this.#scheduling = setTimeout(async () => {
      const { queue } = await this.#opening.catch(() => ({ queue: undefined }));
      const schedules = [...this.#schedules.values()];
      const outcomes = await Promise.allSettled(schedules.map((one) => queue?.upsertJobScheduler(...one)));
      this.#scheduling = undefined;
      if (outcomes.some(({ status }) => status === 'rejected')) this.#scheduleAgainSoon();
    }, SCHEDULE_AGAIN_MS);
  }
}
