import type { Database } from '@gudang/database/connect';
import { gathering } from '@gudang/database/gathering';
import { channelName } from '@gudang/database/notifications';
import { prepared } from '@gudang/database/prepared';
import { EMPTY_HEAD, type Head, type SealedEvent } from '../envelope.ts';
import {
  assertAppendable,
  BUSY_EVENTS,
  type JournalPlace,
  type JournalStore,
  MAX_PAGE_BYTES,
} from './store.ts';

const UNIQUE_VIOLATION = '23505';
const QUIET_MS = 100;
/** More than this of one journal gains nothing from sharing a statement, and would keep the others waiting. */
const MAX_SHARED_BYTES = 64 * 1024;
const MAX_TAIL_EVENTS = 100;

// An event is written with its hash last. Its end is found by bytes, since counting the characters of a long event
// takes milliseconds. The search through all of it is for rows that were loaded by hand.
const HASH = `(
  SELECT CASE WHEN starts_with(ending, ',"hash":"') THEN substr(ending, 10, 64)
    ELSE substring(event FROM '"hash":"([0-9a-f]{64})"') END
  FROM (SELECT encode(substring(textsend(event) FROM octet_length(event) - 74), 'escape') OFFSET 0) AS last_bytes(ending))`;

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

/** Whether the journal holds the place in a row named `given`. */
const HOLDS_GIVEN = `(given.revision = 0 OR given.hash = (
  SELECT ${HASH} FROM journal_events WHERE journal = given.journal AND revision = given.revision))`;

// A stale writer is left out here, since the primary key would refuse the others with it. The key still settles
// a race, and then each append is sent alone, as it is when a rival's rows keep this waiting. Rows go in
// by journal, so two gateways cannot deadlock.
const insertEventsOfMany = prepared<{ position: number }>(
  'journal_append_many',
  `WITH accepted AS MATERIALIZED (
     SELECT * FROM ROWS FROM (
       unnest($1::text[]), unnest($2::bigint[]), unnest($3::text[]), unnest($4::boolean[]),
       string_to_table($5, E'\\n\\n')
     ) WITH ORDINALITY AS given(journal, revision, hash, is_announced, lines, position)
     WHERE (SELECT set_config('lock_timeout', '250ms', true)) IS NOT NULL
       AND ${HOLDS_GIVEN}
       AND (SELECT true FROM journal_events WHERE journal = given.journal AND revision = given.revision + 1) IS NULL),
   added AS (
     INSERT INTO journal_events (journal, revision, event)
     SELECT journal, revision + place, event
     FROM accepted, string_to_table(lines, E'\\n') WITH ORDINALITY AS e(event, place)
     ORDER BY journal COLLATE "C", 2)
   SELECT position, CASE WHEN is_announced THEN pg_notify(${channelName('appended')}, journal) END FROM accepted`,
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

const TAIL = `FROM journal_events
  WHERE journal = given.journal AND revision > given.revision AND revision <= given.revision + ${MAX_TAIL_EVENTS}`;

const selectTails = prepared<JournalPlace & { events: string | null }>(
  'journal_tails',
  `SELECT given.*, (SELECT string_agg(event, ',' ORDER BY revision) ${TAIL}) AS events
   FROM unnest($1::text[], $2::bigint[], $3::text[]) AS given(journal, revision, hash)
   WHERE ${HOLDS_GIVEN}
     AND (SELECT count(*) < ${MAX_TAIL_EVENTS} AND coalesce(sum(octet_length(event)), 0) <= ${MAX_SHARED_BYTES} ${TAIL})`,
);

const PLACE_AT = `SELECT revision, ${HASH} AS hash FROM journal_events
  WHERE journal = $1 AND revision <= $2 ORDER BY revision DESC LIMIT 1`;

const selectPlace = prepared<Head>('journal_place', PLACE_AT);

const selectPlaces = prepared<Head & { position: number }>(
  'journal_places',
  `SELECT position, found.*
   FROM unnest($1::text[], $2::bigint[]) WITH ORDINALITY AS given(journal, revision, position), LATERAL (
     SELECT revision, ${HASH} AS hash FROM journal_events
     WHERE journal = given.journal AND revision <= given.revision ORDER BY revision DESC LIMIT 1
   ) AS found`,
);

/** Events for a journal that is expected to end at this place. */
interface Append extends JournalPlace {
  lines: string;
  is_announced: boolean;
}

function columnsOf(places: JournalPlace[]): unknown[][] {
  return [
    places.map(({ journal }) => journal),
    places.map(({ revision }) => revision),
    places.map(({ hash }) => hash),
  ];
}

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

  /** Saving many snapshots asks for many places at once. */
  const placeAmongOthers = gathering<{ journal: string; revision: number }, Head>({
    alone: ({ journal, revision }) => placeAt(journal, revision),
    async together(wanted) {
      const journals = wanted.map(({ journal }) => journal);
      const revisions = wanted.map(({ revision }) => revision);
      const { rows } = await selectPlaces(database, [journals, revisions]);
      const places = wanted.map(() => EMPTY_HEAD);
      for (const { position, revision, hash } of rows) places[position - 1] = { revision, hash };
      return places;
    },
  });

  /** Returns whether the events went in. */
  async function insert({ journal, revision, hash, lines, is_announced }: Append): Promise<boolean> {
    try {
      const { rowCount } = await insertEvents(database, [journal, revision, lines, is_announced, hash]);
      return Boolean(rowCount);
    } catch (error) {
      if ((error as { code?: string }).code !== UNIQUE_VIOLATION) throw error;
      return false;
    }
  }

  const insertAmongOthers = gathering<Append, boolean>({
    alone: insert,
    async together(appends) {
      const { rows } = await insertEventsOfMany(database, [
        ...columnsOf(appends),
        appends.map(({ is_announced }) => is_announced),
        appends.map(({ lines }) => lines).join('\n\n'),
      ]);
      const accepted = new Set(rows.map(({ position }) => position - 1));
      return appends.map((_, index) => accepted.has(index));
    },
  });

  return {
    kind: 'postgres',
    doubt_ms: 0,

    async append(journal, head, events) {
      assertAppendable(events);
      const lines = events.map((event) => event.json).join('\n');
      const is_announced = mustAnnounce(journal, events);
      const append = { journal, revision: head.revision, hash: head.hash, lines, is_announced };
      const send = lines.length > MAX_SHARED_BYTES ? insert : insertAmongOthers;
      if (await send(append)) return 'appended';
      // What is in the way may be these very events.
      const { revision, hash } = (events.at(-1) as SealedEvent).envelope;
      const found = await lockPlace(database, [journal, revision, hash]);
      return found.rowCount ? 'appended' : 'conflict';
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

    async readTails(places) {
      const { rows } = await selectTails(database, columnsOf(places));
      return rows.map(({ journal, revision, hash, events }) => ({
        journal,
        base: { revision, hash },
        events: JSON.parse(`[${events ?? ''}]`),
      }));
    },

    head: (journal) => placeAt(journal, Number.MAX_SAFE_INTEGER),

    placeAt: (journal, revision) => placeAmongOthers({ journal, revision }),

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
