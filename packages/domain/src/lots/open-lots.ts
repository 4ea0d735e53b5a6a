import { defineEntity, mustGet, type WritableState } from '../kernel/state.ts';
import { isZero } from '../values/decimal.ts';
import { goodsKey, type Lot, Lots } from './lot.ts';
import type { LotChange } from './posting.ts';

export type OpenLot = Pick<Lot, 'id' | 'received_date' | 'expiry_date'>;

/** The lots that are not closed, oldest first, by `goodsKey`. Allocation never looks at a closed one. */
export const OpenLots = defineEntity<OpenLot[]>('open_lots');

/** How many of these lots, which are in the order of their receipt, had come by the end of a day. */
function countReceivedBy(open: readonly OpenLot[], day: string): number {
  let low = 0;
  let high = open.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((open[middle] as OpenLot).received_date <= day) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Keeps `OpenLots` in step with the lots that have just moved, of which some were empty before. */
export function updateOpenLots(state: WritableState, movedIds: Set<string>, wereEmpty: Set<string>): void {
  const openedOrClosed = [...movedIds]
    .map((id) => mustGet(state, Lots, id))
    .filter((lot) => wereEmpty.has(lot.id) || isZero(lot.qty_on_hand));
  const keys = new Set(openedOrClosed.map(goodsKey));
  state.preload(OpenLots, keys);
  for (const key of keys) {
    const lots = openedOrClosed.filter((lot) => goodsKey(lot) === key);
    const closedIds = new Set(lots.filter((lot) => isZero(lot.qty_on_hand)).map(({ id }) => id));
    const before = state.get(OpenLots, key) ?? [];
    const open = closedIds.size > 0 ? before.filter(({ id }) => !closedIds.has(id)) : [...before];
    for (const { id, received_date, expiry_date } of lots) {
      if (closedIds.has(id)) continue;
      open.splice(countReceivedBy(open, received_date), 0, { id, received_date, expiry_date });
    }
    state.set(OpenLots, key, open);
  }
}

/** Keeps `OpenLots` in step with corrected expiry dates. */
export function updateOpenExpiries(state: WritableState, changes: LotChange[]): void {
  const corrected = changes
    .filter(({ expiry_date }) => expiry_date !== undefined)
    .map(({ id }) => mustGet(state, Lots, id));
  const correctedById = new Map(corrected.map((lot) => [lot.id, lot]));
  const keys = new Set(corrected.map(goodsKey));
  state.preload(OpenLots, keys);
  for (const key of keys) {
    const open = (state.get(OpenLots, key) ?? []).map((lot) => {
      const { expiry_date } = correctedById.get(lot.id) ?? lot;
      return { ...lot, expiry_date };
    });
    state.set(OpenLots, key, open);
  }
}
