import type { Tables } from '@gudang/database/tables';
import { barcodeKey } from '@gudang/domain/barcodes/barcode';
import { type ProductCost, ProductRevalued, ReceiptCostsCorrected } from '@gudang/domain/costing/events';
import type { EventType } from '@gudang/domain/kernel/event';
import { editedBy } from '@gudang/domain/kernel/stamps';
import {
  createdProduct,
  ProductArchive,
  ProductCreated,
  ProductUpdated,
} from '@gudang/domain/products/events';
import { identifiersOf } from '@gudang/domain/products/identifiers';
import type { Identifiers, Product } from '@gudang/domain/products/product';
import { unpacked } from '@gudang/domain/trade/packing';
import { foldCase } from '@gudang/domain/values/fields';
import { caseFolded, folded, joined } from '../queries/folding.ts';
import { generated, nullable, primaryKey, required } from '../runner/columns.ts';
import { onArchival } from '../runner/on-archival.ts';
import { type Handler, on, type Projection, type Target } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';
import { sameNames } from '../runner/totals.ts';
import { onMovement } from '../stock/on-movement.ts';

/** The `barcodeKey`s of a product's own barcodes, and of its packs'. An edit may replace either alone. */
interface BarcodeKeys {
  barcode_keys?: string[] | null;
  pack_keys?: string[] | null;
}

declare module '@gudang/database/tables' {
  interface Tables {
    products: Product & BarcodeKeys & { tenant_id: string; revision: number; folded_sku: string };
    /** What each edit replaced, so that a report can undo it. */
    product_edits: {
      tenant_id: string;
      product_id: string;
      revision: number;
      recorded_at: string;
      old_values: object;
    };
  }
}

/** A backdated stock-out can leave a past day below zero. */
export const PRODUCT_STATUS = `CASE WHEN current_stock <= 0 THEN 'out-of-stock'
  WHEN current_stock <= min_stock THEN 'low-stock' ELSE 'available' END`;

const SEARCHED_BARCODES = ['barcode_keys', 'pack_keys'].map((keys) => `translate(${keys}::text, '[]",', '')`);

/** Null for none, which keeps the row out of the index. */
function keysOf(codes: string[]): string[] | null {
  return codes.length > 0 ? codes.map(barcodeKey) : null;
}

function barcodeKeysOf({ barcodes, packs }: Identifiers): BarcodeKeys {
  return {
    ...(barcodes && { barcode_keys: keysOf(barcodes) }),
    ...(packs && { pack_keys: keysOf(packs.flatMap(({ barcode }) => barcode ?? [])) }),
  };
}

function onEdit<Data extends { product_id?: string }>(
  kind: EventType<Data>,
  replaced: (data: Data) => object,
): Handler {
  return on(kind, ({ data, revision, recorded_at }, { rows, tenant_id }) =>
    rows.insert('product_edits', {
      tenant_id,
      product_id: data.product_id as string,
      revision,
      recorded_at,
      old_values: replaced(data),
    }),
  );
}

function setCost({ product_id, stock_cost, average_cost }: ProductCost, { rows }: Target): void {
  rows.update('products', product_id, { stock_cost, average_cost });
}

