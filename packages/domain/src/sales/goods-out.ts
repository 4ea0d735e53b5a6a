// When a sale's goods were with the customer, which says how early they can have come back.

import type { Static } from 'typebox';
import type { Cause } from '../corrections/cause.ts';
import { addToOutlet, preloadOutlets, type Way } from '../costing/outlets.ts';
import { defineEntity, type State, type WritableState } from '../kernel/state.ts';
import { exceeds, isZero, minus, plus, sum } from '../values/decimal.ts';
import { type Source, sourceKey } from './allocation-changes.ts';
import type { Allocation, Sales } from './documents.ts';

/** By `keyOf`, then by posting date: what was picked on that day, less what was returned. */
const GoodsOut = defineEntity<Record<string, string>>('goods_out');

function keyOf(lineId: string, source: Source): string {
  return `${lineId}:${sourceKey(source)}`;
}

/** Announces the goods that will leave for these lines, or come back. */
export function preloadGoodsOut(state: State, lines: { id: string; allocations?: Source[] }[]): void {
  const keys = lines.flatMap(({ id, allocations = [] }) => allocations.map((one) => keyOf(id, one)));
  try {
    state.preload(GoodsOut, keys);
  } finally {
    const ways = lines.flatMap(({ id, allocations = [] }) =>
      allocations.flatMap(({ inventory_lot_id }): [string, Way][] =>
        inventory_lot_id ? [[inventory_lot_id, { to: 'sale', id }]] : [],
      ),
    );
    preloadOutlets(state, ways);
  }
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
      if (allocation.inventory_lot_id && exceeds(change, '0')) {
        addToOutlet(state, allocation.inventory_lot_id, { to: 'sale', id, sales_id: sale.id, qty: change });
      }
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
    if (exceeds('0', stillOut))
      return {
        day,
        what: `these goods${allocation.lot_code ? ` of ${allocation.lot_code}` : ''} were picked`,
      };
  }
  throw new Error(`Sale ${saleId} has no pick of ${sourceKey(allocation)} for a return`);
}
