import type { Db } from '@gudang/database/connect';
import { PLATFORM } from '../names.ts';
import type { JournalStore } from './store.ts';

const WHERE = { postgres: 'in Postgres', eventstore: 'in EventStoreDB' };

/**
 * Ties a database to the store that its read models come from, and refuses any other. A store is
 * known by its kind and the hash of its first event, so an empty one is tied once it has an event.
 */
export async function pairWithStore(db: Db, store: JournalStore): Promise<void> {
  const { events } = await store.read(PLATFORM, 0, 1);
  const origin = events[0] && `${store.kind}:${events[0].hash}`;
  if (origin) {
    await db
      .insertInto('installation')
      .values({ name: 'journal_store', value: origin })
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
  const paired = await db
    .selectFrom('installation')
    .select('value')
    .where('name', '=', 'journal_store')
    .executeTakeFirst();
  if (!paired || paired.value === origin) return;
  const kind = paired.value.split(':')[0] as JournalStore['kind'];
  throw new Error(
    `This database's read models came from journals ${WHERE[kind]}, and the ones ${WHERE[store.kind]} ` +
      'that the settings now name are not those. Set EVENTSTORE_URL and GUDANG_EVENTSTORE_PREFIX as they ' +
      'were. To move to the other store, run `gudang backup FILE` with those settings, then `gudang restore FILE` ' +
      'with the new ones and an empty database (a new DATABASE_URL or GUDANG_DATA_DIR).',
  );
}
