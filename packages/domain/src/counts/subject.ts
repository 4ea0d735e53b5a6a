// What a line of a count counts: a lot, or one shelf of a product.

import Type, { type Static } from 'typebox';
import { invalid } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import { inLotUnit, LineUnit } from '../lots/line-unit.ts';
import { Lots, QuantityOrZero } from '../lots/lot.ts';
import { Units, Warehouses } from '../master-data/kinds.ts';
import { usable } from '../master-data/master-data.ts';
import {
  inUnits,
  namedProduct,
  PackName,
  type ProductNaming,
  refuseArchivedProduct,
  SkuInPlaceOfId,
} from '../products/naming.ts';
import { MAX_QUANTITY, Products, type TrackedProduct } from '../products/product.ts';
import { dailyChangesSince, preloadRequested } from '../stock/daily-changes.ts';
import { shelfOf, stockedWarehouses } from '../stock/shelves.ts';
import { warehouseRequired } from '../stock/taking.ts';
import { exceeds, minus, plus, sum } from '../values/decimal.ts';
import { Id, Omissible, Shape } from '../values/fields.ts';
import type { Countable } from './counted.ts';

export interface Subject {
  product_id: string | null;
  inventory_lot_id: string | null;
  warehouse_id: string | null;
}

export const CountLineRequest = Shape({
  product_id: Omissible(Id),
  sku: Omissible(SkuInPlaceOfId),
  inventory_lot_id: Omissible(Id),
  warehouse_id: Omissible(
    Type.String({
      ...Id,
      description:
        'Where a product was counted. Null is its unassigned stock. If it is left out, that is the unassigned stock ' +
        'too, unless there is none and one warehouse holds it all.',
    }),
  ),
  pack: Omissible(PackName),
  counted_qty: QuantityOrZero,
  unit_id: LineUnit,
});
type CountLineRequest = Static<typeof CountLineRequest>;

export function preloadSubjects(
  state: State,
  lines: (Partial<Subject> & ProductNaming)[],
  day: string,
): void {
  preloadRequested(
    state,
    lines.map((line) => ({ ...line, transaction_date: day })),
  );
  const lotIds = lines.flatMap(({ inventory_lot_id }) => inventory_lot_id ?? []);
  state.preload(Lots, lotIds);
}

/** A program that knows nothing of warehouses counts the total. Booked as unassigned, that would double the stock. */
function shelfCounted(
  state: State,
  product: TrackedProduct,
  wanted: string | null | undefined,
): string | null {
  if (wanted !== undefined) return wanted && usable(state, Warehouses, wanted).id;
  if (shelfOf(product, null).stock > 0) return null;
  const [first = null, second] = stockedWarehouses(product);
  if (second) throw warehouseRequired(state, product);
  return first;
}

/** What a request's line counts, and how much of it there was. */
export function subjectOf(state: State, line: CountLineRequest): Subject & { counted_qty: string } {
  const { inventory_lot_id, warehouse_id, counted_qty, pack } = line;
  const product = line.product_id || line.sku ? namedProduct(state, line) : undefined;
  const lot = inventory_lot_id ? find(state, Lots, inventory_lot_id) : undefined;
  if (warehouse_id) find(state, Warehouses.records, warehouse_id);
  if (line.unit_id) find(state, Units.records, line.unit_id);
  if (lot && !product) {
    if (pack) throw invalid({ pack: ['is only for a product'] });
    if (warehouse_id && warehouse_id !== lot.warehouse_id) {
      throw invalid({ warehouse_id: [`must be the warehouse that ${lot.lot_code} is in`] });
    }
    const measured = inLotUnit(state, lot.id, line, ['counted_qty']);
    return {
      product_id: null,
      inventory_lot_id: lot.id,
      warehouse_id: null,
      counted_qty: measured.counted_qty,
    };
  }
  if (!product || lot) throw invalid({ product_id: ['or inventory_lot_id is required, and not both'] });
  if (line.unit_id) throw invalid({ unit_id: ['is only for a lot: a product has packs'] });
  refuseArchivedProduct(product, 'it cannot be counted');
  if (counted_qty.includes('.') || exceeds(counted_qty, String(MAX_QUANTITY))) {
    throw invalid({ counted_qty: [`must be a whole number up to ${MAX_QUANTITY} for a product`] });
  }
  return {
    product_id: product.id,
    inventory_lot_id: null,
    warehouse_id: shelfCounted(state, product, warehouse_id),
    counted_qty: String(inUnits(product, Number(counted_qty), pack, 'counted_qty').quantity),
  };
}

/** What the books say now, and what they say was there when `day` began, by the documents' dates. */
export function booksOf(
  state: State,
  { product_id, inventory_lot_id, warehouse_id }: Subject,
  day: string,
): Countable & { code: string; qty: string; opening_qty: string } {
  const since = (changes: Record<string, string | number>): string =>
    sum(Object.entries(changes).flatMap(([date, change]) => (date >= day ? String(change) : [])));
  if (product_id) {
    const product = find(state, Products, product_id);
    const shelf = shelfOf(product, warehouse_id);
    const qty = String(shelf.stock);
    const opening_qty = minus(qty, since(dailyChangesSince(state, product, warehouse_id, day)));
    return { ...shelf, code: product.sku, qty, opening_qty };
  }
  const lot = find(state, Lots, inventory_lot_id ?? '');
  return {
    ...lot,
    code: lot.lot_code,
    qty: lot.qty_on_hand,
    opening_qty: minus(lot.qty_on_hand, plus(since(lot.days), since(lot.postponed ?? {}))),
  };
}
