import { barcodeKey } from '@gudang/domain/barcodes/barcode';
import { notFound } from '@gudang/domain/kernel/refusal';
import { ExternalId } from '@gudang/domain/kernel/unique';
import { Gtin } from '@gudang/domain/master-data/gtin';
import type { MasterKind, MasterRecord } from '@gudang/domain/master-data/master-data';
import { Id } from '@gudang/domain/values/fields';
import { sql } from 'kysely';
import Type from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { equals, equalsInAnyCase, type Filter, filter, instantRange } from '../queries/filters.ts';
import { folded } from '../queries/folding.ts';
import { defineList, type List, type Page } from '../queries/list.ts';
import { recordById } from '../queries/lookups.ts';

export interface MasterList extends List {
  kind: MasterKind;
}

/** For the kinds that have these fields. */
const OWN_FILTERS: Record<string, Filter> = {
  unit_id: equals('unit_id', Id),
  warehouse_id: equals('warehouse_id', Id),
  base_unit_id: equals('base_unit_id', Id),
  external_id: equals('external_id', ExternalId),
  gtin: filter(Gtin, (gtin) => sql`lpad(gtin, 14, '0') = ${barcodeKey(gtin)}`),
};

export function defineMasterList(kind: MasterKind): MasterList {
  const ownFilters = Object.entries(OWN_FILTERS).filter(([field]) => field in kind.schema.properties);
  const list = defineList({
    filters: {
      code: equalsInAnyCase('code'),
      name: equalsInAnyCase('name'),
      is_archived: equals('is_archived', Type.Boolean({ default: false })),
      ...Object.fromEntries(ownFilters),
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
