import { ASSET_STATUSES, type Asset, AssetDetails, Custody } from '@gudang/domain/assets/asset';
import { Archival, Authorship } from '@gudang/domain/kernel/stamps';
import { Choice, foldCase, Id, Shape, Text } from '@gudang/domain/values/fields';
import { sql } from 'kysely';
import Type from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { equals, equalsInAnyCase, filter } from '../queries/filters.ts';
import { folded } from '../queries/folding.ts';
import { defineList, type Page } from '../queries/list.ts';
import { findRecord } from '../queries/lookups.ts';

export const AssetResource = Shape({
  id: Id,
  ...AssetDetails.properties,
  ...Custody.properties,
  ...Archival.properties,
  ...Authorship.properties,
});

const assetStatus = equals('current_status', Choice(ASSET_STATUSES));

export const assetList = defineList({
  filters: {
    category_id: equals('category_id', Id),
    pic_user_id: equals('pic_user_id', Id),
    holder_user_id: equals('holder_user_id', Id),
    status: assetStatus,
    current_status: assetStatus,
    asset_code: filter(Text(1, 100), (code) => sql`folded_code = ${foldCase(code)}`),
    serial_number: equalsInAnyCase('serial_number'),
    is_out: equals('(current_loan_id IS NOT NULL)', Type.Boolean()),
    is_archived: equals('is_archived', Type.Boolean({ default: false })),
  },
  search: ['name', 'asset_code', 'serial_number'],
  sorts: {
    asset_code: folded('asset_code'),
    name: folded('name'),
    current_status: 'current_status',
    created_at: 'created_at',
    updated_at: 'updated_at',
  },
  default_sort: '-created_at',
  tiebreak: ['id'],
});

export function listAssets(context: QueryContext, query: object): Promise<Page<Asset>> {
  const rows = context.db.selectFrom('assets').selectAll().where('tenant_id', '=', context.tenant_id);
  return assetList.page(context, query, rows);
}

export function getAsset(context: QueryContext, id: string): Promise<Asset> {
  return findRecord(context, 'assets', 'asset', id);
}
