import type { Database } from '@gudang/database/connect';
import { createPostgresBackend, type Job, Queue, runMigrations, Worker } from 'bullmq';
import { Redis } from 'ioredis';
import pg from 'pg';
import type { Logger } from 'pino';

const CLOSE_WITHIN_MS = 5000;

export interface JobOptions {
  database: Database;
  redis_url: string | undefined;
  /** Keeps installations that share a Redis apart. */
  installation_id: string;
  log: Logger;
}

export type JobQueue = Pick<Queue, 'addBulk' | 'upsertJobScheduler'>;

export interface Jobs {
  /** Opens a queue, and works on its jobs in this process. */
  work(name: string, concurrency: number, process: (job: Job) => Promise<unknown>): JobQueue;
  close(): Promise<void>;
}

type Opened = Pick<Queue, 'close'> & { on(event: 'error', listener: (error: Error) => void): unknown };

interface Backend {
  open(
    name: string,
    concurrency: number,
    process: (job: Job) => Promise<unknown>,
  ): [JobQueue & Opened, Opened];
  close(): Promise<unknown>;
}

function onRedis(url: string, { installation_id, log }: JobOptions): Backend {
  const connection = new Redis(url, { maxRetriesPerRequest: null });
  connection.on('error', (err) => log.debug({ err }, 'Redis is not available'));
  const options = { connection, prefix: `{gudang-${installation_id}}` };
  return {
    open: (name, concurrency, process) => [
      new Queue(name, options),
      new Worker(name, process, { ...options, concurrency }),
    ],
    close: async () => connection.disconnect(),
  };
}

async function onPostgres({ database, log }: JobOptions): Promise<Backend> {
  // Each queue's worker keeps one of these connections to listen on.
  const connection = new pg.Pool({
    connectionString: database.url,
    options: '-c search_path=bullmq',
    max: 8,
    keepAlive: true,
    connectionTimeoutMillis: 5000,
  });
  connection.on('connect', (client) => client.on('error', () => {}));
  connection.on('error', (err) => log.debug({ err }, 'an idle Postgres connection was lost'));
  const client = await connection.connect();
  await runMigrations(client).finally(() => client.release());
  return {
    open: (name, concurrency, process) => [
      new Queue(name, { connection }, createPostgresBackend),
      new Worker(name, process, { connection, concurrency }, createPostgresBackend),
    ],
    close: () => connection.end(),
  };
}

function briefly(closing: Promise<unknown>): Promise<unknown> {
  return Promise.race([
    closing.catch(() => {}),
    new Promise((resolve) => setTimeout(resolve, CLOSE_WITHIN_MS).unref()),
  ]);
}

/** BullMQ, on Redis if there is one and on Postgres if not. */
export async function openJobs(options: JobOptions): Promise<Jobs> {
  const backend = options.redis_url ? onRedis(options.redis_url, options) : await onPostgres(options);
  const opened: Opened[] = [];
  return {
    work(name, concurrency, process) {
      const [queue, worker] = backend.open(name, concurrency, process);
      for (const one of [queue, worker]) {
        one.on('error', (err) =>
          options.log.warn({ err, queue: name }, 'a job queue is waiting for its store'),
        );
        opened.push(one);
      }
      return queue;
    },
    // With its store down, BullMQ would wait for ever. A job that is cut off runs again.
    async close() {
      await briefly(Promise.all(opened.map((one) => one.close())));
      await briefly(backend.close());
    },
  };
}
