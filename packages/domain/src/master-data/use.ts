// What the lots make of master data, as far as it limits a change to that data.

import { Refusal } from '../kernel/refusal.ts';
import { defineEntity, type State } from '../kernel/state.ts';
import { foldCase } from '../values/fields.ts';
import type { MasterFields, MasterRecord } from './master-data.ts';

/** How many lots that are not closed a warehouse or a location holds, by its id. */
export const LotsInPlace = defineEntity<number>('lots_in_place');

/** By the id of a unit in which some lot has been measured. */
export const UsedUnits = defineEntity<true>('used_unit');

export function refuseStockedPlace(state: State, { id, name }: MasterRecord): void {
  const open_lots = state.get(LotsInPlace, id);
  if (!open_lots) return;
  throw new Refusal('INVALID_STATE', `${name} holds stock: move it out before archiving`, { open_lots });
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