export const productsProjection: Projection = {
  name: 'products',
  version: 10,
  journals: 'tenant',
  tables: {
    // No index holds current_stock, and a page has room for a new version of each of its rows. So a movement
    // seldom writes to the indexes, of which the search index is by far the dearest, unless it changes the status.
    products: defineTable<Tables['products']>({
      columns: {
        id: primaryKey('uuid'),
        tenant_id: required('uuid'),
        revision: required('bigint'),
        sku: required('text'),
        // Folded by the writer's own function, since the database's may differ on a rare letter.
        folded_sku: required('text'),
        name: required('text'),
        category: required('text'),
        description: nullable('text'),
        price: required('numeric'),
        unit: required('text'),
        min_stock: required('integer'),
        current_stock: required('bigint', 'current_stock >= 0'),
        stock_cost: nullable('numeric'),
        average_cost: nullable('numeric'),
        image_id: nullable('uuid'),
        barcodes: required('jsonb'),
        packs: required('jsonb'),
        external_id: nullable('text'),
        barcode_keys: nullable('jsonb'),
        pack_keys: nullable('jsonb'),
        is_archived: required('boolean'),
        archived_at: nullable('timestamptz'),
        archived_by: nullable('uuid'),
        created_at: required('timestamptz'),
        created_by: nullable('uuid'),
        updated_at: required('timestamptz'),
        updated_by: nullable('uuid'),
        stock_status: generated('text', PRODUCT_STATUS),
        folded_name: generated('text', folded('name')),
        search_text: generated(
          'text',
          folded(joined(['sku', 'name', 'category', 'description', ...SEARCHED_BARCODES])),
        ),
      },
      searched: 'search_text',
      fillfactor: 50,
      indexes: [
        // Not unique: the writer sees to that, and a clash here would halt the projection.
        '(tenant_id, folded_sku COLLATE "C")',
        '(tenant_id, created_at, id)',
        "(tenant_id, stock_status, created_at, id) WHERE stock_status <> 'available'",
        `(tenant_id, ${caseFolded('category')}, created_at, id)`,
        '(tenant_id, external_id) WHERE external_id IS NOT NULL',
        'USING gin (barcode_keys) WHERE barcode_keys IS NOT NULL',
        'USING gin (pack_keys) WHERE pack_keys IS NOT NULL',
      ],
    }),
    product_edits: defineTable<Tables['product_edits']>({
      columns: {
        tenant_id: required('uuid'),
        revision: required('bigint'),
        product_id: required('uuid'),
        recorded_at: required('timestamptz'),
        old_values: required('jsonb'),
      },
      key: 'PRIMARY KEY (tenant_id, revision)',
      indexes: ['(product_id, revision)'],
    }),
    product_totals: {
      columns: {
        tenant_id: nullable('uuid'),
        category: nullable('text'),
        unit: nullable('text'),
        status: nullable('text'),
        is_archived: nullable('boolean'),
        count: required('bigint'),
        quantity: required('numeric'),
        value: required('numeric'),
      },
      key: 'PRIMARY KEY (tenant_id, category, unit, status, is_archived)',
      fillfactor: 70,
    },
  },
  totals: {
    products: [
      {
        table: 'product_totals',
        sums: { quantity: 'current_stock', value: 'current_stock * price' },
        keys: {
          ...sameNames('tenant_id', 'category', 'unit'),
          status: PRODUCT_STATUS,
          is_archived: 'is_archived',
        },
      },
    ],
  },
  handlers: [
    on(ProductCreated, (event, { rows, tenant_id }) =>
      rows.insert('products', {
        tenant_id,
        revision: event.revision,
        ...createdProduct(event),
        folded_sku: foldCase(event.data.sku),
        ...identifiersOf(event.data),
        ...barcodeKeysOf(event.data),
      }),
    ),
    onEdit(ProductUpdated, ({ old_values }) => old_values),
    onEdit(ProductArchive.events.archived, () => ({ is_archived: false })),
    onEdit(ProductArchive.events.restored, () => ({ is_archived: true })),
    on(ProductUpdated, (event, { rows }) =>
      rows.update('products', event.data.product_id, {
        ...event.data.new_values,
        ...barcodeKeysOf(event.data.new_values),
        ...editedBy(event),
      }),
    ),
    ...onArchival(ProductArchive, 'products'),
    ...onMovement(({ product_id, new_stock, stock_cost, average_cost }, _event, { rows }) =>
      rows.update('products', product_id, {
        current_stock: new_stock,
        ...(stock_cost && { stock_cost, average_cost }),
      }),
    ),
    on(ProductRevalued, ({ data }, target) => setCost(data, target)),
    on(ReceiptCostsCorrected, ({ data }, target) => {
      for (const cost of unpacked(data).products) setCost(cost, target);
    }),
  ],
};
