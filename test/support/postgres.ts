import { randomBytes } from 'node:crypto';
import { resolve } from 'node:path';
import { connect } from '@gudang/database/connect';
import { useEmbeddedPostgres } from '@gudang/database/embedded/embedded-postgres';
import { migrate } from '@gudang/database/migrate';
import { createSnapshotTable } from '@gudang/journal/writer/snapshots';
import pg from 'pg';
import { pino } from 'pino';

export const log = pino({ level: process.env.GUDANG_TEST_LOG_LEVEL ?? 'silent' }, process.stderr);

export async function query(url: string, text: string, values = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/**
 * The URL of a Postgres that lasts as long as the test: the runner's, or one of its own when a file is run alone.
 * That one keeps its folder, so that the next run adopts and stops a server that a killed debugger left behind.
 */
export async function postgresServer(t) {
  if (process.env.GUDANG_TEST_DATABASE_URL) return process.env.GUDANG_TEST_DATABASE_URL;
  const { url, release } = await useEmbeddedPostgres(
    resolve('node_modules/.cache/gudang-test-postgres'),
    log,
  );
  t.teardown(release);
  return url;
}

/** An empty database that lasts as long as the test. Teardowns run in reverse, so it goes last. */
export async function emptyDatabase(t) {
  const server = await postgresServer(t);
  const name = `test_${randomBytes(8).toString('hex')}`;
  await query(server, `CREATE DATABASE ${name}`);
  t.teardown(() => query(server, `DROP DATABASE ${name} WITH (FORCE)`));
  const url = new URL(server);
  url.pathname = name;
  return url.href;
}

export async function migratedDatabase(t) {
  const database = connect(await emptyDatabase(t), log);
  t.teardown(() => database.close());
  await migrate(database.db);
  await createSnapshotTable(database.db);
  return database;
}
