// Where a product's stock is. A shelf is its stock in one warehouse or, for the warehouse `null`, its
// unassigned stock. The shelves and what is in transit add up to `current_stock`.

import type { Countable } from '../counts/counted.ts';
import { amend, mustGet, type WritableState } from '../kernel/state.ts';
import { countProductsInPlace } from '../master-data/use.ts';
import { Products, type Shelf, type TrackedProduct } from '../products/product.ts';

export function shelfKey(warehouse_id: string | null | undefined): string {
  return warehouse_id ?? 'unassigned';
}

/** The unassigned stock is what is nowhere else, so a tenant without warehouses keeps one figure a product. */
export function shelfOf(product: TrackedProduct, warehouse_id: string | null): Shelf {
  const { warehouses, counted, reversed_in } = product;
  if (warehouse_id) return warehouses?.[warehouse_id] ?? { stock: 0 };
  let stock = product.current_stock - (product.in_transit ?? 0);
  if (warehouses) for (const shelf of Object.values(warehouses)) stock -= shelf.stock;
  return { stock, counted, reversed_in };
}

export function stockedWarehouses({ warehouses = {} }: TrackedProduct): string[] {
  return Object.keys(warehouses).filter((id) => (warehouses[id] as Shelf).stock > 0);
}

function amendWarehouse(
  state: WritableState,
  productId: string,
  warehouseId: string,
  fields: Partial<Shelf>,
): void {
  const product = mustGet(state, Products, productId);
  const shelf = { ...shelfOf(product, warehouseId), ...fields };
  state.set(Products, productId, { ...product, warehouses: { ...product.warehouses, [warehouseId]: shelf } });
}

export function setWarehouseStock(
  state: WritableState,
  productId: string,
  warehouseId: string,
  stock: number,
): void {
  const before = shelfOf(mustGet(state, Products, productId), warehouseId).stock;
  amendWarehouse(state, productId, warehouseId, { stock });
  countProductsInPlace(state, warehouseId, Number(stock > 0) - Number(before > 0));
}

/** Notes that a shelf was counted, or that an entry of it was reversed. */
export function markShelf(
  state: WritableState,
  productId: string,
  warehouseId: string | null,
  mark: Countable,
): void {
  if (warehouseId) amendWarehouse(state, productId, warehouseId, mark);
  else amend(state, Products, productId, mark);
}
