import { notFound } from '@gudang/domain/kernel/refusal';
import type { MasterKind, MasterRecord } from '@gudang/domain/master-data/master-data';
import { Id } from '@gudang/domain/values/fields';
import Type from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { equals, equalsInAnyCase, instantRange } from '../queries/filters.ts';
import { folded } from '../queries/folding.ts';
import { defineList, type List, type Page } from '../queries/list.ts';
import { recordById } from '../queries/lookups.ts';

export interface MasterList extends List {
  kind: MasterKind;
}

/** Every kind has the same list. One whose records belong to those of another also filters by that parent. */
export function defineMasterList(kind: MasterKind): MasterList {
  const { parent } = kind;
  const parentFilter = parent && { [parent.field]: equals(parent.field, Id) };
  const list = defineList({
    filters: {
      code: equalsInAnyCase('code'),
      name: equalsInAnyCase('name'),
      is_archived: equals('is_archived', Type.Boolean({ default: false })),
      ...parentFilter,
      ...instantRange('created_at'),
    },
    search: ['code', 'name', 'description', 'phone', 'email', 'address'],
    sorts: { code: folded('code'), name: folded('name'), created_at: 'created_at', updated_at: 'updated_at' },
    default_sort: 'name',
    tiebreak: ['id'],
  });
  return { ...list, kind };
}

export function listMasterRecords(
  context: QueryContext,
  list: MasterList,
  query: object,
): Promise<Page<MasterRecord>> {
  const rows = context.db
    .selectFrom('master_data')
    .selectAll()
    .where('tenant_id', '=', context.tenant_id)
    .where('kind', '=', list.kind.name);
  return list.page(context, query, rows);
}

export async function getMasterRecord(
  context: QueryContext,
  kind: MasterKind,
  id: string,
): Promise<MasterRecord> {
  const record = await recordById(context, 'master_data', id);
  if (record?.kind !== kind.name) throw notFound(kind.name, id);
  return record;
}
