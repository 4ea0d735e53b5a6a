import { barcodeKey } from '@gudang/domain/barcodes/barcode';
import { Gs1Data, readGs1 } from '@gudang/domain/barcodes/gs1';
import { expandedUpcE, withoutSymbologyPrefix } from '@gudang/domain/barcodes/scan';
import type { Permission } from '@gudang/domain/identity/permissions';
import { lacking } from '@gudang/domain/identity/principal';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { Archival, Authorship } from '@gudang/domain/kernel/stamps';
import { LotView } from '@gudang/domain/lots/view';
import { ItemTypes } from '@gudang/domain/master-data/kinds';
import { Pack, type Product } from '@gudang/domain/products/product';
import { Choice, foldCase, Id, Nullable, Shape, Variants } from '@gudang/domain/values/fields';
import { sql } from 'kysely';
import Type, { type Static } from 'typebox';
import { AssetResource } from '../assets/queries.ts';
import { hasLotCode, showLot } from '../lots/queries.ts';
import { hasBarcode, hasSku } from '../products/queries.ts';
import { ProductResource } from '../products/schemas.ts';
import type { QueryContext } from '../queries/context.ts';
import type { Condition } from '../queries/filters.ts';
import { itemTypeByGtin, lotIdsOfBatch, productWhere } from './scanned-goods.ts';

const BankDetail = Nullable(Type.String({ 'x-needs': 'suppliers:read' }));

const gs1 = Type.Optional(Gs1Data);

const ScannedLot = Shape({
  type: Choice(['lot']),
  kind: Choice(['lot']),
  lot_id: Id,
  ...LotView.properties,
  supplier_bank_name: BankDetail,
  supplier_bank_account_number: BankDetail,
  gs1,
  other_lot_ids: Type.Optional(Type.Array(Id, { description: 'With `gs1`: the other lots of that batch.' })),
});

const ScannedAsset = Shape({
  type: Choice(['asset']),
  kind: Choice(['asset']),
  asset_id: Id,
  ...AssetResource.properties,
});

const ScannedProduct = Shape({
  type: Choice(['product']),
  kind: Choice(['product']),
  product_id: Id,
  ...ProductResource.properties,
  pack: Nullable(Pack),
  quantity: Type.Integer({ description: "The units that the code stands for: its pack's, or 1." }),
  gs1,
});

const ScannedItemType = Shape({
  type: Choice(['item_type']),
  kind: Choice(['item_type']),
  item_type_id: Id,
  id: Id,
  ...ItemTypes.schema.properties,
  ...Archival.properties,
  ...Authorship.properties,
  gs1,
});

export const Scanned = Variants('type', [ScannedLot, ScannedAsset, ScannedProduct, ScannedItemType]);
type Scanned = Static<typeof Scanned>;

/** Only the gateway can give the URLs of a product's image. */
type ShowProduct = (product: Product) => Static<typeof ProductResource>;

const NEEDED_TO_SEE: Record<Scanned['kind'], Permission> = {
  lot: 'labels:read',
  asset: 'assets:read',
  product: 'products:read',
  item_type: 'master_data:read',
};

async function lotWhere(
  context: QueryContext,
  condition: Condition,
): Promise<Static<typeof ScannedLot> | undefined> {
  const row = await context.db
    .selectFrom('lots')
    .leftJoin('master_data as supplier', 'supplier.id', 'lots.supplier_id')
    .selectAll('lots')
    .select(['bank_name', 'bank_account_number'])
    .where('lots.tenant_id', '=', context.tenant_id)
    .where(condition)
    .executeTakeFirst();
  if (!row) return undefined;
  const lot = await showLot(context, row);
  return {
    type: 'lot',
    kind: 'lot',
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
  return asset && { type: 'asset', kind: 'asset', asset_id: asset.id, ...asset };
}

function scannedProduct(product: Static<typeof ProductResource>, pack?: Pack): Static<typeof ScannedProduct> {
  return {
    type: 'product',
    kind: 'product',
    product_id: product.id,
    pack: pack ?? null,
    quantity: pack?.quantity ?? 1,
    ...product,
  };
}

async function ownerOfBarcode(
  context: QueryContext,
  code: string,
  show: ShowProduct,
): Promise<Static<typeof ScannedProduct | typeof ScannedItemType> | undefined> {
  const product = await productWhere(context, hasBarcode(code));
  if (product) {
    const pack = product.packs?.find(({ barcode }) => barcode && barcodeKey(barcode) === barcodeKey(code));
    return scannedProduct(show(product), pack);
  }
  const itemType = await itemTypeByGtin(context, code);
  return itemType && { ...itemType, type: 'item_type', kind: 'item_type', item_type_id: itemType.id };
}

/** In this order, so that no new product takes over the label of a lot or an asset. */
async function byPlainCode(
  context: QueryContext,
  code: string,
  show: ShowProduct,
): Promise<Scanned | undefined> {
  const found =
    (await lotWhere(context, hasLotCode(code))) ??
    (await assetByCode(context, code)) ??
    (await ownerOfBarcode(context, code, show));
  if (found) return found;
  const product = await productWhere(context, hasSku(code));
  if (product) return scannedProduct(show(product));
  const upcA = expandedUpcE(code);
  return upcA ? ownerOfBarcode(context, upcA, show) : undefined;
}

/** A batch that no lot has yet, as on goods that are just arriving, gives the item type. */
async function byGs1Data(
  context: QueryContext,
  code: string,
  show: ShowProduct,
): Promise<Scanned | undefined> {
  const gs1 = readGs1(code);
  if (!gs1) return undefined;
  const owner = await ownerOfBarcode(context, gs1.gtin, show);
  if (owner?.kind !== 'item_type') return owner && { ...owner, gs1 };
  const [lotId, ...other_lot_ids] = await lotIdsOfBatch(context, owner.id, gs1);
  const lot = lotId && (await lotWhere(context, sql`lots.id = ${lotId}`));
  return lot ? { ...lot, gs1, other_lot_ids } : { ...owner, gs1 };
}

/** What a scanned code names, for a caller who may see that. */
export async function lookUpCode(context: QueryContext, scan: string, show: ShowProduct): Promise<Scanned> {
  // An asset's code may itself begin like a prefix.
  for (const code of new Set([scan, withoutSymbologyPrefix(scan)])) {
    const found = (await byPlainCode(context, code, show)) ?? (await byGs1Data(context, code, show));
    if (!found) continue;
    const permission = NEEDED_TO_SEE[found.kind];
    return context.may(permission) ? found : context.deny(lacking(permission));
  }
  throw new Refusal('NOT_FOUND', `Nothing has the code ${scan}`);
}
