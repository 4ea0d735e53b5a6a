import type { Db } from '@gudang/database/connect';
import { EMPTY_HEAD } from '@gudang/journal/envelope';
import { tenantOf } from '@gudang/journal/names';
import type { KeptPlace } from '@gudang/journal/places/trail';
import { sql } from 'kysely';
import type { Projection } from './projection.ts';
import { type Run, runOn } from './statements.ts';

async function removeRows(run: Run, projection: Projection, journal: string): Promise<void> {
  if (projection.journals === 'all') return void (await projection.removeRows(run, journal));
  for (const table of Object.keys(projection.tables)) {
    if (projection.journals === 'platform') await run(`DELETE FROM ${table}`, []);
    else await run(`DELETE FROM ${table} WHERE tenant_id = $1`, [tenantOf(journal)]);
  }
}

/**
 * Takes projections that stand at a lost place back to the start of that journal. A row holds no earlier
 * values, so there is no nearer place to go back to. The rows of other journals stay, and go on serving.
 */
export function startOver(
  db: Db,
  journal: string,
  projections: readonly Projection[],
  lost: KeptPlace,
): Promise<void> {
  const names = projections.map(({ name }) => name);
  return db.transaction().execute(async (transaction) => {
    await sql`SET LOCAL idle_in_transaction_session_timeout = '5s'`.execute(transaction);
    const { rows } = await sql<{ projection: string }>`
      WITH locked AS (
        SELECT projection FROM checkpoints
        WHERE journal = ${journal} AND projection = ANY(${names})
          AND revision = ${lost.revision} AND hash IS NOT DISTINCT FROM ${lost.hash}
        ORDER BY projection FOR UPDATE)
      UPDATE checkpoints SET revision = 0, hash = ${EMPTY_HEAD.hash}, error = NULL
      WHERE journal = ${journal} AND projection IN (SELECT projection FROM locked)
      RETURNING projection`.execute(transaction);
    for (const projection of projections) {
      // The others have been taken back by another worker.
      if (rows.some((row) => row.projection === projection.name))
        await removeRows(runOn(transaction), projection, journal);
    }
  });
}
