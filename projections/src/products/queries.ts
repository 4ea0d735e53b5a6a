import { barcodeKey } from '@gudang/domain/barcodes/barcode';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { PlainSku } from '@gudang/domain/products/plain-codes';
import { type Product, Sku, STOCK_STATUSES } from '@gudang/domain/products/product';
import { inputReader } from '@gudang/domain/schema/read-input';
import { Choice, foldCase, Text } from '@gudang/domain/values/fields';
import { type RawBuilder, sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { equals, equalsInAnyCase, filter, instantRange } from '../queries/filters.ts';
import { folded } from '../queries/folding.ts';
import { defineList, type Page } from '../queries/list.ts';
import { findRecord } from '../queries/lookups.ts';
import { candidates, indexedParts } from '../queries/search.ts';
import { settingsAt } from '../settings/queries.ts';
import type { SkuCheck } from './schemas.ts';

const FOLDED_SKU = 'folded_sku COLLATE "C"';

export function hasSku(sku: string): RawBuilder<boolean> {
  return sql`${sql.raw(FOLDED_SKU)} = ${foldCase(sku)}`;
}

/** Its own, or one of its packs'. */
export function hasBarcode(code: string): RawBuilder<boolean> {
  const key = barcodeKey(code);
  return sql`(barcode_keys ? ${key} OR pack_keys ? ${key})`;
}

export const productList = defineList({
  filters: {
    sku: filter(Text(1, 255), hasSku),
    barcode: filter(Text(1, 255), hasBarcode),
    external_id: equals('external_id', Text(1, 255)),
    name: equalsInAnyCase('name'),
    category: equalsInAnyCase('category'),
    unit: equalsInAnyCase('unit'),
    status: equals('stock_status', Choice(STOCK_STATUSES)),
    is_archived: equals('is_archived', Type.Boolean({ default: false })),
    ...instantRange('created_at'),
  },
  folded_search: 'search_text',
  totals: {
    from: 'product_totals',
    shared_filters: ['category', 'unit', 'is_archived'],
    own_filters: { status: equals('status', Choice(STOCK_STATUSES)) },
  },
  sorts: {
    sku: FOLDED_SKU,
    name: 'folded_name COLLATE "C"',
    category: folded('category'),
    unit: folded('unit'),
    price: 'price',
    min_stock: 'min_stock',
    current_stock: 'current_stock',
    status: 'stock_status',
    created_at: 'created_at',
    updated_at: 'updated_at',
  },
  default_sort: '-created_at',
  tiebreak: ['id'],
});

export async function listProducts(
  context: QueryContext,
  query: { search?: string },
): Promise<Page<Product>> {
  const products = candidates(context, 'products', 'search_text', await indexedParts(context, query.search));
  const rows = context.db
    .selectFrom(products.as('products'))
    .selectAll()
    .where('tenant_id', '=', context.tenant_id);
  return productList.page(context, query, rows);
}

export function getProduct(context: QueryContext, id: string): Promise<Product> {
  return findRecord(context, 'products', 'product', id);
}

const readSku = inputReader(Type.Object({ sku: Sku }));
const readPlainSku = inputReader(Type.Object({ sku: PlainSku }));

async function checkUnusedSku(context: QueryContext, sku: string): Promise<Static<typeof SkuCheck>> {
  const read = (await settingsAt(context)).relaxed_codes ? readSku : readPlainSku;
  try {
    read({ sku });
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { sku, exists: false, available: false, message: error.message };
  }
  return { sku, exists: false, available: true };
}

export async function checkSku(context: QueryContext, sku: string): Promise<Static<typeof SkuCheck>> {
  const product = await context.db
    .selectFrom('products')
    .select('id')
    .where('tenant_id', '=', context.tenant_id)
    // Postgres takes no NUL, and no SKU is empty.
    .where(hasSku(sku.includes('\0') ? '' : sku.trim()))
    .executeTakeFirst();
  if (!product) return checkUnusedSku(context, sku);
  return {
    sku,
    exists: true,
    available: false,
    product_id: product.id,
    message: 'This SKU is already in use',
  };
}
