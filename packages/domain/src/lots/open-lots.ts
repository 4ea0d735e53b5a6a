// The lots that are not closed, in the order in which each policy offers them. Allocation never looks at a closed one.

import { SortedLists } from '../kernel/sorted-list.ts';
import { amend, mustGet, type WritableState } from '../kernel/state.ts';
import { isZero } from '../values/decimal.ts';
import { goodsKey, Lots, type TrackedLot } from './lot.ts';
import type { LotChange } from './posting.ts';

export const POLICIES = ['FIFO', 'FEFO'] as const;
export type Policy = (typeof POLICIES)[number];

/** Sorts after every date. */
const NEVER_EXPIRES = '9';

/** Lots' ids, by `queueOf`. A key begins with the day of receipt for FIFO, and with that of expiry for FEFO. */
export const OpenLots = new SortedLists<string>('open_lots');

export function queueOf(goods: string, policy: Policy): string {
  return `${goods}:${policy}`;
}

/** Where a lot stands in each queue. A closed one stands in none. */
function placesOf(lot: TrackedLot): [queue: string, key: string][] {
  if (!lot.opened_in) return [];
  const byReceipt = `${lot.received_date} ${lot.opened_in}`;
  return [
    [queueOf(goodsKey(lot), 'FIFO'), byReceipt],
    [queueOf(goodsKey(lot), 'FEFO'), `${lot.expiry_date ?? NEVER_EXPIRES} ${byReceipt}`],
  ];
}

/** The lots whose expiry these changes correct, and which may therefore change places. */
export function redatedIn(changes: LotChange[]): string[] {
  return changes.filter(({ expiry_date }) => expiry_date !== undefined).map(({ id }) => id);
}

function sortable(number: number): string {
  const digits = String(number);
  // A letter for the length comes first, so that 10 sorts after 9.
  return String.fromCharCode('a'.charCodeAt(0) + digits.length) + digits;
}

/** Keeps `OpenLots` in step with a posting. `lots` are those that it moved or redated, as they were before. */
export function updateOpenLots(state: WritableState, lots: TrackedLot[], revision: number): void {
  const moves: { before: TrackedLot; after: TrackedLot }[] = [];
  for (const [index, before] of lots.entries()) {
    const { qty_on_hand, expiry_date } = mustGet(state, Lots, before.id);
    const opened_in = isZero(qty_on_hand) ? null : (before.opened_in ?? sortable(revision) + sortable(index));
    if (opened_in === before.opened_in && expiry_date === before.expiry_date) continue;
    amend(state, Lots, before.id, { opened_in });
    moves.push({ before, after: mustGet(state, Lots, before.id) });
  }
  const places = moves.flatMap(({ before, after }) => [...placesOf(before), ...placesOf(after)]);
  OpenLots.preload(state, places);
  for (const { before, after } of moves) {
    for (const [queue, key] of placesOf(before)) OpenLots.set(state, queue, key, undefined);
    for (const [queue, key] of placesOf(after)) OpenLots.set(state, queue, key, after.id);
  }
}
