import type { Tables } from '@gudang/database/tables';
import type { Overlay } from '@gudang/domain/kernel/overlay';
import { masterKinds } from '@gudang/domain/master-data/kinds';
import type { QueryContext } from '../queries/context.ts';
import { recordById } from '../queries/lookups.ts';
import { type Entities, rowsAsState } from '../queries/rows-as-state.ts';

async function recordsById(
  context: QueryContext,
  ids: readonly (string | null)[],
): Promise<Tables['master_data'][]> {
  const wanted = [...new Set(ids)].filter((id) => id !== null);
  const records = await Promise.all(wanted.map((id) => recordById(context, 'master_data', id)));
  return records.filter((record) => record !== undefined);
}

/** These records and their units, as the query's snapshot has them. */
export async function masterDataAsState(
  context: QueryContext,
  ids: readonly (string | null)[],
): Promise<Overlay> {
  const named = await recordsById(context, ids);
  const units = await recordsById(
    context,
    named.map(({ unit_id }) => unit_id ?? null),
  );
  const rows = [...named, ...units];
  const entities = masterKinds.map(
    ({ name, records }): Entities<object> => [records, rows.filter(({ kind }) => kind === name)],
  );
  return rowsAsState(...entities);
}
