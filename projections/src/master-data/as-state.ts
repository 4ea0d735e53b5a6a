import type { Tables } from '@gudang/database/tables';
import type { Overlay } from '@gudang/domain/kernel/overlay';
import { masterKinds } from '@gudang/domain/master-data/kinds';
import { sql } from 'kysely';
import type { QueryContext } from '../queries/context.ts';
import { type Entities, rowsAsState } from '../queries/rows-as-state.ts';

/** These records and their units, as the query's snapshot has them. */
export async function masterDataAsState(
  context: QueryContext,
  ids: readonly (string | null)[],
): Promise<Overlay> {
  const { rows } = await sql<Tables['master_data']>`
    WITH named AS (SELECT * FROM master_data WHERE id = ANY(${[...new Set(ids)]}))
    SELECT * FROM named
    UNION ALL
    SELECT * FROM master_data WHERE id = ANY(ARRAY(SELECT unit_id FROM named))`.execute(context.db);
  const entities = masterKinds.map(
    ({ name, records }): Entities<object> => [records, rows.filter(({ kind }) => kind === name)],
  );
  return rowsAsState(...entities);
}
