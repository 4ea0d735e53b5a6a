import type { Db } from '@gudang/database/connect';
import { sql } from 'kysely';
import { hasCurrentViews, installViews } from '../analytics/install.ts';
import { CHECKPOINT_TABLES } from './checkpoints.ts';
import type { Projection } from './projection.ts';
import { create, replaceTables } from './tables.ts';

/** Gives empty tables to each projection that is new, has a newer version, or has lost a table. */
export async function installProjections(db: Db, projections: readonly Projection[]): Promise<void> {
  const existing = await sql<{ name: string }>`
    SELECT tablename AS name FROM pg_tables WHERE schemaname = 'read_models'`.execute(db);
  const exists = (table: string): boolean => existing.rows.some(({ name }) => name === table);
  if (!exists('checkpoints') || !exists('projection_versions')) await sql.raw(CHECKPOINT_TABLES).execute(db);
  const installed = await db.selectFrom('projection_versions').selectAll().execute();

  const outdated = projections.filter(({ name, version, tables }) => {
    const installedVersion = installed.find((row) => row.projection === name)?.version ?? 0;
    if (installedVersion > version)
      throw new Error(`A later release of Gudang built the ${name} read model. Run that release.`);
    return installedVersion < version || !Object.keys(tables).every(exists);
  });
  if (outdated.length === 0 && (await hasCurrentViews(db))) return;

  await db.transaction().execute(async (transaction) => {
    await sql`SET LOCAL search_path = read_models, gudang; LOCK checkpoints IN EXCLUSIVE MODE`.execute(
      transaction,
    );
    for (const { name: projection, version } of outdated) {
      await transaction.deleteFrom('checkpoints').where('projection', '=', projection).execute();
      await transaction
        .insertInto('projection_versions')
        .values({ projection, version })
        .onConflict((conflict) => conflict.column('projection').doUpdateSet({ version }))
        .execute();
    }
    await replaceTables(transaction, outdated, async () => {
      await create(transaction, outdated, 'tables');
      await create(transaction, outdated, 'indexes');
      await installViews(transaction);
    });
  });
}
