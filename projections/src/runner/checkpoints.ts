import type { Database, Db } from '@gudang/database/connect';
import { channelName } from '@gudang/database/notifications';
import { prepared } from '@gudang/database/prepared';
import { EMPTY_HEAD, type Head } from '@gudang/journal/envelope';
import type { Journals } from '@gudang/journal/journals';
import { storingMarks } from '@gudang/journal/places/stored-marks';
import { type KeptPlace, marksOf } from '@gudang/journal/places/trail';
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
    marked AS (${storingMarks('$1', '$4 + 1', '$8')})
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
