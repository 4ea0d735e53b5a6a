// Changes to any number of rows, as statements that each lock only a few. A row that is in use is passed over.
import type { Db } from '@gudang/database/connect';
import type { Tables } from '@gudang/database/tables';
import { type RawBuilder, sql } from 'kysely';

type Sql = RawBuilder<unknown>;

const BATCH_ROWS = 500;

async function inBatches(db: Db, change: Sql, table: keyof Tables, condition: Sql): Promise<void> {
  // Locking a row tests the condition again, so one that has just been changed is judged as it is now.
  const batch = sql`SELECT ctid FROM ${sql.table(table)} WHERE ${condition} LIMIT ${BATCH_ROWS} FOR UPDATE SKIP LOCKED`;
  for (;;) {
    const { numAffectedRows } = await sql`${change} WHERE ctid = ANY (ARRAY(${batch}))`.execute(db);
    if (Number(numAffectedRows ?? 0) < BATCH_ROWS) return;
  }
}

export function deleteInBatches(db: Db, table: keyof Tables, condition: Sql): Promise<void> {
  return inBatches(db, sql`DELETE FROM ${sql.table(table)}`, table, condition);
}

/** The assignments must make the condition false. */
export function updateInBatches(
  db: Db,
  table: keyof Tables,
  assignments: Sql,
  condition: Sql,
): Promise<void> {
  return inBatches(db, sql`UPDATE ${sql.table(table)} SET ${assignments}`, table, condition);
}
