import type { Database, Db } from '@gudang/database/connect';
import { channelName } from '@gudang/database/notifications';
import { prepared } from '@gudang/database/prepared';
import type { Run } from './statements.ts';

/** How far one projection has read one journal. */
export interface Checkpoint {
  journal: string;
  projection: string;
  revision: number;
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
export interface Progress {
  journal: string;
  projections: string[];
  revision: number;
}

export const CHECKPOINT_TABLES = `
  DROP TABLE IF EXISTS read_models.checkpoints, read_models.projection_versions;
  CREATE TABLE read_models.checkpoints (
    journal text NOT NULL,
    projection text NOT NULL,
    revision bigint NOT NULL,
    error text,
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
  `SELECT $1 AS journal, projection, version, coalesce(revision, 0) AS revision, error,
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
    .values(projections.map((projection) => ({ journal, projection, revision: 0, error: null })))
    .onConflict((conflict) => conflict.doNothing())
    .execute();
}

/**
 * Moves checkpoints that still stand at `from`, for these versions, and returns whether all did. It comes
 * first in a transaction: its row locks make a second worker wait, and then find the revision changed.
 */
export async function moveCheckpoints(
  run: Run,
  from: number,
  progress: Progress,
  versions: number[],
): Promise<boolean> {
  const { journal, projections, revision } = progress;
  const [row] = await run(
    `WITH locked AS (
      SELECT projection FROM checkpoints
      JOIN projection_versions USING (projection)
      JOIN unnest($4::text[], $5::int[]) AS ours(projection, version) USING (projection, version)
      WHERE journal = $1 AND revision = $2
      ORDER BY projection FOR UPDATE OF checkpoints),
    moved AS (
      UPDATE checkpoints SET revision = $3, error = NULL
      WHERE journal = $1 AND projection IN (SELECT projection FROM locked) RETURNING 1)
    SELECT (SELECT count(*) FROM moved) AS moved, pg_notify(${channelName('projected')}, $6)`,
    [journal, from, revision, projections, versions, JSON.stringify(progress)],
  );
  return row?.moved === projections.length;
}

export async function haltCheckpoint(
  db: Db,
  { journal, projection, revision, error }: Checkpoint,
): Promise<void> {
  await db
    .updateTable('checkpoints')
    .set({ error })
    .where((where) => where.and({ journal, projection, revision }))
    .execute();
}

export function haltedCheckpoints(db: Db): Promise<Checkpoint[]> {
  return db.selectFrom('checkpoints').selectAll().where('error', 'is not', null).orderBy('journal').execute();
}
