import type { Logger } from 'pino';
import type { JobQueue } from './backends.ts';

const RESCHEDULE_EVERY_MS = 300_000;

/** Has one of the workers run a queue's job at an interval, until the returned function is called. */
export function repeat(queue: JobQueue, every_ms: number, log: Logger, failure: string): () => void {
  // Done again from time to time, because a Redis that restarts empty forgets the schedule.
  function schedule(): void {
    queue
      .upsertJobScheduler(
        'check',
        { every: every_ms },
        { opts: { removeOnComplete: true, removeOnFail: true } },
      )
      .catch((err: unknown) => log.warn({ err }, failure));
  }
  schedule();
  const timer = setInterval(schedule, Math.min(RESCHEDULE_EVERY_MS, 4 * every_ms));
  return () => clearInterval(timer);
}
