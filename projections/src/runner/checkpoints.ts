import type { Database, Db } from '@gudang/database/connect';
import { channelName } from '@gudang/database/notifications';
import { prepared } from '@gudang/database/prepared';
import { EMPTY_HEAD, type Head } from '@gudang/journal/envelope';
import type { Journals } from '@gudang/journal/journals';
import { storingMarks } from '@gudang/journal/places/stored-marks';
import { type KeptPlace, marksOf } from '@gudang/journal/places/trail';
import type { JournalPlace } from '@gudang/journal/stores/store';
import { sql } from 'kysely';
import type { Projection } from './projection.ts';
import type { Run } from './statements.ts';

/** How far one projection has read one journal. */
export interface Checkpoint extends KeptPlace {
  journal: string;
  projection: string;
  /** Why the next event could not be applied, if the projection has halted. */
  error: string | null;
}

declare module '@gudang/database/tables' {
  interface Tables {
    checkpoints: Checkpoint;
    projection_versions: { projection: string; version: number };
  }
}

/** What a worker announces when it has moved checkpoints. */
export interface Progress extends Head {
  journal: string;
  projections: string[];
}

export const CHECKPOINT_TABLES = `
  DROP TABLE IF EXISTS read_models.checkpoints, read_models.projection_versions;
  CREATE TABLE read_models.checkpoints (
    journal text NOT NULL,
    projection text NOT NULL,
    revision bigint NOT NULL,
    error text,
    hash text,
    PRIMARY KEY (journal, projection)
  );
  CREATE TABLE read_models.projection_versions (
    projection text PRIMARY KEY,
    version integer NOT NULL
  )`;

export interface Standing extends Checkpoint {
  /** The version of the projection that its tables are for. */
  version: number;
  /** False until the checkpoint's row has been created. */
  is_stored: boolean;
}

const selectCheckpoints = prepared<Standing>(
  'checkpoints_read',
  `SELECT $1 AS journal, projection, version, coalesce(revision, 0) AS revision, hash, error,
     revision IS NOT NULL AS is_stored
   FROM projection_versions LEFT JOIN (SELECT * FROM checkpoints WHERE journal = $1) AS own USING (projection)`,
);

/** Where every installed projection stands in one journal. */
export async function readCheckpoints(database: Database, journal: string): Promise<Standing[]> {
  return (await selectCheckpoints(database, [journal])).rows;
}

/** Whether the projections named in $2 are installed in the versions in $3. */
const ARE_INSTALLED = `cardinality($2::text[]) = (
  SELECT count(*) FROM projection_versions
  JOIN unnest($2::text[], $3::int[]) AS ours(projection, version) USING (projection, version))`;

const selectLevel = prepared<JournalPlace>(
  'checkpoints_level',
  `SELECT wanted AS journal, level.*
   FROM unnest($1::text[]) AS wanted, LATERAL (
     SELECT revision, hash FROM checkpoints
     WHERE journal = wanted AND projection = ANY($2::text[]) AND error IS NULL AND hash IS NOT NULL
     GROUP BY revision, hash HAVING count(*) = cardinality($2::text[])
   ) AS level
   WHERE ${ARE_INSTALLED}`,
);

/** The journals in which all these projections stand at one place, and none has halted. */
export async function readLevelCheckpoints(
  database: Database,
  journals: string[],
  projections: readonly Projection[],
): Promise<JournalPlace[]> {
  const names = projections.map(({ name }) => name);
  const versions = projections.map(({ version }) => version);
  return (await selectLevel(database, [journals, names, versions])).rows;
}

