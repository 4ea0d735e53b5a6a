import type { Database } from '@gudang/database/connect';
import { channelName } from '@gudang/database/notifications';
import { prepared } from '@gudang/database/prepared';
import { assertAppendable, BUSY_EVENTS, type JournalStore, MAX_PAGE_BYTES } from './store.ts';

const UNIQUE_VIOLATION = '23505';
const QUIET_MS = 100;

// The primary key refuses a stale writer, and the EXISTS refuses one that is ahead of the journal.
const insertEvents = prepared(
  'journal_append',
  `WITH added AS (
     INSERT INTO journal_events (journal, revision, event)
     SELECT $1, $2::bigint + place, event FROM string_to_table($3, E'\\n') WITH ORDINALITY AS e(event, place)
     WHERE $2 = 0 OR EXISTS (SELECT FROM journal_events WHERE journal = $1 AND revision = $2)
     RETURNING 1)
   SELECT CASE WHEN $4 THEN pg_notify(${channelName('appended')}, $1) END FROM (SELECT FROM added LIMIT 1) AS some_added`,
);

const selectIds = prepared<{ id: string }>(
  'journal_ids',
  `SELECT event::json ->> 'id' AS id FROM journal_events
   WHERE journal = $1 AND revision > $2 AND revision <= $3 ORDER BY revision`,
);

const selectPage = prepared<{ event: string; bytes: number }>(
  'journal_read',
  `SELECT event, bytes FROM (
     SELECT event, sum(octet_length(event)) OVER (ORDER BY revision ROWS UNBOUNDED PRECEDING) AS bytes
     FROM journal_events WHERE journal = $1 AND revision > $2 AND revision <= $3 ORDER BY revision) AS page
   WHERE bytes - octet_length(event) < ${MAX_PAGE_BYTES}`,
);

const selectHead = prepared<{ revision: number }>(
  'journal_head',
  'SELECT revision FROM journal_events WHERE journal = $1 ORDER BY revision DESC LIMIT 1',
);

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
  return {
    kind: 'postgres',

    async append(journal, expected, events) {
      assertAppendable(events);
      try {
        const lines = events.map((event) => event.json).join('\n');
        const { rowCount } = await insertEvents(database, [
          journal,
          expected,
          lines,
          mustAnnounce(journal, events),
        ]);
        return rowCount ? 'appended' : 'conflict';
      } catch (error) {
        if ((error as { code?: string }).code !== UNIQUE_VIOLATION) throw error;
        const { rows } = await selectIds(database, [journal, expected, expected + events.length]);
        return events.every((event, index) => event.envelope.id === rows[index]?.id)
          ? 'appended'
          : 'conflict';
      }
    },

    async read(journal, after, limit) {
      const { rows } = await selectPage(database, [journal, after, after + limit]);
      return {
        events: rows.map((row) => JSON.parse(row.event)),
        mayHaveMore: rows.length === limit || (rows.at(-1)?.bytes ?? 0) >= MAX_PAGE_BYTES,
      };
    },

    head: async (journal) => (await selectHead(database, [journal])).rows[0]?.revision ?? 0,

    watch: ({ onAppend, onConnected }) =>
      database.notifications.listen('appended', { onMessage: onAppend, onConnected }),

    async close() {
      for (const journal of quiet.keys()) endQuiet(journal);
    },
  };
}
