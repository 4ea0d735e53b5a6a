import { type EntityKind, find, type State } from '../kernel/state.ts';
import { Lots } from '../lots/lot.ts';
import { ItemGrades, ItemTypes, Locations, Units, Warehouses } from '../master-data/kinds.ts';
import { Products } from '../products/product.ts';

const RECORDS_BY_FIELD = {
  product_id: Products,
  inventory_lot_id: Lots,
  item_type_id: ItemTypes.records,
  item_grade_id: ItemGrades.records,
  unit_id: Units.records,
  warehouse_id: Warehouses.records,
  warehouse_location_id: Locations.records,
};
type IdField = keyof typeof RECORDS_BY_FIELD;

/** An id that the tenant does not have is a 404, also in a field that does not suit the line's kind of goods. */
export function refuseUnknownIds(state: State, line: Partial<Record<IdField, string | null>>): void {
  for (const [field, records] of Object.entries<EntityKind<unknown>>(RECORDS_BY_FIELD)) {
    const id = line[field as IdField];
    if (id) find(state, records, id);
  }
}
