// Keeps `master-data/use.ts` in step with the lots.

import { mustGet, type WritableState } from '../kernel/state.ts';
import { ItemTypes } from '../master-data/kinds.ts';
import { LotsInPlace, UsedUnits } from '../master-data/use.ts';
import { isZero } from '../values/decimal.ts';
import type { Goods, Lot } from './lot.ts';

export function markUnitsUsed(state: WritableState, newLots: Goods[]): void {
  const typeIds = new Set(newLots.map(({ item_type_id }) => item_type_id));
  state.preload(ItemTypes.records, typeIds);
  for (const id of typeIds)
    state.set(UsedUnits, mustGet(state, ItemTypes.records, id).unit_id as string, true);
}

/** A place's id comes once for each of these lots that has stock in it. */
function stockedPlaces(lots: Lot[]): string[] {
  return lots
    .filter(({ qty_on_hand }) => !isZero(qty_on_hand))
    .flatMap(({ warehouse_id, warehouse_location_id }) => [warehouse_id, warehouse_location_id])
    .filter((id) => id !== null);
}

/** Takes the same lots, as they were before a posting and as they are after it. */
export function recountPlaces(state: WritableState, before: Lot[], after: Lot[]): void {
  const changes = new Map<string, number>();
  for (const id of stockedPlaces(before)) changes.set(id, (changes.get(id) ?? 0) - 1);
  for (const id of stockedPlaces(after)) changes.set(id, (changes.get(id) ?? 0) + 1);
  const changed = new Map([...changes].filter(([, change]) => change !== 0));
  state.preload(LotsInPlace, [...changed.keys()]);
  for (const [id, change] of changed) state.set(LotsInPlace, id, (state.get(LotsInPlace, id) ?? 0) + change);
}
