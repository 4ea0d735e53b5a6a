// The file of the products' opening stock: one balance for each product and place.

import Type from 'typebox';
import { revalueProduct } from '../costing/revalue.ts';
import { invalid } from '../kernel/refusal.ts';
import { mustGet, type State } from '../kernel/state.ts';
import { UnitCost } from '../lots/lot.ts';
import { Warehouses } from '../master-data/kinds.ts';
import { MAX_QUANTITY, Products, Sku, Skus, type TrackedProduct } from '../products/product.ts';
import { todayOf } from '../settings/settings.ts';
import { dailyChangesSince } from '../stock/daily-changes.ts';
import { moveStock } from '../stock/move.ts';
import { PlaceType } from '../stock/place-type.ts';
import { shelfOf } from '../stock/shelves.ts';
import { Day, foldCase, Text } from '../values/fields.ts';
import { type ImportKind, idByCode, refuseDifferences, requireFields } from './import-kind.ts';
import { OpeningBalanceLoaded, OpeningCosts, Openings, type Tally } from './load.ts';
import { isOpeningReversed, OPENING_STOCK_NOTES, OpeningMovements } from './opening-sources.ts';
import type { Rehearsal } from './rehearsal.ts';

type Opening = Parameters<typeof OpeningBalanceLoaded.of>[0];

interface StockRow {
  sku: string;
  quantity: number;
  date?: string;
  warehouse?: string;
  place_type?: PlaceType;
  unit_cost?: string;
}

/** Best first. None can mean a selling price, as `price` and `harga` can. */
export const COST_HEADERS = [
  'cost price',
  'cost per unit',
  'cost per item',
  'average cost',
  'avg cost',
  'valuation rate',
  'purchase price',
  'buying price',
  'harga pokok',
  'harga pokok satuan',
  'hpp',
  'harga modal',
  'harga beli',
  'biaya satuan',
  'cost',
];

const COST_IS_FIXED = 'cannot be changed, because this stock already has a cost: revalue the product';

/** `place` is a warehouse's id, `unassigned` or `in_transit`. */
function openingKey(product: TrackedProduct, place: string): string {
  return `${product.id}:${place}`;
}

/** One that was reversed counts as never loaded. */
function loadedQuantity(state: State, key: string): string | undefined {
  return isOpeningReversed(state, key) ? undefined : state.get(Openings, key);
}

function warehouseIdIn({ warehouse, place_type }: StockRow, state: State): string | null {
  if (warehouse === undefined) {
    if (place_type === 'warehouse')
      throw invalid({ warehouse: ['is required where place_type is warehouse'] });
    return null;
  }
  if (place_type && place_type !== 'warehouse') {
    throw invalid({ warehouse: [`must be blank where place_type is ${place_type}`] });
  }
  const id = idByCode(state, Warehouses, warehouse);
  if (!id) throw invalid({ warehouse: ['is not a known code'] });
  return id;
}

function hasMoved(state: State, product: TrackedProduct, warehouse_id: string | null): boolean {
  const [firstMonth] = product.moved_months;
  if (!firstMonth) return false;
  return Object.keys(dailyChangesSince(state, product, warehouse_id, firstMonth)).length > 0;
}

/**
 * A file that knows nothing of warehouses gives a product's total. So a row without one is taken only while all
 * the product's stock has come from opening balances.
 */
function hasOnlyOpenings(state: State, product: TrackedProduct): boolean {
  const loadedIn = (place: string): number => Number(loadedQuantity(state, openingKey(product, place)) ?? 0);
  const isAsLoaded = (warehouse_id: string | null, loaded: number): boolean =>
    loaded > 0 || isOpeningReversed(state, openingKey(product, warehouse_id ?? 'unassigned'))
      ? shelfOf(product, warehouse_id).stock === loaded
      : !hasMoved(state, product, warehouse_id);
  return (
    isAsLoaded(null, loadedIn('unassigned') + loadedIn('in_transit')) &&
    Object.keys(product.warehouses ?? {}).every((id) => isAsLoaded(id, loadedIn(id)))
  );
}

/**
 * Release 0.1.0 kept one opening under the product's id, and ignored a warehouse column. Such a file may be sent
 * again, and must not then add its stock to that warehouse.
 */
function isAboutReleasedOpening(state: State, product: TrackedProduct, row: StockRow): boolean {
  const loaded = loadedQuantity(state, product.id);
  return loaded !== undefined && (row.warehouse === undefined || loaded === String(row.quantity));
}

