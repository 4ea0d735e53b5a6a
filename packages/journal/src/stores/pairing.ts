import type { Db } from '@gudang/database/connect';
import { PLATFORM } from '../names.ts';
import { type JournalStore, StoreOutage } from './store.ts';

const WHERE = { postgres: 'in Postgres', eventstore: 'in EventStoreDB' };

/** A store is known by its kind and the hash of its first event. An empty one has no origin yet. */
async function originOf(store: JournalStore): Promise<string | undefined> {
  const first = await store.placeAt(PLATFORM, 1);
  return first.revision === 0 ? undefined : `${store.kind}:${first.hash}`;
}

/** Ties a database to the store that its read models come from, and refuses any other. */
export async function pairWithStore(db: Db, store: JournalStore): Promise<void> {
  const origin = await originOf(store);
  if (origin) {
    await db
      .insertInto('installation')
      .values({ name: 'journal_store', value: origin })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
  const problem = await mismatchOf(db, store);
  if (problem) throw new Error(problem);
}

/**
 * For a running process. A store that lacks even the first event is most likely on the wrong disk, so it
 * counts as away and not as having lost everything.
 */
export async function refuseOtherStore(db: Db, store: JournalStore): Promise<void> {
  const problem = await mismatchOf(db, store);
  if (problem) throw new StoreOutage(problem);
}

async function mismatchOf(db: Db, store: JournalStore): Promise<string | undefined> {
  const paired = await db
    .selectFrom('installation')
    .select('value')
    .where('name', '=', 'journal_store')
    .executeTakeFirst();
  if (!paired || paired.value === (await originOf(store))) return undefined;
  const kind = paired.value.split(':')[0] as JournalStore['kind'];
  return (
    `This database's read models came from journals ${WHERE[kind]}, and the ones ${WHERE[store.kind]} ` +
    'that the settings now name are not those. Set EVENTSTORE_URL and GUDANG_EVENTSTORE_PREFIX as they ' +
    'were. To move to the other store, run `gudang backup FILE` with those settings, then `gudang restore FILE` ' +
    'with the new ones and an empty database (a new DATABASE_URL or GUDANG_DATA_DIR).'
  );
}
