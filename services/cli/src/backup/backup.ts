import { createHash } from 'node:crypto';
import type { Db } from '@gudang/database/connect';
import { MIGRATION_NAMES } from '@gudang/database/migrate';
import { Chain } from '@gudang/journal/chain';
import { EMPTY_HEAD, type Envelope } from '@gudang/journal/envelope';
import { PLATFORM } from '@gudang/journal/names';
import { allHeads, countEvents, pagesOf } from '@gudang/journal/reading';
import { reportLostCheckpoints } from '@gudang/projections/runner/checkpoints';
import { sql } from 'kysely';
import { writeWhole } from '../files.ts';
import type { Installation } from '../installation.ts';
import { type BreakAhead, FORMAT, type Header, KEPT_TABLES } from './format.ts';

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

/** A break is announced on the line before its event, so that a restore accepts it and no other. */
function eventLines(chain: Chain, event: Envelope): string {
  const { json } = chain.add(event);
  if (chain.breaks.at(-1) !== event.revision) return `${json}\n`;
  const announcement: BreakAhead = { break_at: event.revision, journal: event.journal };
  return `${JSON.stringify(announcement)}\n${json}\n`;
}

/**
 * The heads are fixed first and the tables read after. A row is always written before the event that
 * names it, so the tables hold all that the journals need.
 */
export async function backUp(
  installation: Installation,
  path: string,
  past_breaks: boolean,
): Promise<string> {
  const { database, journals, now } = installation;
  await reportLostCheckpoints(database.db, journals);
  const heads = await allHeads(journals);
  // Most likely a wrong data folder, and it must not replace a good backup.
  if (heads.get(PLATFORM)?.revision === 0) throw new Error('The store holds no events: check the settings');
  const header: Header = {
    ...FORMAT,
    created_at: now(),
    migrations: MIGRATION_NAMES,
    heads: Object.fromEntries([...heads].map(([journal, { revision }]) => [journal, revision])),
  };
  const breakLines: string[] = [];

  async function* content(transaction: Db): AsyncGenerator<string> {
    yield `${JSON.stringify(header)}\n`;
    yield* tableLines(transaction);
    for (const [journal, head] of heads) {
      // A backup that could not be restored is refused now, rather than on the day it is needed.
      const chain = new Chain(journal, () => past_breaks);
      for await (const events of pagesOf(journals, journal, EMPTY_HEAD, head))
        yield events.map((event) => eventLines(chain, event)).join('');
      breakLines.push(...chain.breakLines);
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
  await database.db
    .transaction()
    .setIsolationLevel('repeatable read')
    .execute((transaction) => writeWhole(path, sealed(transaction), true));
  const summary = `Wrote ${countEvents(heads)} events of ${heads.size} journals to ${path}. It holds secrets: keep it safe.`;
  return [...breakLines, summary].join('\n');
}
