import type { Database } from '@gudang/database/connect';
import { createPostgresBackend, type Job, Queue, runMigrations, type Worker } from 'bullmq';
import { Redis } from 'ioredis';
import type { Logger } from 'pino';
import { LONGEST_BLOCK_SECONDS, PacedWorker } from './paced-worker.ts';

/** Each queue's worker keeps one of these connections to listen on. */
const POSTGRES_CONNECTIONS = 8;
const REDIS_SILENCE_MS = (LONGEST_BLOCK_SECONDS + 3) * 1000;
const REDIS_RECONNECT_MS = 1000;
const SAME_FAULT_MS = 200;

export type Process = (job: Job) => Promise<unknown>;

export type JobQueue = Pick<Queue, 'addBulk' | 'upsertJobScheduler'>;

interface Opening {
  waitUntilReady(): Promise<unknown>;
  close(force?: boolean): Promise<void>;
  on(event: 'error', listener: (error: Error) => void): unknown;
}

/** The two ends of one queue. The worker takes no job until it is told to run. */
export interface Ends {
  queue: JobQueue & Opening;
  worker: Pick<Worker, 'run'> & Opening;
}

export interface Backend {
  /** Must have succeeded before `open`. After a failure it may be called again. */
  prepare(): Promise<unknown>;
  open(name: string, concurrency: number, process: Process): Ends;
  close(): Promise<unknown>;
}

export function onRedis(url: string, installation_id: string, log: Logger): Backend {
  let isClosed = false;
  let reconnectedAt = Number.NEGATIVE_INFINITY;

  /** A primary that has become a replica keeps its connections, and the address leads elsewhere by now. */
  function mustReconnect({ message }: Error): boolean {
    // Every command that is under way gets the same error, and one new connection serves them all.
    if (!/READONLY|NOAUTH/.test(message) || performance.now() - reconnectedAt < SAME_FAULT_MS) return false;
    reconnectedAt = performance.now();
    return true;
  }

  // BullMQ gives each worker a second connection with these same options.
  const connection = new Redis(url, {
    maxRetriesPerRequest: null,
    socketTimeout: REDIS_SILENCE_MS,
    retryStrategy: () => (isClosed ? null : REDIS_RECONNECT_MS),
    reconnectOnError: mustReconnect,
  });
  connection.on('error', (err) => log.debug({ err }, 'Redis is not available'));
  const options = { connection, prefix: `{gudang-${installation_id}}` };
  return {
    prepare: async () => {},
    open: (name, concurrency, process) => ({
      queue: new Queue(name, options),
      worker: new PacedWorker(name, process, { ...options, concurrency, autorun: false }),
    }),
    async close() {
      isClosed = true;
      connection.disconnect();
    },
  };
}

export function onPostgres(database: Database): Backend {
  const connection = database.poolFor('bullmq', POSTGRES_CONNECTIONS);
  let migrating: Promise<unknown> | undefined;

  async function migrate(): Promise<void> {
    const client = await connection.connect();
    await runMigrations(client).finally(() => client.release());
  }

  return {
    prepare() {
      migrating ??= migrate().catch((error: unknown) => {
        migrating = undefined;
        throw error;
      });
      return migrating;
    },
    open: (name, concurrency, process) => ({
      queue: new Queue(name, { connection }, createPostgresBackend),
      worker: new PacedWorker(
        name,
        process,
        { connection, concurrency, autorun: false },
        createPostgresBackend,
      ),
    }),
    close: () => connection.end(),
  };
}
