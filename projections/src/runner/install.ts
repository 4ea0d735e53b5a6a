import type { Db } from '@gudang/database/connect';
import { sql } from 'kysely';
import { CHECKPOINT_TABLES } from './checkpoints.ts';
import type { Projection } from './projection.ts';

/** Gives empty tables to each projection that is new, has a newer version, or has lost a table. */
export async function installProjections(db: Db, projections: readonly Projection[]): Promise<void> {
  const existing = await sql<{ name: string }>`
    SELECT tablename AS name FROM pg_tables WHERE schemaname = 'read_models'`.execute(db);
  const exists = (table: string): boolean => existing.rows.some(({ name }) => name === table);
  if (!exists('checkpoints') || !exists('projection_versions')) await sql.raw(CHECKPOINT_TABLES).execute(db);
  const installed = await db.selectFrom('projection_versions').selectAll().execute();

  for (const { name: projection, version, tables } of projections) {
    const installedVersion = installed.find((row) => row.projection === projection)?.version ?? 0;
    if (installedVersion > version) {
      throw new Error(`A later release of Gudang built the ${projection} read model. Run that release.`);
    }
    if (installedVersion === version && Object.keys(tables).every(exists)) continue;
    await db.transaction().execute(async (transaction) => {
      await sql`SET LOCAL search_path = read_models`.execute(transaction);
      await transaction.deleteFrom('checkpoints').where('projection', '=', projection).execute();
      for (const [table, create] of Object.entries(tables)) {
        await sql`DROP TABLE IF EXISTS ${sql.table(table)} CASCADE; ${sql.raw(create)}`.execute(transaction);
      }
      await transaction
        .insertInto('projection_versions')
        .values({ projection, version })
        .onConflict((conflict) => conflict.column('projection').doUpdateSet({ version }))
        .execute();
    });
  }
}
