import { createHash } from 'node:crypto';
import type { Db } from '@gudang/database/connect';
import { MIGRATION_NAMES } from '@gudang/database/migrate';
import { PasswordChanged } from '@gudang/domain/identity/user-events';
import { Chain } from '@gudang/journal/chain';
import { PLATFORM } from '@gudang/journal/names';
import { allHeads, pagesOf } from '@gudang/journal/reading';
import type { JournalStore } from '@gudang/journal/stores/store';
import { sql } from 'kysely';
import { writeWhole } from '../files.ts';
import type { Installation } from '../installation.ts';
import { FORMAT, type Header, KEPT_TABLES } from './format.ts';

const MAX_ATTEMPTS = 10;

async function* tableLines(transaction: Db): AsyncGenerator<string> {
  for (const [table, kept] of Object.entries(KEPT_TABLES)) {
    const rows = `SELECT json_build_object('table', '${table}', 'row', kept)::text AS line FROM ${table} AS kept WHERE ${kept}`;
    await sql.raw(`DECLARE ${table}_rows NO SCROLL CURSOR FOR ${rows}`).execute(transaction);
    for (;;) {
      const fetch = sql.raw<{ line: string }>(`FETCH ${table === 'images' ? 4 : 200} ${table}_rows`);
      const { rows } = await fetch.execute(transaction);
      if (rows.length === 0) break;
      yield rows.map(({ line }) => `${line}\n`).join('');
    }
  }
}

/** A change deletes the old password's hash, which the journal up to `after` would still need. */
async function hasPasswordChanged(store: JournalStore, after: number): Promise<boolean> {
  for await (const events of pagesOf(store, PLATFORM, after, (await store.head(PLATFORM)).revision))
    if (events.some(({ type }) => type === PasswordChanged.type)) return true;
  return false;
}

/**
 * The heads are fixed first and the tables read after. A row is always written before the event that
 * names it, so the tables hold all that the journals need.
 */
export async function backUp(installation: Installation, path: string, attempt = 1): Promise<string> {
  const { database, store, now } = installation;
  const heads = await allHeads(store);
  // Most likely a wrong data folder, and it must not replace a good backup.
  if (heads.get(PLATFORM) === 0) throw new Error('The store holds no events: check the settings');
  const header: Header = {
    ...FORMAT,
    created_at: now(),
    migrations: MIGRATION_NAMES,
    heads: Object.fromEntries(heads),
  };

  async function* content(transaction: Db): AsyncGenerator<string> {
    yield `${JSON.stringify(header)}\n`;
    yield* tableLines(transaction);
    for (const [journal, head] of heads) {
      // A backup that could not be restored is refused now, rather than on the day it is needed.
      const chain = new Chain(journal);
      for await (const events of pagesOf(store, journal, 0, head))
        yield events.map((event) => `${chain.add(event).json}\n`).join('');
    }
  }
  async function* sealed(transaction: Db): AsyncGenerator<string> {
    const hash = createHash('sha256');
    for await (const text of content(transaction)) {
      hash.update(text);
      yield text;
    }
    yield `${JSON.stringify({ sha256: hash.digest('hex') })}\n`;
  }
  const isWritten = await database.db
    .transaction()
    .setIsolationLevel('repeatable read')
    .execute(async (transaction) => {
      await sql`SELECT 'the snapshot is taken now'`.execute(transaction);
      if (await hasPasswordChanged(store, heads.get(PLATFORM) ?? 0)) return false;
      await writeWhole(path, sealed(transaction), true);
      return true;
    });
  if (!isWritten && attempt === MAX_ATTEMPTS)
    throw new Error('Passwords kept changing as the backup began. Try again.');
  if (!isWritten) return backUp(installation, path, attempt + 1);
  const events = [...heads.values()].reduce((sum, head) => sum + head, 0);
  return `Wrote ${events} events of ${heads.size} journals to ${path}. It holds secrets: keep it safe.`;
}
