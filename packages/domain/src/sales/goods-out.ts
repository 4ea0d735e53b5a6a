// When a sale's goods were with the customer, which says how early they can have come back.

import type { Static } from 'typebox';
import type { Cause } from '../corrections/cause.ts';
import { defineEntity, type State, type WritableState } from '../kernel/state.ts';
import { exceeds, isZero, minus, plus, sum } from '../values/decimal.ts';
import type { Allocation, Sales } from './documents.ts';

/** By `keyOf`, then by posting date: what was picked on that day, less what was returned. */
const GoodsOut = defineEntity<Record<string, string>>('goods_out');

type OfLot = Pick<Allocation, 'inventory_lot_id'>;

function keyOf(lineId: string, { inventory_lot_id }: OfLot): string {
  return `${lineId}:${inventory_lot_id}`;
}

/** Announces the lots that will leave for these lines, or come back. */
export function preloadGoodsOut(state: State, lines: { id: string; allocations?: OfLot[] }[]): void {
  const keys = lines.flatMap(({ id, allocations = [] }) => allocations.map((one) => keyOf(id, one)));
  state.preload(GoodsOut, keys);
}

export function stillOutOf({ qty_picked, qty_returned }: Allocation): string {
  return minus(qty_picked, qty_returned);
}

/** An event holds running totals, so what it moved is their difference from the days before. */
export function recordGoodsOut(state: WritableState, sale: Static<typeof Sales.Changed>, day: string): void {
  preloadGoodsOut(state, sale.lines ?? []);
  for (const { id, allocations = [] } of sale.lines ?? []) {
    for (const allocation of allocations) {
      const key = keyOf(id, allocation);
      const days = state.get(GoodsOut, key) ?? {};
      const change = minus(stillOutOf(allocation), sum(Object.values(days)));
      if (!isZero(change)) state.set(GoodsOut, key, { ...days, [day]: plus(days[day] ?? '0', change) });
    }
  }
}

/**
 * The pick since which the customer has always had enough for a return. `allocation` is as that return
 * leaves it.
 */
export function pickBehind(state: State, saleId: string, lineId: string, allocation: Allocation): Cause {
  const days = state.get(GoodsOut, keyOf(lineId, allocation)) ?? {};
  let stillOut = stillOutOf(allocation);
  for (const day of Object.keys(days).sort().reverse()) {
    stillOut = minus(stillOut, days[day] ?? '0');
    if (exceeds('0', stillOut)) return { day, what: `these goods of ${allocation.lot_code} were picked` };
  }
  throw new Error(`Sale ${saleId} has no pick of ${allocation.lot_code} for a return`);
}
