import { lacking } from '@gudang/domain/identity/principal';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { LotView } from '@gudang/domain/lots/view';
import { Choice, foldCase, Id, Nullable, Shape, Variants } from '@gudang/domain/values/fields';
import { assetsProjection } from '@gudang/projections/assets/projection';
import Type, { type Static } from 'typebox';
import { AssetResource } from '../assets/asset-routes.ts';
import type { Call } from '../http/call.ts';
import { type Feature, route } from '../http/route.ts';
import { hasLotCode, showLots } from '../lots/lot-queries.ts';
import { lotReads } from '../lots/lot-routes.ts';

const BankDetail = Nullable(Type.String({ 'x-needs': 'suppliers:read' }));

const ScannedLot = Shape({
  type: Choice(['lot']),
  lot_id: Id,
  ...LotView.properties,
  supplier_bank_name: BankDetail,
  supplier_bank_account_number: BankDetail,
});

async function lotByCode(call: Call, code: string): Promise<Static<typeof ScannedLot> | undefined> {
  const row = await call.db
    .selectFrom('lots')
    .leftJoin('master_data as supplier', 'supplier.id', 'lots.supplier_id')
    .selectAll('lots')
    .select(['bank_name', 'bank_account_number'])
    .where('lots.tenant_id', '=', call.tenant_id)
    .where(hasLotCode(code))
    .executeTakeFirst();
  if (!row) return undefined;
  const [lot] = (await showLots(call, [row])) as [LotView];
  return {
    type: 'lot',
    lot_id: lot.id,
    ...lot,
    supplier_bank_name: row.bank_name ?? null,
    supplier_bank_account_number: row.bank_account_number ?? null,
  };
}

const ScannedAsset = Shape({ type: Choice(['asset']), asset_id: Id, ...AssetResource.properties });

async function assetByCode(call: Call, code: string): Promise<Static<typeof ScannedAsset> | undefined> {
  const asset = await call.db
    .selectFrom('assets')
    .selectAll()
    .where((where) => where.and({ tenant_id: call.tenant_id, folded_code: foldCase(code) }))
    .executeTakeFirst();
  return asset && { type: 'asset', asset_id: asset.id, ...asset };
}

export const barcodes: Feature = {
  tag: 'Barcodes',
  routes: [
    route({
      method: 'GET',
      url: '/barcode/lookup/:value',
      summary: 'Find what a scanned label belongs to; a lot also needs `labels:read`',
      access: 'assets:read',
      reads: [...lotReads, assetsProjection],
      response: Variants('type', [ScannedLot, ScannedAsset]),
      async handle(call, { params: { value } }) {
        const lot = await lotByCode(call, value);
        if (lot && !call.may('labels:read')) return call.deny(lacking('labels:read'));
        const found = lot ?? (await assetByCode(call, value));
        if (!found) throw new Refusal('NOT_FOUND', `Nothing has the code ${value}`);
        return found;
      },
    }),
  ],
};
