import type { Db } from '@gudang/database/connect';
import { sql } from 'kysely';
import type { Projection } from './projection.ts';
import { indexStatements, tableStatement } from './table.ts';

export function tableNames(projections: readonly Projection[]): string[] {
  return projections.flatMap(({ tables }) => Object.keys(tables));
}

/** Creates the tables, or their other indexes, in the first schema of the search path. */
export async function create(
  db: Db,
  projections: readonly Projection[],
  what: 'tables' | 'indexes',
): Promise<void> {
  for (const [name, table] of projections.flatMap(({ tables }) => Object.entries(tables))) {
    const statements = what === 'tables' ? [tableStatement(name, table)] : indexStatements(name, table);
    for (const statement of statements) await sql.raw(statement).execute(db);
  }
}

/**
 * Puts new tables in the place of these projections' own. The old ones are set aside until `fill` is
 * done, so that it can point the views at the new ones, and what depends on those views survives.
 */
export async function replaceTables(
  transaction: Db,
  projections: readonly Projection[],
  fill: () => Promise<void>,
): Promise<void> {
  await sql`CREATE SCHEMA gudang_retired`.execute(transaction);
  for (const table of tableNames(projections))
    await sql`ALTER TABLE IF EXISTS read_models.${sql.id(table)} SET SCHEMA gudang_retired`.execute(
      transaction,
    );
  await fill();
  await sql`DROP SCHEMA gudang_retired CASCADE`.execute(transaction);
}
