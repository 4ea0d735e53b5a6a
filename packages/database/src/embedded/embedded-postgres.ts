import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Logger } from 'pino';
import { keptSecret } from '../kept-secret.ts';
import { isOutage } from '../outage.ts';
import { Cluster } from './cluster.ts';

const USER = 'gudang';
const IN_USE_LOCK = "hashtext('gudang'), hashtext('embedded')";
const MAX_LAUNCHES = 10;
const RELAUNCH_DELAY_MS = 1000;
/** Long enough for crash recovery. */
const START_TIMEOUT_MS = 300_000;
const ANSWER_WITHIN_MS = 5000;
const LOOK_AGAIN_MS = 25;
/** How a server that is starting turns everyone away. */
const NOT_YET_OPEN = /^(57P03|ECONNREFUSED)$/;

export interface EmbeddedPostgres {
  url: string;
  release(): Promise<void>;
}

/**
 * Joins the embedded Postgres of a data folder, starting it if need be, and starts it again if it
 * dies. Each process that uses it holds a shared lock, and the last one to leave shuts it down: so
 * commands work beside a running server, and a server left behind by `kill -9` is adopted. The signal
 * interrupts only the start.
 */
export async function useEmbeddedPostgres(
  dataDir: string,
  log: Logger,
  signal?: AbortSignal,
): Promise<EmbeddedPostgres> {
  const password = keptSecret(dataDir, 'postgres-password');
  const urlAt = (port: number): string => `postgres://${USER}:${password}@127.0.0.1:${port}/postgres`;
  const cluster = new Cluster(dataDir);
  await cluster.createIfAbsent(USER, password, signal);

  let holder: pg.Client | undefined;
  let isReleased = false;
  let rejoining: Promise<unknown> = Promise.resolve();

  async function hold(port: number): Promise<void> {
    const client = new pg.Client({
      connectionString: urlAt(port),
      connectionTimeoutMillis: ANSWER_WITHIN_MS,
      query_timeout: ANSWER_WITHIN_MS,
    });
    client.on('error', () => {});
    try {
      await client.connect();
      await client.query(`SELECT pg_advisory_lock_shared(${IN_USE_LOCK})`);
    } catch (error) {
      await client.end();
      throw error;
    }
    holder = client.on('end', () => {
      holder = undefined;
      if (!isReleased) rejoining = rejoin(port);
    });
  }

  async function join(interruption?: AbortSignal): Promise<number> {
    const deadline = Date.now() + START_TIMEOUT_MS;
    let launches = 0;
    let launchedAt = 0;
    while (Date.now() < deadline && !isReleased) {
      interruption?.throwIfAborted();
      const server = cluster.running();
      if (server?.port) {
        try {
          await hold(server.port);
          return server.port;
        } catch (error) {
          if (!isOutage(error)) throw error;
        }
      } else if (!server && Date.now() - launchedAt > RELAUNCH_DELAY_MS) {
        if (++launches > MAX_LAUNCHES) break;
        await cluster.launch();
        launchedAt = Date.now();
      }
      await sleep(LOOK_AGAIN_MS);
    }
    throw cluster.failure('The embedded Postgres did not start');
  }

  async function rejoin(port: number): Promise<void> {
    log.warn('the embedded Postgres went away; starting it again');
    while (!holder && !isReleased) {
      const newPort = await join().catch(async (err: unknown) => {
        if (isReleased) return port;
        log.error({ err }, 'the embedded Postgres is still down');
        return sleep(RELAUNCH_DELAY_MS, port);
      });
      // Thrown outside this promise, so that it stops the process: its pools know only the old port.
      if (newPort !== port) {
        setImmediate(() => {
          throw new Error(`Another program took the embedded Postgres's port ${port}. Start Gudang again.`);
        });
      }
    }
  }

  /** Only the lock can say who else uses a server. One that is still starting has no users. */
  async function holdOrShutDown(): Promise<void> {
    const deadline = Date.now() + ANSWER_WITHIN_MS;
    while (cluster.isLaunching() && Date.now() < deadline) await sleep(LOOK_AGAIN_MS);
    const port = cluster.running()?.port;
    if (!port) return;
    await hold(port).catch(async (error: NodeJS.ErrnoException) => {
      if (NOT_YET_OPEN.test(error.code ?? '') && cluster.running()) await cluster.shutDown();
    });
  }

  async function release(): Promise<void> {
    isReleased = true;
    await rejoining;
    if (!holder) await holdOrShutDown();
    if (!holder) return;
    const client = holder;
    try {
      await client.query(`SELECT pg_advisory_unlock_shared(${IN_USE_LOCK})`);
      const { rows } = await client.query(`SELECT pg_try_advisory_lock(${IN_USE_LOCK}) AS is_last`);
      if (rows[0].is_last) await cluster.shutDown();
    } finally {
      await client.end();
    }
  }

  try {
    return { url: urlAt(await join(signal)), release };
  } catch (error) {
    await release().catch((err: unknown) => log.error({ err }, 'the embedded Postgres was not stopped'));
    throw error;
  }
}
