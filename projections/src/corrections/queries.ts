import { sql } from 'kysely';
import type { QueryContext } from '../queries/context.ts';

export type MovementTable = 'stock_movements' | 'lot_movements';

/** The ids that a movement must have, by column. */
export type MovementMatch = Partial<Record<'id' | 'lot_id' | 'reference_id', string>>;

/** The revision of the first event that wrote a matching movement. */
export async function firstMovementRevision(
  context: QueryContext,
  table: MovementTable,
  match: MovementMatch,
): Promise<number | undefined> {
  const conditions = Object.entries({ ...match, tenant_id: context.tenant_id }).map(
    ([column, id]) => sql`${sql.ref(column)} = ${id}`,
  );
  // The "+ 0" keeps the planner from walking all the tenant's movements in the order of their index.
  const { rows } = await sql<{ revision: number }>`
    SELECT revision
    FROM ${sql.table(table)}
    WHERE ${sql.join(conditions, sql` AND `)}
    ORDER BY revision + 0
    LIMIT 1
  `.execute(context.db);
  return rows[0]?.revision;
}
