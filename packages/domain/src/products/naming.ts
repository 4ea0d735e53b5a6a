// How a request names a product, and how many of it.

import Type, { type Static, type TObject, type TProperties } from 'typebox';
import { invalid, Refusal } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import { foldCase, Id, Omissible, Shape, Text } from '../values/fields.ts';
import { MAX_QUANTITY, type Product, Products, Skus, type TrackedProduct } from './product.ts';

export const SkuInPlaceOfId = Text(1, 255, { description: 'In place of `product_id`, in any case.' });

export const PackName = Text(1, 50, {
  description: "One of the product's packs. The quantity then counts those.",
});

const productNaming = {
  product_id: Type.Optional(Id),
  sku: Type.Optional(SkuInPlaceOfId),
  pack: Omissible(PackName),
};

/** A request or a line that has to name a product. */
export function NamingProduct<Fields extends TProperties>(
  fields: Fields,
): TObject<typeof productNaming & Fields> {
  return Shape({ ...productNaming, ...fields }, { 'x-requires-one': ['product_id', 'sku'] });
}

export interface ProductNaming {
  product_id?: string | null;
  sku?: string | null;
}

export const PackedAs = Shape(
  {
    name: Type.String(),
    quantity: Type.Integer({ description: 'The units in one pack.' }),
    count: Type.Integer({ description: 'How many packs.' }),
  },
  { description: 'The packs in which the request counted. The quantity beside this is in units.' },
);
export type PackedAs = Static<typeof PackedAs>;

/** The ids of the products that these name, as far as they exist. */
export function productIdsOf(state: State, namings: readonly ProductNaming[]): (string | undefined)[] {
  const skus = namings.flatMap(({ sku }) => (sku ? foldCase(sku) : []));
  if (skus.length > 0) state.preload(Skus, skus);
  return namings.map(
    ({ product_id, sku }) => product_id ?? (sku ? state.get(Skus, foldCase(sku)) : undefined),
  );
}

export function namedProduct(state: State, { product_id, sku }: ProductNaming): TrackedProduct {
  if (!sku) return find(state, Products, product_id ?? '');
  const id = state.get(Skus, foldCase(sku));
  if (!id) throw new Refusal('NOT_FOUND', `No product has the SKU ${sku}`, { sku });
  const product = find(state, Products, product_id ?? id);
  if (product.id !== id) throw invalid({ sku: [`must be ${product.sku}, which is what product_id names`] });
  return product;
}

/** `consequence` completes "it is archived, so ...". */
export function refuseArchivedProduct({ id, sku, is_archived }: Product, consequence: string): void {
  if (!is_archived) return;
  throw new Refusal('ARCHIVED_PRODUCT', `${sku} is archived, so ${consequence}`, { product_id: id });
}

/** A number of packs, or of units if no pack is named, as units. `field` is the request's field for that number. */
export function inUnits(
  { sku, packs = [] }: Product,
  count: number,
  packName: string | null | undefined,
  field = 'quantity',
): { quantity: number; packed_as?: PackedAs } {
  if (!packName) return { quantity: count };
  const pack = packs.find(({ name }) => foldCase(name) === foldCase(packName));
  if (!pack) {
    const names = packs.map(({ name }) => name).join(', ');
    throw invalid({
      pack: [names ? `must be a pack of ${sku}: ${names}` : `cannot be given: ${sku} has no packs`],
    });
  }
  const quantity = count * pack.quantity;
  if (Math.abs(quantity) > MAX_QUANTITY) {
    throw invalid({ [field]: [`must come to at most ${MAX_QUANTITY} units`] });
  }
  return { quantity, packed_as: { name: pack.name, quantity: pack.quantity, count } };
}
