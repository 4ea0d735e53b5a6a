import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PASSWORD, unique } from './api.ts';
import { emptyDatabase } from './postgres.ts';

export function scratchFolder(t) {
  const folder = mkdtempSync(join(tmpdir(), 'gudang-test-'));
  t.teardown(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** GUDANG_TEST_STORE=eventstore puts the journals on EventStoreDB: the real one if named, else the stand-in. */
export async function storeSettings(t, store = process.env.GUDANG_TEST_STORE) {
  if (store !== 'eventstore') return {};
  const { eventStoreServer } = await import('./eventstore-server.ts');
  const url = process.env.GUDANG_TEST_EVENTSTORE_URL ?? (await eventStoreServer(t)).url;
  return { EVENTSTORE_URL: url, GUDANG_EVENTSTORE_PREFIX: unique('test_') };
}

/** The settings of a new installation. Every process that is given them is part of it. */
export async function newInstallation(t, settings = {}) {
  return {
    PORT: '0',
    DATABASE_URL: await emptyDatabase(t),
    GUDANG_DATA_DIR: scratchFolder(t),
    GUDANG_ADMIN_PASSWORD: PASSWORD,
    GUDANG_JWT_SECRET: 'a secret for tests, and long enough',
    GUDANG_RATE_LIMIT: '0',
    GUDANG_QUERY_WAIT_MS: '30000',
    ...(await storeSettings(t)),
    ...settings,
  };
}
