import { parseExact } from '@gudang/domain/values/exact-json';
import { Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import type { Logger } from 'pino';
import { Notifications } from './notifications.ts';
import type { Tables } from './tables.ts';

export type Db = Kysely<Tables>;

export interface Database {
  url: string;
  db: Db;
  /** For the API's queries: with a time limit, and on a pool of its own so that slow ones hold up no command. */
  readers: Db;
  /** For prepared statements, which Kysely does not offer. */
  pool: pg.Pool;
  notifications: Notifications;
  /** A pool of its own, for connections that wait on a lock while the holder needs the main pool. */
  lockPool: pg.Pool;
  /** For when the pools' connections may still lead to a server that has been replaced. */
  onNewConnection<Result>(work: (client: pg.Client) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

const QUERY_TIMEOUT_MS = 30_000;

const { builtins } = pg.types;
const parsers: Record<number, (text: string) => unknown> = {
  [builtins.INT8]: Number,
  [builtins.DATE]: (text) => text,
  [builtins.TIMESTAMPTZ]: (text) => new Date(text).toISOString(),
  [builtins.JSONB]: parseExact,
};

export function connect(url: string, log: Logger): Database {
  const config: pg.PoolConfig = {
    connectionString: url,
    application_name: 'gudang',
    options: '-c search_path=gudang,read_models -c TimeZone=UTC -c DateStyle=ISO -c jit=off -c work_mem=32MB',
    connectionTimeoutMillis: 5000,
    // A new connection costs a process, a sign-in and its prepared statements.
    idleTimeoutMillis: 120_000,
    keepAlive: true,
    types: { getTypeParser: (oid: number) => parsers[oid] ?? pg.types.getTypeParser(oid) },
  };
  const openPool = (max: number, statement_timeout?: number): pg.Pool =>
    new pg.Pool({ ...config, max, statement_timeout })
      .on('error', (err) => log.warn({ err }, 'an idle Postgres connection was lost'))
      // A connection that dies while checked out fails its next query; unheard, it would end the process.
      .on('connect', (client) => client.on('error', () => {}));
  const pool = openPool(12);
  const readerPool = openPool(8, QUERY_TIMEOUT_MS);
  const lockPool = openPool(4);
  const notifications = new Notifications(config, pool, log);
  return {
    url,
    db: new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) }),
    readers: new Kysely<Tables>({ dialect: new PostgresDialect({ pool: readerPool }) }),
    pool,
    lockPool,
    notifications,
    async onNewConnection(work) {
      const client = new pg.Client({ ...config, query_timeout: 5000 }).on('error', () => {});
      try {
        await client.connect();
        return await work(client);
      } finally {
        void client.end();
      }
    },
    async close() {
      await Promise.all([notifications.close(), pool.end(), readerPool.end(), lockPool.end()]);
    },
  };
}
