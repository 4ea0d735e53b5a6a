// What stock makes of master data, as far as it limits a change to that data.

import { Refusal } from '../kernel/refusal.ts';
import { defineEntity, type EntityKind, type State, type WritableState } from '../kernel/state.ts';
import { foldCase } from '../values/fields.ts';
import type { MasterFields, MasterRecord } from './master-data.ts';

/** How many lots that are not closed a warehouse or a location holds, by its id. */
export const LotsInPlace = defineEntity<number>('lots_in_place');

/** How many products have stock in a warehouse, by its id. */
const ProductsInPlace = defineEntity<number>('products_in_place');

/** How many transfers are under way from or to a warehouse, by its id. */
const TransfersAtPlace = defineEntity<number>('transfers_at_place');

function counterOf(kind: EntityKind<number>): (state: WritableState, id: string, change: number) => void {
  return (state, id, change) => {
    if (change !== 0) state.set(kind, id, (state.get(kind, id) ?? 0) + change);
  };
}

export const countProductsInPlace = counterOf(ProductsInPlace);
export const countTransfersAtPlace = counterOf(TransfersAtPlace);

/** By the id of a unit in which some lot has been measured. */
export const UsedUnits = defineEntity<true>('used_unit');

export function refuseStockedPlace(state: State, { id, name }: MasterRecord): void {
  const open_lots = state.get(LotsInPlace, id);
  const products = state.get(ProductsInPlace, id);
  if (open_lots || products) {
    const details = { ...(open_lots && { open_lots }), ...(products && { products }) };
    throw new Refusal('INVALID_STATE', `${name} holds stock: move it out before archiving`, details);
  }
  const transfers = state.get(TransfersAtPlace, id);
  if (!transfers) return;
  const message = `Goods are in transit from or to ${name}: receive or cancel them before archiving`;
  throw new Refusal('INVALID_STATE', message, { transfers });
}

export function refuseRecodingUsedUnit(
  state: State,
  unit: MasterRecord,
  { code }: Partial<MasterFields>,
): void {
  if (!code || foldCase(code) === foldCase(unit.code ?? '') || !state.get(UsedUnits, unit.id)) return;
  const message = `The code of ${unit.name} cannot change, because lots were measured in ${unit.code}`;
  throw new Refusal('INVALID_STATE', message, { code: ['cannot change once a lot has used the unit'] });
}
