// What the lines of active reservations hold of each product.
//
// A hold ends at its time, with no event. So a product's `reserved` may still count holds that have ended:
// a decision leaves those out, and the next event of that product drops them. Once dropped they stay gone, so a
// gateway whose clock is behind cannot commit what another has already sold.

import { SortedLists } from '../kernel/sorted-list.ts';
import { mustGet, type State, type WritableState } from '../kernel/state.ts';
import { type ByShelf, Products, type TrackedProduct } from '../products/product.ts';
import { shelfKey, shelfOf } from '../stock/shelves.ts';

export interface Hold {
  /** Of the reservation's line. */
  id: string;
  product_id: string;
  warehouse_id: string | null;
  quantity: number;
  ends_at: string | null;
  /** The revision at which it was made, and its line there. These say which of two holds came first. */
  revision: number;
  position: number;
}

/** By product, in the order in which they end. So a command reads only the first page, however many there are. */
const Holds = new SortedLists<Hold>('holds');

const NOTHING_RESERVED: ByShelf = {};

function keyOf({ ends_at, id }: Hold): string {
  return `${ends_at ?? 'never'}/${id}`;
}

export function hasEnded({ ends_at }: Pick<Hold, 'ends_at'>, now: string): boolean {
  return ends_at !== null && ends_at <= now;
}

function* holdsOf(state: State, productId: string): Generator<Hold> {
  for (const batch of Holds.batches(state, productId)) {
    for (const [, hold] of batch) yield hold;
  }
}

function endedHolds(state: State, productId: string, now: string): Hold[] {
  const ended: Hold[] = [];
  const earliest = Holds.earliest(state, productId);
  if (!earliest || !hasEnded(earliest, now)) return ended;
  for (const hold of holdsOf(state, productId)) {
    if (!hasEnded(hold, now)) break;
    ended.push(hold);
  }
  return ended;
}

/** Adds a hold's quantity to its shelf, or takes it off. A shelf with nothing reserved has no entry. */
function counting(reserved: ByShelf, { warehouse_id, quantity }: Hold, sign: 1 | -1): ByShelf {
  const key = shelfKey(warehouse_id);
  const { [key]: before = 0, ...others } = reserved;
  const after = before + sign * quantity;
  return after === 0 ? others : { ...others, [key]: after };
}

export function reservedAt(state: State, product: TrackedProduct, now: string): ByShelf {
  if (!product.reserved) return NOTHING_RESERVED;
  return endedHolds(state, product.id, now).reduce(
    (left, hold) => counting(left, hold, -1),
    product.reserved,
  );
}

export function preloadHolds(state: State, holds: readonly Hold[]): void {
  // What a single hold reads is loaded one after another in any case.
  if (holds.length < 2) return;
  state.preload(
    Products,
    holds.map(({ product_id }) => product_id),
  );
  Holds.preload(
    state,
    holds.map((hold) => [hold.product_id, keyOf(hold)]),
  );
}

/** Announces the products that a command will ask `reservedAt` about. */
export function preloadReserved(state: State, productIds: readonly string[]): void {
  state.preload(Products, productIds);
  const reserved = productIds.filter((id) => state.get(Products, id)?.reserved);
  Holds.preload(
    state,
    reserved.map((id) => [id, '']),
  );
}

export function isHeld(state: State, hold: Hold): boolean {
  return Holds.get(state, hold.product_id, keyOf(hold)) !== undefined;
}

function changeHold(state: WritableState, hold: Hold, sign: 1 | -1): void {
  Holds.set(state, hold.product_id, keyOf(hold), sign > 0 ? hold : undefined);
  const product = mustGet(state, Products, hold.product_id);
  const reserved = counting(product.reserved ?? NOTHING_RESERVED, hold, sign);
  state.set(Products, product.id, {
    ...product,
    reserved: Object.keys(reserved).length > 0 ? reserved : undefined,
  });
}

export function dropExpiredHolds(state: WritableState, productId: string, now: string): void {
  for (const hold of endedHolds(state, productId, now)) changeHold(state, hold, -1);
}

export function addHold(state: WritableState, hold: Hold, now: string): void {
  dropExpiredHolds(state, hold.product_id, now);
  changeHold(state, hold, 1);
}

/** It may have been dropped already. */
export function removeHold(state: WritableState, hold: Hold): void {
  if (isHeld(state, hold)) changeHold(state, hold, -1);
}

/**
 * The ids of the holds that a shelf cannot meet, given all its active ones. The older are served first, and
 * one that cannot be met whole leaves its share to the next.
 */
export function shortAmong(
  holds: readonly Pick<Hold, 'id' | 'quantity' | 'revision' | 'position'>[],
  stock: number,
): string[] {
  const short: string[] = [];
  let left = stock;
  for (const hold of holds.toSorted((a, b) => a.revision - b.revision || a.position - b.position)) {
    if (hold.quantity <= left) left -= hold.quantity;
    else short.push(hold.id);
  }
  return short;
}

/** Which of these active holds cannot be met. Only a shelf with more reserved than it holds has its list read. */
export function shortHolds(state: State, holds: readonly Hold[], now: string): Hold[] {
  const askedById = new Map(holds.map((hold) => [hold.id, hold]));
  const shortByShelf = new Map<string, Set<string>>();
  return holds.filter(({ id, product_id, warehouse_id }) => {
    const product = mustGet(state, Products, product_id);
    const { stock } = shelfOf(product, warehouse_id);
    if ((product.reserved?.[shelfKey(warehouse_id)] ?? 0) <= stock) return false;
    const key = `${product_id}:${warehouse_id}`;
    if (!shortByShelf.has(key)) {
      const rivals = [...holdsOf(state, product_id)].filter(
        (hold) => hold.warehouse_id === warehouse_id && !hasEnded(hold, now),
      );
      const asked = rivals.map((rival) => askedById.get(rival.id) ?? rival);
      shortByShelf.set(key, new Set(shortAmong(asked, stock)));
    }
    return shortByShelf.get(key)?.has(id);
  });
}