/** For a row whose quantity is already in. Its cost is taken if the product has none yet, and never changes one. */
function costLoadedOpening(rehearsal: Rehearsal, product: TrackedProduct, opening: Opening): keyof Tally {
  const { key, unit_cost } = opening;
  if (unit_cost === undefined) return 'unchanged';
  if (!product.average_cost) {
    rehearsal.run(revalueProduct({ id: product.id, unit_cost, notes: 'Opening cost' }));
    rehearsal.record(OpeningBalanceLoaded.of(opening));
    return 'updated';
  }
  const loaded = rehearsal.get(OpeningCosts, key);
  if (loaded === unit_cost) return 'unchanged';
  if (loaded === undefined && product.average_cost === unit_cost) {
    rehearsal.record(OpeningBalanceLoaded.of(opening));
    return 'updated';
  }
  // Release 0.1.0 ignored this column, and its files may be sent again.
  if (loaded === undefined && key === product.id) return 'unchanged';
  throw invalid({ unit_cost: [COST_IS_FIXED] });
}

export const stockFields = {
  quantity: Type.Integer({ minimum: 0, maximum: MAX_QUANTITY }),
  warehouse: Text(1, 50),
  unit_cost: UnitCost,
};

export const stockImport: ImportKind = {
  access: 'stock:write',
  fields: {
    sku: Sku,
    quantity: stockFields.quantity,
    date: Day,
    warehouse: stockFields.warehouse,
    place_type: PlaceType,
    unit_cost: stockFields.unit_cost,
  },
  later_fields: ['unit_cost'],
  headers: { unit_cost: COST_HEADERS },
  key: ['sku'],
  optional_key: ['warehouse', 'place_type'],
  load(values, rehearsal, defaults) {
    const row = requireFields<StockRow>({ ...defaults, ...values }, ['quantity']);
    const { quantity, unit_cost, place_type = 'unassigned' } = row;
    const product_id = rehearsal.get(Skus, foldCase(row.sku));
    if (!product_id) throw invalid({ sku: ['is not a product: import the products first'] });
    const product = mustGet(rehearsal, Products, product_id);
    const isReleased = isAboutReleasedOpening(rehearsal, product, row);
    // Goods in transit have no transfer here that could bring them in, so they come in unassigned.
    const warehouse_id = isReleased ? null : warehouseIdIn(row, rehearsal);
    const key = isReleased ? product_id : openingKey(product, warehouse_id ?? place_type);
    const opening = { key, quantity: String(quantity), ...(unit_cost && { unit_cost }) };
    const loaded = loadedQuantity(rehearsal, key);
    if (loaded !== undefined) {
      const day = rehearsal.get(OpeningMovements, key)?.transaction_date;
      const loadedCost = rehearsal.get(OpeningCosts, key);
      refuseDifferences(values, {
        quantity:
          loaded !== opening.quantity && `was already loaded as ${loaded}: correct it with an adjustment`,
        date:
          day !== undefined &&
          day !== row.date &&
          `was already loaded as ${day}: reverse that movement, and load the row again`,
        unit_cost: loadedCost !== undefined && loadedCost !== unit_cost && COST_IS_FIXED,
      });
      if (values.unit_cost === undefined) return 'unchanged';
      return costLoadedOpening(rehearsal, product, { ...opening, quantity: loaded });
    }
    if (quantity === 0) return 'unchanged';

    const isLoadedAgain =
      isOpeningReversed(rehearsal, key) || (!warehouse_id && isOpeningReversed(rehearsal, product_id));
    const hasOtherStock = warehouse_id
      ? hasMoved(rehearsal, product, warehouse_id)
      : !hasOnlyOpenings(rehearsal, product);
    if (hasOtherStock && !isLoadedAgain) {
      const where = warehouse_id ? ` in ${row.warehouse}` : '';
      throw invalid({ sku: [`already has movements${where}: use an adjustment`] });
    }
    rehearsal.run(
      moveStock({
        type: 'in',
        product_id,
        warehouse_id,
        quantity,
        ...(unit_cost && { unit_cost }),
        transaction_date: row.date ?? todayOf(rehearsal, rehearsal.context.now),
        notes: OPENING_STOCK_NOTES,
      }),
    );
    rehearsal.record(OpeningBalanceLoaded.of(opening));
    return 'created';
  },
};
