// Which shelf goods leave, and whether it has them. Movements, transfers and reservations all ask here.

import { invalid, Refusal } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import { Warehouses } from '../master-data/kinds.ts';
import type { ByShelf, TrackedProduct } from '../products/product.ts';
import { settingsOf } from '../settings/settings.ts';
import { lowestBalanceSince } from './daily-changes.ts';
import { shelfKey, shelfOf, stockedWarehouses } from './shelves.ts';

const MAX_NAMED_WAREHOUSES = 50;

/** For a taker who may have what is reserved: the reservation itself, or an adjustment. */
export const NOTHING_SPARED: ByShelf = {};

export interface Taking {
  product: TrackedProduct;
  quantity: number;
  /** What has to stay on each shelf. */
  spared: ByShelf;
}

export function freeOn({ product, spared }: Taking, warehouse_id: string | null): number {
  return Math.max(0, shelfOf(product, warehouse_id).stock - (spared[shelfKey(warehouse_id)] ?? 0));
}

/** The refusal for a request that leaves out a warehouse where several hold the product. */
export function warehouseRequired(state: State, product: TrackedProduct): Refusal {
  const ids = stockedWarehouses(product).slice(0, MAX_NAMED_WAREHOUSES);
  state.preload(Warehouses.records, ids);
  const warehouses = ids.map((id) => mustGet(state, Warehouses.records, id));
  const codes = warehouses.map(({ code }) => code).join(', ');
  const holdings = warehouses.map(
    ({ id, code, name }) => `${code} (${name}, ${id}) holds ${shelfOf(product, id).stock}`,
  );
  return invalid({ warehouse_id: [`is required, because ${product.sku} is in ${codes}`, ...holdings] });
}

/** `wanted` is null for the unassigned stock, and undefined if the request leaves the choice to this rule. */
export function shelfToTakeFrom(
  state: State,
  taking: Taking,
  wanted: string | null | undefined,
): string | null {
  if (wanted !== undefined) return wanted && find(state, Warehouses.records, wanted).id;
  const { product, quantity } = taking;
  if (!product.warehouses || freeOn(taking, null) >= quantity) return null;
  const [first = null, second] = stockedWarehouses(product);
  // Where the total is short too, naming a warehouse would not help.
  if (second && product.current_stock >= quantity) throw warehouseRequired(state, product);
  return second ? null : first;
}

/** Completes "it has 5 ...". */
function whereIs(state: State, product: TrackedProduct, warehouse_id: string | null): string {
  if (warehouse_id) return `in ${mustGet(state, Warehouses.records, warehouse_id).name}`;
  return shelfOf(product, null).stock === product.current_stock ? 'in stock' : 'unassigned';
}

export function shortageDetails(
  { product, quantity, spared }: Taking,
  warehouse_id: string | null,
): Record<string, unknown> {
  const { id: product_id, current_stock } = product;
  const details = { product_id, current_stock, requested_quantity: quantity, available: false };
  const on_hand = shelfOf(product, warehouse_id).stock;
  const reserved = spared[shelfKey(warehouse_id)] ?? 0;
  const isPlain = !warehouse_id && on_hand === current_stock && reserved === 0;
  return isPlain ? details : { ...details, warehouse_id, on_hand, reserved };
}

export function refuseShortage(state: State, taking: Taking, warehouse_id: string | null): void {
  const { product, quantity, spared } = taking;
  if (freeOn(taking, warehouse_id) >= quantity) return;
  const reserved = spared[shelfKey(warehouse_id)];
  const has = `${product.sku} has ${shelfOf(product, warehouse_id).stock} ${whereIs(state, product, warehouse_id)}`;
  const message = `${has}${reserved ? ` and ${reserved} reserved` : ''}, which does not cover ${quantity}`;
  throw new Refusal('INSUFFICIENT_STOCK', message, shortageDetails(taking, warehouse_id));
}

/** Under `strict_backdating`, goods cannot leave on a day if the shelf would then end that or a later one below zero. */
export function refuseShortDay(state: State, taking: Taking, warehouse_id: string | null, day: string): void {
  if (!settingsOf(state).strict_backdating) return;
  const { product, quantity } = taking;
  const lowest = lowestBalanceSince(state, product, warehouse_id, day);
  const balance = lowest.stock - quantity;
  if (balance >= 0) return;
  const message = `${product.sku} would have had ${balance} ${whereIs(state, product, warehouse_id)} on ${lowest.day}`;
  const details = { ...shortageDetails(taking, warehouse_id), date: lowest.day, balance };
  throw new Refusal('INSUFFICIENT_STOCK', message, details);
}
