import { type Migration, Migrator, sql } from 'kysely';
import type { Database, Db } from './connect.ts';
import { core } from './migrations/001-core.ts';
import { identity } from './migrations/002-identity.ts';
import { history } from './migrations/003-history.ts';
import { places } from './migrations/004-places.ts';
import { delivery } from './migrations/005-delivery.ts';
import { folding } from './migrations/006-folding.ts';

const OLDEST_POSTGRES = 15;

/** A released migration is never edited: a change is a new one at the end. */
const MIGRATIONS: Record<string, string | (() => string)> = {
  '001-core': core,
  '002-identity': identity,
  '003-history': history,
  '004-places': places,
  '005-delivery': delivery,
  '006-folding': folding,
};

export const MIGRATION_NAMES = Object.keys(MIGRATIONS);

/** Runs `work` while no other process changes the schema. The lock ends with its connection. */
export function withSchemaLock<Result>(
  database: Database,
  work: (db: Db) => Promise<Result>,
): Promise<Result> {
  return database.alone(async (db) => {
    // An operator's time limits are meant for daily work, and a migration that they cut off would never end.
    await sql`SET statement_timeout = 0; SET lock_timeout = 0`.execute(db);
    await sql`SELECT pg_advisory_lock(hashtext('gudang'), hashtext('schema'))`.execute(db);
    return work(db);
  });
}

async function refuseUnfitServer(db: Db): Promise<void> {
  const { rows } = await sql<{ major: number; encoding: string }>`
    SELECT current_setting('server_version_num')::int / 10000 AS major,
           current_setting('server_encoding') AS encoding`.execute(db);
  const { major = 0, encoding } = rows[0] ?? {};
  if (major < OLDEST_POSTGRES) {
    throw new Error(`DATABASE_URL names Postgres ${major}; Gudang needs ${OLDEST_POSTGRES} or newer`);
  }
  if (encoding !== 'UTF8') throw new Error(`DATABASE_URL names a database in ${encoding}; Gudang needs UTF8`);
}

/** Brings the `gudang` schema up to date, and returns the names of the migrations that ran. */
export async function migrate(db: Db): Promise<string[]> {
  await refuseUnfitServer(db);
  await sql`CREATE SCHEMA IF NOT EXISTS gudang; CREATE SCHEMA IF NOT EXISTS read_models`.execute(db);
  const migrations = Object.entries(MIGRATIONS).map(([name, statements]): [string, Migration] => [
    name,
    {
      async up(transaction): Promise<void> {
        await sql.raw(typeof statements === 'string' ? statements : statements()).execute(transaction);
      },
    },
  ]);
  const { error, results = [] } = await new Migrator({
    db,
    migrationTableSchema: 'gudang',
    migrationTableName: 'migrations',
    migrationLockTableName: 'migrations_lock',
    provider: { getMigrations: async () => Object.fromEntries(migrations) },
  }).migrateToLatest();
  if (/previously executed migration/.test(String(error)))
    throw new Error('A later release of Gudang migrated this database. Run that release.', { cause: error });
  if (error) throw error;
  return results.map((result) => result.migrationName);
}
