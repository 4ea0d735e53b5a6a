// The statements on the table of snapshots that many journals can share.
import type { Database } from '@gudang/database/connect';
import { gathering } from '@gudang/database/gathering';
import { prepared } from '@gudang/database/prepared';
import type { Head } from '../envelope.ts';

export interface SnapshotRow {
  key: string;
  /** JSON, or null for an entity that was removed. */
  value: string | null;
  /** No earlier than the entity's last change. */
  revision: number;
  expires_at?: string;
}

/** The row that holds the snapshot's own revision and hash. It is among the others so that it goes with them. */
export const HEAD_KEY = '';

/** More rows than this gain nothing from sharing a statement, and would keep the others waiting. */
const MAX_SHARED_ROWS = 200;

interface Load {
  name: string;
  keys: string[];
}

interface Move {
  name: string;
  /** Where the snapshot has to stand. */
  since: Head;
  /** With the row of the new head. */
  rows: SnapshotRow[];
  now: string;
}

export interface SnapshotTable {
  database: Database;
  version: number;
  load(load: Load): Promise<SnapshotRow[]>;
  /** Writes the rows, unless the snapshot stands elsewhere or someone else is changing it. */
  move(move: Move): Promise<boolean>;
}

// OFFSET 0 keeps it to one index lookup for each key, whatever the planner believed about the table.
const selectRows = prepared<SnapshotRow & { position: number }>(
  'snapshot_load',
  `SELECT position, found.* FROM unnest($3::int[], $4::text[]) AS wanted(position, key), LATERAL (
     SELECT key, value, revision FROM snapshots
     WHERE journal = ($2::text[])[position + 1] AND version = $1 AND key = wanted.key OFFSET 0
   ) AS found`,
);

// A change that a crash undoes is noticed, and made up for, just as a deleted snapshot is.
const WITHOUT_WAITING = `(SELECT set_config('synchronous_commit', 'off', true)) IS NOT NULL`;

// Values come as one text, a line each: inside JSON or an array, every quote of theirs would have to be escaped.
const upsertRows = prepared<{ position: number }>(
  'snapshot_move',
  `WITH free AS MATERIALIZED (
     SELECT position::int - 1 AS position, name
     FROM unnest($2::text[], $3::bigint[], $4::text[]) WITH ORDINALITY AS given(name, revision, hash, position)
     WHERE ${WITHOUT_WAITING} AND (
       SELECT revision = given.revision AND value = given.hash FROM snapshots
       WHERE journal = given.name AND version = $1 AND key = '${HEAD_KEY}' FOR UPDATE SKIP LOCKED)),
   written AS (
     INSERT INTO snapshots (journal, version, key, value, revision, expires_at)
     SELECT ($2::text[])[position + 1], $1, key, nullif(value, ''), revision, expires_at
     FROM (
       SELECT unnest($5::int[]) AS position, unnest($6::text[]) AS key, string_to_table($7, E'\\n') AS value,
         unnest($8::bigint[]) AS revision, unnest($9::timestamptz[]) AS expires_at
     ) AS changed
     WHERE position = ANY(ARRAY(SELECT position FROM free))
     ON CONFLICT (journal, version, key) DO UPDATE
       SET value = excluded.value, revision = excluded.revision, expires_at = excluded.expires_at)
   SELECT position FROM free`,
);

/** Deletes rows of any journal that expired before $1, and at most $2 of them. */
const DELETE_EXPIRED = `
  DELETE FROM snapshots WHERE ${WITHOUT_WAITING} AND ctid = ANY(ARRAY(
    SELECT ctid FROM snapshots WHERE expires_at < $1 ORDER BY expires_at LIMIT $2 FOR UPDATE SKIP LOCKED))`;

/** Each save deletes more expired rows than it writes new ones, so they cannot pile up. */
export async function deleteExpired({ pool }: Database, now: string, written: number): Promise<void> {
  await pool.query(DELETE_EXPIRED, [now, 2 * written + 1000]);
}

export function snapshotTable(database: Database, version: number): SnapshotTable {
  async function loadAll(loads: Load[]): Promise<SnapshotRow[][]> {
    const { rows } = await selectRows(database, [
      version,
      loads.map(({ name }) => name),
      loads.flatMap(({ keys }, position) => keys.map(() => position)),
      loads.flatMap(({ keys }) => keys),
    ]);
    const found = loads.map((): SnapshotRow[] => []);
    for (const row of rows) found[row.position]?.push(row);
    return found;
  }

  async function moveAll(moves: Move[]): Promise<boolean[]> {
    const changed = moves.flatMap(({ rows }) => rows);
    const { rows: moved } = await upsertRows(database, [
      version,
      moves.map(({ name }) => name),
      moves.map(({ since }) => since.revision),
      moves.map(({ since }) => since.hash),
      moves.flatMap(({ rows }, position) => rows.map(() => position)),
      changed.map(({ key }) => key),
      changed.map(({ value }) => value ?? '').join('\n'),
      changed.map(({ revision }) => revision),
      changed.map(({ expires_at }) => expires_at),
    ]);
    await deleteExpired(database, (moves[0] as Move).now, changed.length);
    return moves.map((_, index) => moved.some(({ position }) => position === index));
  }

  const loadOne = async (load: Load): Promise<SnapshotRow[]> => (await loadAll([load]))[0] ?? [];
  const moveOne = async (move: Move): Promise<boolean> => (await moveAll([move]))[0] ?? false;
  const loadAmongOthers = gathering({ together: loadAll, alone: loadOne });
  const moveAmongOthers = gathering({ together: moveAll, alone: moveOne });
  return {
    database,
    version,
    load: (load) => (load.keys.length > MAX_SHARED_ROWS ? loadOne(load) : loadAmongOthers(load)),
    move: (move) => (move.rows.length > MAX_SHARED_ROWS ? moveOne(move) : moveAmongOthers(move)),
  };
}
