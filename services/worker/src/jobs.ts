import type { Database } from '@gudang/database/connect';
import { isOutage } from '@gudang/database/outage';
import { waitAtMost } from '@gudang/database/waiting';
import type { Job } from 'bullmq';
import type { Logger } from 'pino';
import { type Ends, type JobQueue, onPostgres, onRedis } from './jobs/backends.ts';
import { LastingQueue } from './jobs/lasting-queue.ts';

export type { JobQueue };

const PREPARE_WITHIN_MS = 3000;
const FINISH_WITHIN_MS = 5000;
const CLOSE_WITHIN_MS = 1000;

export interface JobOptions {
  database: Database;
  redis_url: string | undefined;
  /** Keeps installations that share a Redis apart. */
  installation_id: string;
  log: Logger;
}

export interface Jobs {
  /** Opens a queue, and works on its jobs in this process. */
  work(name: string, concurrency: number, process: (job: Job) => Promise<unknown>): JobQueue;
  close(): Promise<void>;
}

/** BullMQ, on Redis if there is one and on Postgres if not. It does not wait for a store that is away. */
export async function openJobs({ database, redis_url, installation_id, log }: JobOptions): Promise<Jobs> {
  const backend = redis_url ? onRedis(redis_url, installation_id, log) : onPostgres(database);
  // What waiting cannot mend, such as a missing privilege, fails the start.
  await waitAtMost(PREPARE_WITHIN_MS, backend.prepare()).catch((error: unknown) => {
    if (!isOutage(error)) throw error;
  });
  const queues: LastingQueue[] = [];
  return {
    work(name, concurrency, process) {
      async function create(): Promise<Ends> {
        await backend.prepare();
        return backend.open(name, concurrency, process);
      }
      const queue = new LastingQueue(create, log.child({ queue: name }));
      queues.push(queue);
      return queue;
    },
    // With its store down, BullMQ would wait for ever. A job that is cut off runs again.
    async close() {
      await waitAtMost(FINISH_WITHIN_MS, Promise.all(queues.map((queue) => queue.close())));
      await waitAtMost(CLOSE_WITHIN_MS, Promise.allSettled([backend.close()]));
    },
  };
}
