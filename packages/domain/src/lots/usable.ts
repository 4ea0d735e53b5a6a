// Checks of the master data that a request names, or that a lot is given.

import { invalid } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import { AdjustmentReasons, ItemGrades, ItemTypes, Locations, Warehouses } from '../master-data/kinds.ts';
import { usable } from '../master-data/master-data.ts';
import type { Goods, Place } from './lot.ts';

/** Checks the goods that a line names, and gives them with the unit in which they are recorded. */
export function usableGoods(
  state: State,
  line: { item_type_id: string; item_grade_id?: string | null },
): Goods & { unit_id: string } {
  const { item_type_id, item_grade_id = null } = line;
  const type = usable(state, ItemTypes, item_type_id);
  if (item_grade_id) usable(state, ItemGrades, item_grade_id);
  return { item_type_id, item_grade_id, unit_id: type.unit_id as string };
}

export function refuseBadPlace(
  state: State,
  warehouseId: string,
  locationId: string | null,
  field: string,
): void {
  const warehouse = usable(state, Warehouses, warehouseId);
  if (locationId && usable(state, Locations, locationId).warehouse_id !== warehouseId) {
    throw invalid({ [field]: [`must be a location in ${warehouse.name}`] });
  }
}

/** Stock never enters an archived place, even to finish what was under way. */
export function refuseArchivedPlace(state: State, { warehouse_id, warehouse_location_id }: Place): void {
  usable(state, Warehouses, warehouse_id);
  if (warehouse_location_id) usable(state, Locations, warehouse_location_id);
}

export function usableReason(state: State, id: string | null = null): string | null {
  return id && usable(state, AdjustmentReasons, id).id;
}
