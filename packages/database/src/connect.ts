import { parseExact } from '@gudang/domain/values/exact-json';
import { Kysely, PostgresDialect, type PostgresPool, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import type { Logger } from 'pino';
import { readAddress, type SessionSettings } from './connections/address.ts';
import { Connection, type ConnectionConfig } from './connections/connection.ts';
import { Pools } from './connections/pools.ts';
import { Watchdog } from './connections/watchdog.ts';
import { Notifications } from './notifications.ts';
import type { Tables } from './tables.ts';
import { waitAtMost } from './waiting.ts';

export type Db = Kysely<Tables>;

export interface Database {
  /** Without the operator's settings, which are for Gudang's own sessions. */
  url: string;
  db: Db;
  /** For the API's queries: with a time limit, and on a pool of its own so that slow ones hold up no command. */
  readers: Db;
  readerPool: pg.Pool;
  /** For prepared statements, which Kysely does not offer. */
  pool: pg.Pool;
  notifications: Notifications;
  /** A pool of its own, for connections that wait on a lock while the holder needs the main pool. */
  lockPool: pg.Pool;
  /** A pool for a library that keeps its tables in a schema of its own, and expects pg's usual types. */
  poolFor(schema: string, max: number): pg.Pool;
  /** For when the pools' connections may still lead to a server that has been replaced. A statement gets 5 s. */
  onNewConnection<Result>(work: (client: pg.Client) => Promise<Result>): Promise<Result>;
  /** Runs `work` on one new connection, with no time limit. What it sets or locks there ends with it. */
  alone<Result>(work: (db: Db) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

const NEW_CONNECTION_QUERY_MS = 5000;
const CLOSE_WITHIN_MS = 1000;

/** The operator's settings come before these. */
const PREFERRED: SessionSettings = {
  jit: 'off',
  work_mem: '32MB',
  // So that Postgres frees the locks of a machine that has vanished within a minute, and not two hours.
  tcp_keepalives_idle: '30',
  tcp_keepalives_interval: '10',
  tcp_keepalives_count: '3',
};
const PREFERRED_FOR_READERS: SessionSettings = {
  statement_timeout: '30s',
  idle_in_transaction_session_timeout: '60s',
};

/** These come before the operator's: Gudang's statements and parsers are wrong without them. */
const REQUIRED: SessionSettings = { search_path: 'gudang,read_models', timezone: 'UTC', datestyle: 'ISO' };

const IN_UTC = /^\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(\.\d+)?\+00$/;

/** A page has dozens of instants, and going through a `Date` costs several times as much as cutting the text. */
function isoInstant(text: string): string {
  if (!IN_UTC.test(text)) return new Date(text).toISOString();
  const milliseconds = text.slice(20, -3).padEnd(3, '0').slice(0, 3);
  return `${text.slice(0, 10)}T${text.slice(11, 19)}.${milliseconds}Z`;
}

const { builtins } = pg.types;
const parsers: Record<number, (text: string) => unknown> = {
  [builtins.INT8]: Number,
  [builtins.DATE]: (text) => text,
  [builtins.TIMESTAMPTZ]: isoInstant,
  [builtins.JSONB]: parseExact,
};

function kyselyOn(pool: PostgresPool): Db {
  return new Kysely<Tables>({ dialect: new PostgresDialect({ pool }) });
}

/** Kysely for one connection, which stays its owner's to release. */
export function kyselyThrough(query: (text: string, values: unknown[]) => Promise<pg.QueryResult>): Db {
  // Kysely takes only a pool. Its type also wants cursors, which it uses only when it is given a cursor class.
  const client = { query, release(): void {} } as unknown as PostgresPoolClient;
  return kyselyOn({ connect: async () => client, end: async () => {} });
}

async function using<Result>(
  connection: Connection,
  work: (connection: Connection) => Promise<Result>,
): Promise<Result> {
  await connection.connect();
  try {
    return await work(connection);
  } finally {
    await connection.end();
  }
}

export function connect(url: string, log: Logger): Database {
  const address = readAddress(url);
  const config: ConnectionConfig = {
    connectionString: address.url,
    application_name: 'gudang',
    keepAlive: true,
    types: { getTypeParser: (oid: number) => parsers[oid] ?? pg.types.getTypeParser(oid) },
    settings: { ...PREFERRED, ...address.settings, ...REQUIRED },
    onOpening(connection) {
      watchdog.watch(connection);
      pools.makeRoomFor(connection);
    },
    onOpen: (connection) => watchdog.dropOtherServers(connection),
    onCrowded: () => pools.makeRoom(),
  };
  const newConnection = (): Connection =>
    new Connection({ ...config, query_timeout: NEW_CONNECTION_QUERY_MS });
  const watchdog = new Watchdog(newConnection, log);
  const pools = new Pools(log);
  const pool = pools.open(config, 12);
  const readerPool = pools.open(
    { ...config, pipeline: true, settings: { ...PREFERRED_FOR_READERS, ...config.settings } },
    8,
  );
  const notifications = new Notifications(newConnection, pool, log);
  return {
    url: address.url,
    db: kyselyOn(pool),
    readers: kyselyOn(readerPool),
    readerPool,
    pool,
    lockPool: pools.open(config, 4),
    notifications,
    poolFor: (schema, max) =>
      pools.open({ ...config, types: undefined, settings: { ...config.settings, search_path: schema } }, max),
    onNewConnection: (work) => using(newConnection(), work),
    alone: (work) =>
      using(new Connection(config), (connection) =>
        kyselyThrough((text, values) => connection.query(text, values))
          .connection()
          .execute(work),
      ),
    async close() {
      await waitAtMost(CLOSE_WITHIN_MS, Promise.all([notifications.close(), pools.end()]));
      watchdog.close();
    },
  };
}
