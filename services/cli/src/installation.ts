import { connect, type Database } from '@gudang/database/connect';
import { useEmbeddedPostgres } from '@gudang/database/embedded/embedded-postgres';
import { keptValue } from '@gudang/database/kept-value';
import { migrate, withSchemaLock } from '@gudang/database/migrate';
import { refuseSharedSessions } from '@gudang/database/pooler';
import { Journals } from '@gudang/journal/journals';
import { PLATFORM } from '@gudang/journal/names';
import { pairWithStore } from '@gudang/journal/stores/pairing';
import { postgresStore } from '@gudang/journal/stores/postgres';
import type { JournalStore } from '@gudang/journal/stores/store';
import { createSnapshotTable } from '@gudang/journal/writer/snapshots';
import { Writers } from '@gudang/journal/writer/writers';
import { projections } from '@gudang/projections/projections';
import { installProjections } from '@gudang/projections/runner/install';
import type { Logger } from 'pino';
import { Lifetime } from './lifetime.ts';
import type { Settings } from './settings.ts';

export interface Environment {
  settings: Settings;
  log: Logger;
  now(): string;
}

/** The stores of one Gudang, open and up to date. */
export interface Installation extends Environment {
  installation_id: string;
  database: Database;
  store: JournalStore;
  journals: Journals;
  writers: Writers;
  /** The migrations that opening it ran. */
  migrations: string[];
  /** Adds a step to `close`. Steps run in reverse, so each thing stops before what it stands on. */
  onClose(step: () => Promise<unknown>): void;
  close(): Promise<void>;
}

/** Says which setting to look at when a store does not answer. */
async function reach<Result>(variable: string, probe: () => Promise<Result>): Promise<Result> {
  try {
    return await probe();
  } catch (cause) {
    const { message, code } = cause as NodeJS.ErrnoException;
    throw new Error(`Cannot use the server that ${variable} names: ${message || code}`, { cause });
  }
}

async function openStore({ settings, log }: Environment, database: Database): Promise<JournalStore> {
  const { eventstore_url: url, eventstore_prefix: prefix } = settings;
  if (!url) return postgresStore(database);
  const { eventStore } = await import('@gudang/journal/stores/eventstore');
  return eventStore({ url, prefix, log });
}

/** The row of `installation` that marks a restore which has not finished. */
export const RESTORING = 'restoring';

export interface OpenOptions {
  /** For the commands that must work on a half-restored or a tampered store. */
  is_unchecked?: boolean;
  lifetime?: Lifetime;
}

async function refuseHalfRestored({ db }: Database): Promise<void> {
  if (await db.selectFrom('installation').select('value').where('name', '=', RESTORING).executeTakeFirst())
    throw new Error('A restore has not finished here. Run `gudang restore` again, with the same file.');
}

export async function openInstallation(
  environment: Environment,
  { is_unchecked, lifetime = new Lifetime(environment.log) }: OpenOptions = {},
): Promise<Installation> {
  const { settings, log, now } = environment;
  const { onClose, close, waitFor } = lifetime;

  try {
    let url = settings.database_url;
    if (!url) {
      lifetime.note('database', 'the embedded Postgres');
      const embedded = await useEmbeddedPostgres(settings.data_dir, log, lifetime.signal);
      lifetime.alwaysOnClose(embedded.release);
      url = embedded.url;
    }
    const database = connect(url, log);
    onClose(database.close);
    await waitFor('database', 'Postgres', () => reach('DATABASE_URL', () => refuseSharedSessions(database)));
    const migrations = await waitFor('database', 'the schema lock', () =>
      withSchemaLock(database, async (db) => {
        lifetime.note('database', 'the migrations');
        const names = await migrate(db);
        await createSnapshotTable(db);
        await installProjections(db, projections);
        return names;
      }),
    );

    const store = await waitFor('journal', 'the journal store', () =>
      reach('EVENTSTORE_URL', () => openStore(environment, database)),
    );
    onClose(store.close);
    await waitFor('journal', 'the journal store', async () => {
      await reach('EVENTSTORE_URL', () => store.head(PLATFORM));
      if (is_unchecked) return;
      await refuseHalfRestored(database);
      await pairWithStore(database.db, store);
    });

    const journals = new Journals({ database, store, log, now });
    onClose(() => journals.close());
    await waitFor('database', 'Postgres', () => journals.reloadOrphans());
    const writers = new Writers({
      database,
      journals,
      log,
      now,
      cache_bytes: settings.cache_mb * 1024 * 1024,
    });
    onClose(() => writers.close());
    const installation_id = await waitFor('database', 'Postgres', () => keptValue(database.db, 'id'));
    return {
      ...environment,
      installation_id,
      database,
      store,
      journals,
      writers,
      migrations,
      onClose,
      close,
    };
  } catch (error) {
    await close();
    throw error;
  }
}
