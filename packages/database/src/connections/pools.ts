import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Logger } from 'pino';
import { isCrowded } from '../outage.ts';
import { CONNECT_WITHIN_MS, Connection, type ConnectionConfig } from './connection.ts';

const ASK_AGAIN_MS = 250;
/** A new connection costs a process, a sign-in and its prepared statements. */
const KEEP_IDLE_MS = 120_000;
/** A pooler keeps the process, and has other clients that wait for it. */
const KEEP_IDLE_AT_POOLER_MS = 1000;

type OnConnect = (error: Error | undefined, client: pg.PoolClient | undefined, release: () => void) => void;

/** A pool that waits its turn when Postgres has no connection to spare. */
class PatientPool extends pg.Pool {
  override connect(): Promise<pg.PoolClient>;
  override connect(callback: OnConnect): void;
  override connect(callback?: OnConnect): Promise<pg.PoolClient> | undefined {
    const deadline = performance.now() + CONNECT_WITHIN_MS;
    if (!callback) {
      return new Promise((resolve, reject) =>
        this.#connectBy(deadline, (error, client) => (client ? resolve(client) : reject(error))),
      );
    }
    this.#connectBy(deadline, callback);
    return undefined;
  }

  closeIdle(): void {
    for (let spare = this.idleCount - this.waitingCount; spare > 0; spare--)
      super.connect((_error, client) => client?.release(true));
  }

  #connectBy(deadline: number, callback: OnConnect): void {
    super.connect((error, client, release) => {
      if (!isCrowded(error) || performance.now() > deadline) return callback(error, client, release);
      void sleep(ASK_AGAIN_MS).then(() => this.#connectBy(deadline, callback));
    });
  }
}

/**
 * The pools of one process. Together they may want more connections than a role's limit or a pooler
 * allows, so while one of them is kept waiting, none keeps a connection that it is done with.
 */
export class Pools {
  readonly #pools: PatientPool[] = [];
  readonly #log: Logger;
  #isThroughPooler = false;
  #crowding: NodeJS.Timeout | undefined;

  constructor(log: Logger) {
    this.#log = log;
  }

  open(config: ConnectionConfig, max: number): pg.Pool {
    const pool = new PatientPool({
      ...config,
      max,
      // pg's types say that a client takes no argument, though the pool hands it its own options.
      Client: Connection as unknown as new () => pg.Client,
      connectionTimeoutMillis: CONNECT_WITHIN_MS,
      idleTimeoutMillis: KEEP_IDLE_MS,
    });
    pool.on('error', (err) => this.#log.warn({ err }, 'an idle Postgres connection was lost'));
    pool.on('connect', (client) => {
      if (!(client instanceof Connection && client.isThroughPooler)) return;
      this.#isThroughPooler = true;
      pool.options.idleTimeoutMillis = KEEP_IDLE_AT_POOLER_MS;
    });
    this.#pools.push(pool);
    return pool;
  }

  /** A pooler that is full does not refuse a connection, but leaves its first statement waiting. */
  makeRoomFor(connection: Connection): void {
    if (!this.#isThroughPooler) return;
    const timer = setInterval(() => {
      if (connection.backend || connection.connection.stream.destroyed) clearInterval(timer);
      else this.makeRoom();
    }, ASK_AGAIN_MS).unref();
  }

  async end(): Promise<void> {
    await Promise.all(this.#pools.filter((pool) => !pool.ending).map((pool) => pool.end()));
  }

  makeRoom(): void {
    for (const pool of this.#pools) {
      pool.options.maxUses = 1;
      pool.closeIdle();
    }
    clearTimeout(this.#crowding);
    this.#crowding = setTimeout(() => {
      for (const pool of this.#pools) pool.options.maxUses = Number.POSITIVE_INFINITY;
    }, 2 * ASK_AGAIN_MS).unref();
  }
}