export async function createCheckpoints(db: Db, journal: string, projections: string[]): Promise<void> {
  await db
    .insertInto('checkpoints')
    .values(projections.map((projection) => ({ journal, projection, ...EMPTY_HEAD, error: null })))
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/**
 * Moves checkpoints past these events if they still stand at `base`, for these versions, and returns whether
 * all did. It comes first in a transaction: its row locks make a second worker wait, and then find them moved.
 */
export async function moveCheckpoints(
  run: Run,
  journal: string,
  projections: readonly Projection[],
  base: Head,
  events: readonly Head[],
): Promise<boolean> {
  const { revision, hash } = events.at(-1) as Head;
  const names = projections.map(({ name }) => name);
  const versions = projections.map(({ version }) => version);
  const progress: Progress = { journal, projections: names, revision, hash };
  const [row] = await run(
    `WITH locked AS (
      SELECT projection FROM checkpoints
      JOIN projection_versions USING (projection)
      JOIN unnest($2::text[], $3::int[]) AS ours(projection, version) USING (projection, version)
      WHERE journal = $1 AND revision = $4 AND coalesce(hash, $5) = $5
      ORDER BY projection FOR UPDATE OF checkpoints),
    moved AS (
      UPDATE checkpoints SET revision = $6, hash = $7, error = NULL
      WHERE journal = $1 AND projection IN (SELECT projection FROM locked) RETURNING 1),
    marked AS (${storingMarks('VALUES ($1, $4 + 1, $8)')})
    SELECT (SELECT count(*) FROM moved) AS moved, pg_notify(${channelName('projected')}, $9)`,
    [
      journal,
      names,
      versions,
      base.revision,
      base.hash,
      revision,
      hash,
      marksOf(events),
      JSON.stringify(progress),
    ],
  );
  return row?.moved === projections.length;
}

/**
 * Like `moveCheckpoints` for many journals, and returns those in which it moved all the checkpoints. In the
 * others it moves none. It passes over what another worker holds, so two workers never wait for each other.
 */
export async function moveFreeCheckpoints(
  run: Run,
  projections: readonly Projection[],
  steps: { journal: string; base: Head; events: readonly Head[] }[],
): Promise<Set<unknown>> {
  const names = projections.map(({ name }) => name);
  const versions = projections.map(({ version }) => version);
  const moves = steps.map(({ journal, base, events }) => {
    const { revision, hash } = events.at(-1) as Head;
    const progress: Progress = { journal, projections: names, revision, hash };
    const marks = marksOf(events);
    return { journal, base_revision: base.revision, base_hash: base.hash, revision, hash, marks, progress };
  });
  const rows = await run(
    `WITH free AS MATERIALIZED (
      SELECT * FROM json_to_recordset($1) AS given(
        journal text, base_revision bigint, base_hash text, revision bigint, hash text, marks text, progress text)
      WHERE ${ARE_INSTALLED} AND cardinality($2::text[]) = cardinality(ARRAY(
        SELECT 1 FROM checkpoints
        WHERE journal = given.journal AND projection = ANY($2::text[])
          AND revision = given.base_revision AND hash = given.base_hash
        FOR UPDATE SKIP LOCKED))),
    moved AS (
      UPDATE checkpoints SET revision = free.revision, hash = free.hash, error = NULL FROM free
      WHERE checkpoints.journal = ANY(ARRAY[free.journal]) AND projection = ANY($2::text[])),
    marked AS (${storingMarks('SELECT journal, base_revision + 1, marks FROM free')})
    SELECT journal, pg_notify(${channelName('projected')}, progress) FROM free`,
    [JSON.stringify(moves), names, versions],
  );
  return new Set(rows.map(({ journal }) => journal));
}

/** Says why projections cannot leave a place, or with null that they have nothing left to read there. */
export async function restCheckpoints(
  db: Db,
  journal: string,
  projections: readonly Projection[],
  { revision, hash }: Head,
  error: string | null,
): Promise<void> {
  const names = projections.map(({ name }) => name);
  await sql`
    UPDATE checkpoints SET hash = ${hash}, error = ${error}
    WHERE journal = ${journal} AND projection = ANY(${names})
      AND revision = ${revision} AND coalesce(hash, ${hash}) = ${hash}`.execute(db);
}

/** For a command that may run before any worker does: the checkpoints may be the only sign of a loss. */
export async function reportLostCheckpoints(db: Db, journals: Journals): Promise<void> {
  await journals.checkAll(
    await db.selectFrom('checkpoints').select(['journal', 'revision', 'hash']).distinct().execute(),
  );
}

export function haltedCheckpoints(db: Db): Promise<Checkpoint[]> {
  return db.selectFrom('checkpoints').selectAll().where('error', 'is not', null).orderBy('journal').execute();
}
