import Type, { type Static } from 'typebox';
import type { Countable } from '../counts/counted.ts';
import type { Archival, Authorship } from '../kernel/stamps.ts';
import { defineEntity } from '../kernel/state.ts';
import { ExternalId } from '../kernel/unique.ts';
import { Amount, Id, Nullable, Omissible, Shape, Text } from '../values/fields.ts';

export const MAX_QUANTITY = 1_000_000_000;

export const Sku = Text(1, 100, {
  description:
    'Unique in the tenant, whatever its case. Without the setting `relaxed_codes`, a new one has 3 to 50 letters, digits and dashes.',
});

// A file or a form lists barcodes with these marks between them.
const Barcode = Text(1, 80, {
  pattern: '^[!-+\\--:<-{}~]*$',
  'x-message': 'may hold only ASCII letters, digits and marks, and no space, comma, semicolon or bar',
  description:
    'Unique in the tenant. One of 8, 12, 13 or 14 digits is a GTIN, and its check digit is checked.',
});

export const Pack = Shape({
  name: Text(1, 50),
  quantity: Type.Integer({ minimum: 1, maximum: MAX_QUANTITY, description: 'The units in one pack.' }),
  barcode: Omissible(Barcode),
});
export type Pack = Static<typeof Pack>;

export const ProductIdentifiers = Shape({
  barcodes: Type.Optional(Type.Array(Barcode, { maxItems: 50 })),
  packs: Type.Optional(Type.Array(Pack, { maxItems: 20 })),
  external_id: Omissible(ExternalId),
});
export type Identifiers = Static<typeof ProductIdentifiers>;

/** What may change after a product is created. */
export const ProductDetails = Shape({
  name: Text(1, 255, {
    description: 'Without the setting `relaxed_codes`, a new one has 3 characters or more.',
  }),
  category: Text(1, 100),
  description: Nullable(Text(0, 10_000)),
  price: Amount,
  unit: Text(1, 50),
  min_stock: Type.Integer({ minimum: 0, maximum: MAX_QUANTITY }),
  image_id: Nullable(Id),
  ...ProductIdentifiers.properties,
});
export type ProductDetails = Static<typeof ProductDetails>;

export const ProductEdit = Type.Partial(ProductDetails, { additionalProperties: false });

export const NewProduct = Shape({ sku: Sku, ...ProductDetails.properties });

export interface Product extends ProductDetails, Authorship, Archival {
  id: string;
  sku: string;
  current_stock: number;
  /** Both are absent or null until the first cost is given. */
  stock_cost?: string | null;
  average_cost?: string | null;
}

/** A product's stock in one warehouse, or its unassigned stock. */
export interface Shelf extends Countable {
  stock: number;
}

/** A number for each shelf of a product, by `shelfKey`. */
export type ByShelf = Record<string, number>;

/** What has left a product since its last delivery, net of what came back. `costing/runs.ts` says why. */
export interface Run {
  index: number;
  sold: number;
  lost: number;
  sent_back: number;
}

/** A product with what only the rules need to know of it. It is `Countable` for its unassigned stock. */
export interface TrackedProduct extends Product, Countable {
  /** The months, as YYYY-MM and in order, that hold a movement of this product. */
  moved_months: string[];
  /** It became low with no `StockLow`: while it was archived, or by an edit in release 0.1.0. */
  is_alert_owed?: boolean;
  /** By id, the warehouses that it has been in. Read them with `shelfOf`. */
  warehouses?: Record<string, Shelf>;
  in_transit?: number;
  run?: Run;
  /** The posting date of its last revaluation or cost correction. */
  revalued_on?: string;
  /** Absent while nothing is. Read it with `reservedAt`, which leaves out what has expired. */
  reserved?: ByShelf;
}

export const Products = defineEntity<TrackedProduct>('product');

/** A product's id, by its SKU in folded case. */
export const Skus = defineEntity<string>('sku');

/** From best to worst. */
export const STOCK_STATUSES = ['available', 'low-stock', 'out-of-stock'] as const;

export function stockStatus({
  current_stock,
  min_stock,
}: Pick<Product, 'current_stock' | 'min_stock'>): (typeof STOCK_STATUSES)[number] {
  if (current_stock === 0) return 'out-of-stock';
  return current_stock <= min_stock ? 'low-stock' : 'available';
}
