import { lacking } from '@gudang/domain/identity/principal';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { LotView } from '@gudang/domain/lots/view';
import { Choice, foldCase, Id, Nullable, Shape, Variants } from '@gudang/domain/values/fields';
import Type, { type Static } from 'typebox';
import { AssetResource } from '../assets/queries.ts';
import { hasLotCode, showLot } from '../lots/queries.ts';
import type { QueryContext } from '../queries/context.ts';

const BankDetail = Nullable(Type.String({ 'x-needs': 'suppliers:read' }));

const ScannedLot = Shape({
  type: Choice(['lot']),
  lot_id: Id,
  ...LotView.properties,
  supplier_bank_name: BankDetail,
  supplier_bank_account_number: BankDetail,
});

const ScannedAsset = Shape({ type: Choice(['asset']), asset_id: Id, ...AssetResource.properties });

export const Scanned = Variants('type', [ScannedLot, ScannedAsset]);

async function lotByCode(
  context: QueryContext,
  code: string,
): Promise<Static<typeof ScannedLot> | undefined> {
  const row = await context.db
    .selectFrom('lots')
    .leftJoin('master_data as supplier', 'supplier.id', 'lots.supplier_id')
    .selectAll('lots')
    .select(['bank_name', 'bank_account_number'])
    .where('lots.tenant_id', '=', context.tenant_id)
    .where(hasLotCode(code))
    .executeTakeFirst();
  if (!row) return undefined;
  const lot = await showLot(context, row);
  return {
    type: 'lot',
    lot_id: lot.id,
    ...lot,
    supplier_bank_name: row.bank_name ?? null,
    supplier_bank_account_number: row.bank_account_number ?? null,
  };
}

async function assetByCode(
  context: QueryContext,
  code: string,
): Promise<Static<typeof ScannedAsset> | undefined> {
  const asset = await context.db
    .selectFrom('assets')
    .selectAll()
    .where('tenant_id', '=', context.tenant_id)
    .where('folded_code', '=', foldCase(code))
    .executeTakeFirst();
  return asset && { type: 'asset', asset_id: asset.id, ...asset };
}

/** What a scanned label belongs to. Where a lot and an asset have the same code, it is the lot. */
export async function lookUpCode(context: QueryContext, code: string): Promise<Static<typeof Scanned>> {
  const lot = await lotByCode(context, code);
  if (lot) return context.may('labels:read') ? lot : context.deny(lacking('labels:read'));
  const asset = await assetByCode(context, code);
  if (!asset) throw new Refusal('NOT_FOUND', `Nothing has the code ${code}`);
  return asset;
}
