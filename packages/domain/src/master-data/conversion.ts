// A unit may be defined as so much of another, its base. Units whose bases lead to the same unit convert.

import { invalid, Refusal } from '../kernel/refusal.ts';
import { defineEntity, type State, type WritableState } from '../kernel/state.ts';
import { times } from '../values/decimal.ts';
import { Decimal, Id, Omissible } from '../values/fields.ts';
import type { MasterFields, MasterRecord } from './master-data.ts';

const MAX_BASES = 8;

export const conversionFields = {
  base_unit_id: Omissible(Id),
  factor: Omissible(
    Decimal(
      { places: 18, sign: 'positive' },
      { description: 'How much of the base unit one of this is: 0.001 for a gram in kilograms.' },
    ),
  ),
};

/** By the id of a unit that is, or once was, the unit of an item type or the base of another unit. */
const MeasuringUnits = defineEntity<true>('measuring_unit');

export function markMeasuringUnit(state: WritableState, unitId: string | null | undefined): void {
  if (unitId) state.set(MeasuringUnits, unitId, true);
}

type Unit = MasterFields & { id?: string };
type UnitFinder = (id: string) => MasterRecord;

/** One of a unit is `size` of the unit at which its bases end. */
export function sizeOf(unit: Unit, findUnit: UnitFinder): { root_id: string | undefined; size: string } {
  let current = unit;
  let size = '1';
  for (let bases = 1; current.base_unit_id && current.factor; bases++) {
    if (current.base_unit_id === unit.id) {
      throw invalid({ base_unit_id: [`must not lead back to ${unit.name}`] });
    }
    if (bases > MAX_BASES) {
      throw new Refusal(
        'INVALID_STATE',
        `${unit.name} is defined through more than ${MAX_BASES} other units`,
      );
    }
    size = times(size, current.factor);
    current = findUnit(current.base_unit_id);
  }
  return { root_id: current.id, size };
}

export function refuseBadConversion(unit: Unit, findUnit: UnitFinder): void {
  if (unit.base_unit_id) findUnit(unit.base_unit_id);
  if (unit.base_unit_id && !unit.factor) throw invalid({ factor: ['is required with base_unit_id'] });
  if (unit.factor && !unit.base_unit_id) throw invalid({ base_unit_id: ['is required with factor'] });
  sizeOf(unit, findUnit);
}

/**
 * Quantities are recorded in their item's unit, so to redefine that unit would change what they say. A unit
 * that had no base may always be given one.
 */
export function refuseRedefiningUnit(state: State, unit: MasterRecord, changed: Partial<MasterFields>): void {
  const field = (['base_unit_id', 'factor'] as const).find((name) => changed[name] !== undefined);
  if (!field || !unit.base_unit_id || !state.get(MeasuringUnits, unit.id)) return;
  const message = `The base and factor of ${unit.name} cannot change, because an item type or another unit is measured in it`;
  throw new Refusal('INVALID_STATE', message, {
    [field]: ['cannot change once something is measured in the unit'],
  });
}
