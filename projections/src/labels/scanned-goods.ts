// The products, item types and lots that a barcode names. The caller checks who may see them.
import type { Tables } from '@gudang/database/tables';
import { barcodeKey, isGtin } from '@gudang/domain/barcodes/barcode';
import { type Gs1Data, ID_DIGITS_IN_BATCH } from '@gudang/domain/barcodes/gs1';
import { ItemTypes } from '@gudang/domain/master-data/kinds';
import { sql } from 'kysely';
import { hasLotCode } from '../lots/queries.ts';
import type { QueryContext } from '../queries/context.ts';
import type { Condition } from '../queries/filters.ts';
import { isInAnyCase } from '../queries/folding.ts';

const MAX_LOTS_OF_A_BATCH = 100;

export function productWhere(
  context: QueryContext,
  condition: Condition,
): Promise<Tables['products'] | undefined> {
  return context.db
    .selectFrom('products')
    .selectAll()
    .where('tenant_id', '=', context.tenant_id)
    .where(condition)
    .executeTakeFirst();
}

export async function itemTypeByGtin(
  context: QueryContext,
  code: string,
): Promise<Tables['master_data'] | undefined> {
  if (!isGtin(code)) return undefined;
  return context.db
    .selectFrom('master_data')
    .selectAll()
    .where('tenant_id', '=', context.tenant_id)
    .where('kind', '=', ItemTypes.name)
    .where(sql<boolean>`lpad(gtin, 14, '0') = ${barcodeKey(code)}`)
    .executeTakeFirst();
}

/** Whether this is the batch that `batchOf` gives the lot. */
function hasOwnBatch(batch: string): Condition {
  const mayBeOfId = batch.length === ID_DIGITS_IN_BATCH && /^[\da-f]+$/i.test(batch);
  if (!mayBeOfId) return hasLotCode(batch);
  return sql`(${hasLotCode(batch)} OR replace(id::text, '-', '') LIKE ${`%${batch.toLowerCase()}`})`;
}

/** Likeliest first. A supplier's number can be on several lots, since the parts of a lot inherit it. */
export async function lotIdsOfBatch(
  context: QueryContext,
  itemTypeId: string,
  { batch, expiry_date }: Gs1Data,
): Promise<string[]> {
  if (!batch) return [];
  const lots = context.db
    .selectFrom('lots')
    .select('id')
    .where('tenant_id', '=', context.tenant_id)
    .where('item_type_id', '=', itemTypeId);
  const own = await lots.where(hasOwnBatch(batch)).executeTakeFirst();
  if (own) return [own.id];
  const ofSupplier = await lots
    .where('supplier_lot_no', 'is not', null)
    .where(isInAnyCase('supplier_lot_no', batch))
    .orderBy(sql`(expiry_date = ${expiry_date}) IS TRUE DESC, qty_on_hand > 0 DESC, revision, line`)
    .limit(MAX_LOTS_OF_A_BATCH)
    .execute();
  return ofSupplier.map(({ id }) => id);
}
