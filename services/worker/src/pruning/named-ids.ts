// Which images and secrets a journal has ever named. Read models may lag or be dropped, and hold only the
// present, so pruning reads the journals itself, each event once.
import type { Db } from '@gudang/database/connect';
import type { Tables } from '@gudang/database/tables';
import { PasswordChanged, UserCreated } from '@gudang/domain/identity/user-events';
import { CommandRefused } from '@gudang/domain/kernel/events';
import { EMPTY_HEAD, type Envelope, type Head, isSamePlace, placeOf } from '@gudang/journal/envelope';
import type { JournalStore } from '@gudang/journal/stores/store';
import { type RawBuilder, sql } from 'kysely';

const PAGE_EVENTS = 1000;

/** At any depth of any event, so that a new kind of event keeps its image without a line here. */
const NAMING_FIELD = /"(?:image_id|api_key_id)":"([0-9a-f-]{36})"/g;

export interface Reading {
  db: Db;
  store: JournalStore;
  now: string;
  signal: AbortSignal;
}

function idsNamedBy({ journal, type, data, revision, recorded_at }: Envelope): Tables['named_ids'][] {
  // What a refused command asked for never came to be.
  if (type === CommandRefused.type) return [];
  const naming = { journal, revision, named_at: recorded_at };
  if (type === UserCreated.type || type === PasswordChanged.type) {
    const { credential_id, user_id } = data as { credential_id: string; user_id: string };
    return [{ ...naming, id: credential_id, user_id }];
  }
  const fields = [...JSON.stringify(data).matchAll(NAMING_FIELD)];
  return fields.map(([, id]) => ({ ...naming, id: id as string, user_id: null }));
}

async function placeIn(db: Db, journal: string): Promise<Head> {
  const kept = await db
    .selectFrom('named_ids_places')
    .select(['revision', 'hash'])
    .where('journal', '=', journal)
    .executeTakeFirst();
  return kept ?? EMPTY_HEAD;
}

/** Does nothing if another worker has moved the place first. */
async function advance(db: Db, journal: string, from: Head, events: Envelope[]): Promise<void> {
  const to = placeOf(events.at(-1) as Envelope);
  await sql`
    WITH moved AS (
      INSERT INTO named_ids_places AS place VALUES (${journal}, ${to.revision}, ${to.hash})
      ON CONFLICT (journal) DO UPDATE SET revision = excluded.revision, hash = excluded.hash
      WHERE place.hash = ${from.hash} RETURNING 1)
    INSERT INTO named_ids
    SELECT * FROM json_populate_recordset(NULL::named_ids, ${JSON.stringify(events.flatMap(idsNamedBy))})
    WHERE EXISTS (SELECT FROM moved) ON CONFLICT DO NOTHING`.execute(db);
}

async function startAgain({ db, now }: Reading, journal: string, from: Head): Promise<void> {
  await sql`
    WITH moved AS (
      UPDATE named_ids_places SET revision = 0, hash = ${EMPTY_HEAD.hash}, went_back_at = ${now}
      WHERE journal = ${journal} AND hash = ${from.hash} RETURNING 1)
    DELETE FROM named_ids WHERE journal = ${journal} AND EXISTS (SELECT FROM moved)`.execute(db);
}

/** Reads on to the end of a journal. False if it is empty, or shorter than it was, which leaves all in doubt. */
export async function readNamedIds(reading: Reading, journal: string): Promise<boolean> {
  const { db, store, signal } = reading;
  for (;;) {
    signal.throwIfAborted();
    const place = await placeIn(db, journal);
    // The page begins with the last event that was read, whose hash shows whether the journal went back.
    const { events, mayHaveMore } = await store.read(journal, Math.max(place.revision - 1, 0), PAGE_EVENTS);
    const [first] = events;
    if (!first) return false;
    if (place.revision > 0 && !isSamePlace(first, place)) {
      await startAgain(reading, journal, place);
      continue;
    }
    const unread = events.filter(({ revision }) => revision > place.revision);
    if (unread.length > 0) await advance(db, journal, place, unread);
    if (!mayHaveMore || unread.length === 0) return true;
  }
}

/**
 * An SQL condition that holds while `named_ids` can be relied on: it reaches the head, as the server that
 * takes the appends gives it, and the journal has not gone back since `cutoff`.
 */
export async function certaintyAbout(
  reading: Reading,
  journal: string,
  cutoff: string,
): Promise<RawBuilder<unknown>> {
  const head = await reading.store.askAgain(journal, Number.MAX_SAFE_INTEGER);
  if (!(await readNamedIds(reading, journal))) return sql`false`;
  return sql`EXISTS (
    SELECT FROM named_ids_places WHERE journal = ${journal} AND revision >= ${head.revision}
      AND (went_back_at IS NULL OR went_back_at < ${cutoff}))`;
}
