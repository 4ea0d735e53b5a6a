import { MIGRATION_NAMES } from '@gudang/database/migrate';
import { EMPTY_HEAD, MAX_APPEND_BYTES, type SealedEvent } from '@gudang/journal/envelope';
import { journalOf } from '@gudang/journal/names';
import { lossThatTook } from '@gudang/journal/places/losses';
import { pairWithStore } from '@gudang/journal/stores/pairing';
import type { JournalStore } from '@gudang/journal/stores/store';
import { rewindEndpoint } from '@gudang/worker/webhooks/orders';
import { sql } from 'kysely';
import { recordOrphans } from '../breaks.ts';
import { type Installation, RESTORING } from '../installation.ts';
import { withProgress } from '../progress.ts';
import { runRebuild } from '../rebuild.ts';
import { entriesOf, type Header } from './format.ts';

const ROW_BATCH_CHARACTERS = 1 << 20;

/** Appends whole commands, as many at a time as fit. What an interrupted restore appended is passed over. */
class Appender {
  readonly #store: JournalStore;
  #journal = '';
  #head = EMPTY_HEAD;
  #command: SealedEvent[] = [];
  #batch: SealedEvent[] = [];
  #bytes = 0;

  constructor(store: JournalStore) {
    this.#store = store;
  }

  async add(event: SealedEvent): Promise<void> {
    const { journal, revision, last } = event.envelope;
    if (journal !== this.#journal) {
      await this.flush();
      this.#journal = journal;
      this.#head = await this.#store.head(journal);
    }
    if (revision <= this.#head.revision) return;
    this.#command.push(event);
    if (!last) return;
    const bytes = this.#command.reduce((sum, one) => sum + one.bytes, 0);
    if (this.#bytes + bytes > MAX_APPEND_BYTES) await this.flush();
    this.#batch.push(...this.#command.splice(0));
    this.#bytes += bytes;
  }

  async flush(): Promise<void> {
    const events = this.#batch.splice(0);
    if (events.length > 0 && (await this.#store.append(this.#journal, this.#head, events)) === 'conflict')
      throw new Error(`Something else is writing to ${this.#journal}`);
    this.#head = events.at(-1)?.envelope ?? this.#head;
    this.#bytes = 0;
  }
}

interface Contents {
  header: Header;
  sha256: string;
  /** Set if a chain in it is broken. */
  break_at?: number;
}

async function check(path: string): Promise<Contents> {
  const found = {};
  for await (const entry of entriesOf(path))
    if ('header' in entry || 'sha256' in entry || 'break_at' in entry) Object.assign(found, entry);
  const { header } = found as Contents;
  if (!header.migrations.every((name) => MIGRATION_NAMES.includes(name)))
    throw new Error(`${path} cannot be restored: a later release of Gudang wrote it`);
  return found as Contents;
}

/** Marks the database, so that nothing starts on half a restore and the same file can finish it. */
async function claim(
  { database: { db }, store }: Installation,
  header: Header,
  sha256: string,
): Promise<void> {
  const begun = await db
    .selectFrom('installation')
    .select('value')
    .where('name', '=', RESTORING)
    .executeTakeFirst();
  if (begun?.value === sha256) return;
  if (begun)
    throw new Error('The restore of another backup was begun here. Finish that one, or use an empty store.');
  for (const journal of Object.keys(header.heads)) {
    if ((await store.head(journal)).revision > 0)
      throw new Error(`The store is not empty: it already holds ${journal}. Restore into a new one.`);
  }
  if (await db.selectFrom('credentials').select('id').limit(1).executeTakeFirst())
    throw new Error('The database is not empty. Restore into a new one.');
  await db.insertInto('installation').values({ name: RESTORING, value: sha256 }).execute();
}

async function load(
  { database: { db }, store }: Installation,
  path: string,
  onEvent: () => void,
): Promise<void> {
  const appender = new Appender(store);
  let batch = { table: '', rows: [] as string[], characters: 0 };
  async function flushRows(): Promise<void> {
    if (batch.rows.length === 0) return;
    const table = sql.table(batch.table);
    await sql`
      INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, ${`[${batch.rows}]`})
      ON CONFLICT DO NOTHING`.execute(db);
  }
  for await (const entry of entriesOf(path)) {
    if ('table' in entry) {
      if (entry.table !== batch.table || batch.characters > ROW_BATCH_CHARACTERS) {
        await flushRows();
        batch = { table: entry.table, rows: [], characters: 0 };
      }
      const row = JSON.stringify(entry.row);
      batch.rows.push(row);
      batch.characters += row.length;
    } else if ('event' in entry) {
      await appender.add(entry.event);
      onEvent();
    }
  }
  await flushRows();
  await appender.flush();
}

/** The tables were read a moment after the journals, and may know of events that the backup lacks. */
async function forgetLaterEvents(installation: Installation, { heads }: Header): Promise<void> {
  const { db } = installation.database;
  for (const endpoint of await db.selectFrom('webhook_endpoints').selectAll().execute()) {
    const journal = journalOf(endpoint.tenant_id);
    const head = heads[journal] ?? 0;
    const loss = await lossThatTook(db, journal, {
      revision: endpoint.read_through,
      hash: endpoint.read_hash,
    });
    if (loss || endpoint.read_through > head)
      await rewindEndpoint(installation, endpoint, loss ? loss.from_revision - 1 : head);
  }
}

export async function restore(installation: Installation, path: string): Promise<string> {
  const { database, store } = installation;
  const { header, sha256, break_at } = await check(path);
  await claim(installation, header, sha256);
  const total = Object.values(header.heads).reduce((sum, head) => sum + head, 0);
  let done = 0;
  await withProgress((onProgress) => load(installation, path, () => onProgress(++done, total)));
  await pairWithStore(database.db, store);
  const breakLines = break_at ? await recordOrphans(installation) : [];
  await forgetLaterEvents(installation, header);
  await runRebuild(installation);
  await database.db.deleteFrom('installation').where('name', '=', RESTORING).execute();
  const summary = `Restored ${total} events of ${Object.keys(header.heads).length} journals, as of ${header.created_at}.`;
  return [summary, ...breakLines].join('\n');
}
