import { randomBytes } from 'node:crypto';
import { connect } from '@gudang/database/connect';
import { migrate } from '@gudang/database/migrate';
import { createSnapshotTable } from '@gudang/journal/writer/snapshots';
import pg from 'pg';
import { pino } from 'pino';

export const log = pino({ level: process.env.GUDANG_TEST_LOG_LEVEL ?? 'silent' });

export async function query(url: string, text: string, values = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text, values)).rows;
  } finally {
    await client.end();
  }
}

/** An empty database that lasts as long as the test. Teardowns run in reverse, so it goes last. */
export async function emptyDatabase(t) {
  const server = process.env.GUDANG_TEST_DATABASE_URL;
  if (!server) throw new Error('Run tests with `npm test -- FILE`, which starts Postgres');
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
