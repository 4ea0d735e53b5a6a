import type { Database, Db } from '@gudang/database/connect';
import { channelName } from '@gudang/database/notifications';
import { prepared } from '@gudang/database/prepared';
import { sql } from 'kysely';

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
  transaction: Db,
  from: number,
  progress: Progress,
  versions: number[],
): Promise<boolean> {
  // Rows and checkpoint are lost together or not at all, and the journal can give them again.
  const { rows } = await sql<{ moved: number }>`
    WITH locked AS (
      SELECT projection FROM checkpoints
      JOIN projection_versions USING (projection)
      JOIN unnest(${progress.projections}::text[], ${versions}::int[]) AS ours(projection, version)
        USING (projection, version)
      WHERE journal = ${progress.journal} AND revision = ${from}
      ORDER BY projection FOR UPDATE OF checkpoints),
    moved AS (
      UPDATE checkpoints SET revision = ${progress.revision}, error = NULL
      WHERE journal = ${progress.journal} AND projection IN (SELECT projection FROM locked) RETURNING 1)
    SELECT (SELECT count(*) FROM moved) AS moved,
      set_config('synchronous_commit', 'off', true),
      set_config('idle_in_transaction_session_timeout', '5s', true),
      pg_notify(${sql.raw(channelName('projected'))}, ${JSON.stringify(progress)})`.execute(transaction);
  return rows[0]?.moved === progress.projections.length;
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
