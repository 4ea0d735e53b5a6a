// The goods on a line of a purchase, a receipt, a sale or a return: an item type, kept in lots, or a product.

import Type, { type Static, type TObject, type TSchema, type TUnsafe } from 'typebox';
import { invalid } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import { inItemUnit, LineUnit } from '../lots/line-unit.ts';
import { usableGoods } from '../lots/usable.ts';
import {
  inUnits,
  namedProduct,
  PackName,
  type ProductNaming,
  productIdsOf,
  refuseArchivedProduct,
  SkuInPlaceOfId,
} from '../products/naming.ts';
import { MAX_QUANTITY, type Product, Products } from '../products/product.ts';
import { amountOf, exceeds, isZero, unitCostOf } from '../values/decimal.ts';
import { Id, Nullable, Omissible } from '../values/fields.ts';
import { refuseUnknownIds } from './unknown-ids.ts';

/** A field that is null only where a line names a product. A program that never names one never sees it null. */
export function NullForProduct<Schema extends TSchema>(schema: Schema): TUnsafe<Static<Schema> | null> {
  return Type.Unsafe({ ...Nullable(schema), 'x-null-for': 'product' });
}

/** Absent from an event's line that names no product, and null in the API. */
export const productOnLine = { product_id: Omissible(Id), sku: Omissible(Type.String()) };

export const lineGoods = {
  item_type_id: NullForProduct(Id),
  item_grade_id: Nullable(Id),
  unit_id: NullForProduct(Id),
  ...productOnLine,
};
export type LineGoods = Static<TObject<typeof lineGoods>>;

export const productOnLineRequest = {
  product_id: Omissible(Id),
  sku: Omissible(SkuInPlaceOfId),
  pack: Omissible(PackName),
};

export const lineGoodsRequest = {
  item_type_id: Omissible(Id),
  item_grade_id: Omissible(Id),
  unit_id: LineUnit,
  ...productOnLineRequest,
};
export type GoodsRequest = Static<TObject<typeof lineGoodsRequest>>;

export const NAMES_GOODS = { 'x-requires-one': ['item_type_id', 'product_id', 'sku'] };

export function goodsIn({ item_type_id, item_grade_id, unit_id, product_id, sku }: LineGoods): LineGoods {
  return { item_type_id, item_grade_id, unit_id, ...(product_id && { product_id, sku }) };
}

export function isSameGoods(a: LineGoods, b: LineGoods): boolean {
  return (
    a.product_id === b.product_id && a.item_type_id === b.item_type_id && a.item_grade_id === b.item_grade_id
  );
}

export function namesProduct({ product_id, sku }: ProductNaming): boolean {
  return Boolean(product_id || sku);
}

export function productIdsOn(lines: readonly { product_id?: string | null }[]): string[] {
  return [...new Set(lines.flatMap(({ product_id }) => product_id ?? []))];
}

export function preloadProductsOn(state: State, lines: readonly ProductNaming[]): void {
  const knownIds = productIdsOf(state, lines).filter((id) => id !== undefined);
  state.preload(Products, knownIds);
}

/** Refuses the fields of a request that make no sense for a product. */
export function refuseForProduct<Line extends object>(line: Line, fields: (keyof Line & string)[]): void {
  const field = fields.find((name) => line[name]);
  if (field) throw invalid({ [field]: ['cannot be given for a product'] });
}

export function refusePackOfLot({ pack }: { pack?: string | null }): void {
  if (pack) throw invalid({ pack: ['is only for a product'] });
}

type Counted<Field extends string> = { pack?: string | null } & { [Name in Field]?: string | null };

/** The line with these of its fields in whole units of the product, where they counted packs. */
export function inProductUnits<Field extends string, Line extends Counted<Field>>(
  product: Product,
  line: Line,
  quantities: Field[],
  prices: Field[] = [],
): Line {
  const converted: Record<string, string> = {};
  for (const field of quantities) {
    const given = line[field];
    if (!given) continue;
    if (given.includes('.') || exceeds(given, String(MAX_QUANTITY))) {
      throw invalid({ [field]: [`must be a whole number up to ${MAX_QUANTITY} for a product`] });
    }
    converted[field] = String(inUnits(product, Number(given), line.pack, field).quantity);
  }
  const [main] = quantities as [Field];
  for (const field of line.pack ? prices : []) {
    const given = line[field];
    if (!given || isZero(given)) continue;
    const price = unitCostOf(given, String(inUnits(product, 1, line.pack).quantity));
    if (amountOf(converted[main] ?? '0', price) !== amountOf(line[main] ?? '0', given)) {
      throw invalid({ [field]: ['has no price for one unit that gives the same amount: count in units'] });
    }
    converted[field] = price;
  }
  return { ...line, ...converted };
}

/** Checks the goods that a request's line names, and gives them with the line in the unit in which they are recorded. */
export function measuredGoods<Field extends string, Line extends GoodsRequest & Counted<Field>>(
  state: State,
  given: Line,
  quantities: Field[],
  prices: Field[],
): { goods: LineGoods; line: Line } {
  const { item_type_id, item_grade_id } = given;
  refuseUnknownIds(state, given);
  if (!namesProduct(given)) {
    if (!item_type_id) throw invalid({ item_type_id: ['is required'] });
    const goods = usableGoods(state, { item_type_id, item_grade_id });
    refusePackOfLot(given);
    return { goods, line: inItemUnit(state, item_type_id, given, quantities, prices) };
  }
  const product = namedProduct(state, given);
  refuseForProduct<GoodsRequest>(given, ['item_type_id', 'item_grade_id', 'unit_id']);
  refuseArchivedProduct(product, 'it cannot go on a document');
  return {
    goods: {
      item_type_id: null,
      item_grade_id: null,
      unit_id: null,
      product_id: product.id,
      sku: product.sku,
    },
    line: inProductUnits(product, given, quantities, prices),
  };
}
