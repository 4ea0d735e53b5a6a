import type { Database } from '@gudang/database/connect';
import { channelName } from '@gudang/database/notifications';
import { prepared } from '@gudang/database/prepared';
import { EMPTY_HEAD, type Head, type SealedEvent } from '../envelope.ts';
import { assertAppendable, BUSY_EVENTS, type JournalStore, MAX_PAGE_BYTES } from './store.ts';

const UNIQUE_VIOLATION = '23505';
const QUIET_MS = 100;

// An event is written with its hash last. The search through all of it is for rows that were loaded by hand.
const HASH = `CASE WHEN starts_with(right(event, 75), ',"hash":"') THEN left(right(event, 66), 64)
  ELSE substring(event FROM '"hash":"([0-9a-f]{64})"') END`;

// The primary key refuses a stale writer. The EXISTS refuses one whose head the journal does not hold.
const insertEvents = prepared(
  'journal_append',
  `WITH added AS (
     INSERT INTO journal_events (journal, revision, event)
     SELECT $1, $2::bigint + place, event FROM string_to_table($3, E'\\n') WITH ORDINALITY AS e(event, place)
     WHERE $2 = 0 OR EXISTS (SELECT FROM journal_events WHERE journal = $1 AND revision = $2 AND ${HASH} = $5)
     RETURNING 1)
   SELECT CASE WHEN $4 THEN pg_notify(${channelName('appended')}, $1) END FROM (SELECT FROM added LIMIT 1) AS some_added`,
);

// Locking the row makes this a write, so its commit waits for a synchronous standby as an append's does.
// A primary that has crashed and come back can show events that no standby has yet.
const lockPlace = prepared<{ is_head: boolean }>(
  'journal_confirm',
  `SELECT NOT EXISTS (SELECT FROM journal_events WHERE journal = $1 AND revision = $2 + 1) AS is_head
   FROM journal_events WHERE journal = $1 AND revision = $2::bigint AND ${HASH} = $3 FOR KEY SHARE`,
);

const selectPage = prepared<{ event: string; bytes: number }>(
  'journal_read',
  `SELECT event, bytes FROM (
     SELECT event, sum(octet_length(event)) OVER (ORDER BY revision ROWS UNBOUNDED PRECEDING) AS bytes
     FROM journal_events WHERE journal = $1 AND revision > $2 AND revision <= $3 ORDER BY revision) AS page
   WHERE bytes - octet_length(event) < ${MAX_PAGE_BYTES}`,
);

const PLACE_AT = `SELECT revision, ${HASH} AS hash FROM journal_events
  WHERE journal = $1 AND revision <= $2 ORDER BY revision DESC LIMIT 1`;

const selectPlace = prepared<Head>('journal_place', PLACE_AT);

export function postgresStore(database: Database): JournalStore {
  const quiet = new Map<string, { timer: NodeJS.Timeout; isOwed: boolean }>();

  /** A notification wakes every listener, so a busy journal's appends share one for a while. */
  function mustAnnounce(journal: string, events: unknown[]): boolean {
    if (events.length < BUSY_EVENTS) return true;
    const spell = quiet.get(journal);
    if (spell) spell.isOwed = true;
    else quiet.set(journal, { timer: setTimeout(endQuiet, QUIET_MS, journal), isOwed: false });
    return !spell;
  }

  function endQuiet(journal: string): void {
    const spell = quiet.get(journal);
    clearTimeout(spell?.timer);
    quiet.delete(journal);
    if (spell?.isOwed) database.notifications.send('appended', journal);
  }

  async function placeAt(journal: string, revision: number): Promise<Head> {
    return (await selectPlace(database, [journal, revision])).rows[0] ?? EMPTY_HEAD;
  }

  return {
    kind: 'postgres',
    doubt_ms: 0,

    async append(journal, head, events) {
      assertAppendable(events);
      try {
        const lines = events.map((event) => event.json).join('\n');
        const { rowCount } = await insertEvents(database, [
          journal,
          head.revision,
          lines,
          mustAnnounce(journal, events),
          head.hash,
        ]);
        return rowCount ? 'appended' : 'conflict';
      } catch (error) {
        if ((error as { code?: string }).code !== UNIQUE_VIOLATION) throw error;
        const { revision, hash } = (events.at(-1) as SealedEvent).envelope;
        const found = await lockPlace(database, [journal, revision, hash]);
        return found.rowCount ? 'appended' : 'conflict';
      }
    },

    async confirm(journal, { revision, hash }) {
      if (revision === 0) return (await placeAt(journal, 1)).revision === 0;
      const { rows } = await lockPlace(database, [journal, revision, hash]);
      return rows[0]?.is_head === true;
    },

    async read(journal, after, limit) {
      const { rows } = await selectPage(database, [journal, after, after + limit]);
      return {
        events: rows.map((row) => JSON.parse(row.event)),
        mayHaveMore: rows.length === limit || (rows.at(-1)?.bytes ?? 0) >= MAX_PAGE_BYTES,
      };
    },

    head: (journal) => placeAt(journal, Number.MAX_SAFE_INTEGER),

    placeAt,

    // No connection is made to a standby.
    askAgain: (journal, revision) =>
      database.onNewConnection(async (client) => {
        return (await client.query<Head>(PLACE_AT, [journal, revision])).rows[0] ?? EMPTY_HEAD;
      }),

    warning: async () => undefined,

    watch: ({ onAppend, onConnected }) =>
      database.notifications.listen('appended', { onMessage: onAppend, onConnected }),

    async close() {
      for (const journal of quiet.keys()) endQuiet(journal);
    },
  };
}
