// How a request names where a line's goods come from: a lot or, for a product, a shelf.

import type { Static, TObject } from 'typebox';
import Type from 'typebox';
import { invalid } from '../kernel/refusal.ts';
import { mustGet, type State } from '../kernel/state.ts';
import { inLotUnit, LineUnit } from '../lots/line-unit.ts';
import { Lots } from '../lots/lot.ts';
import { PackName } from '../products/naming.ts';
import { Products } from '../products/product.ts';
import { inProductUnits, refuseForProduct, refusePackOfLot } from '../trade/goods.ts';
import { refuseUnknownIds } from '../trade/unknown-ids.ts';
import { Id, Omissible } from '../values/fields.ts';
import type { SaleLine } from './documents.ts';

export const sourceRequest = {
  inventory_lot_id: Omissible(
    Type.String({ ...Id, description: "Required, unless the line is a product's." }),
  ),
  unit_id: LineUnit,
  warehouse_id: Omissible(
    Type.String({ ...Id, description: 'For a product. Null is its unassigned stock.' }),
  ),
  pack: Omissible(PackName),
};
type SourceRequest = Static<TObject<typeof sourceRequest>>;

export function lotIdsIn(parts: readonly SourceRequest[]): string[] {
  return parts.flatMap(({ inventory_lot_id }) => inventory_lot_id ?? []);
}

/** Checks that a request's part suits its line's kind of goods, and gives it with its quantity in the line's unit. */
export function measuredSource<Field extends string, Part extends SourceRequest & Record<Field, string>>(
  state: State,
  line: SaleLine,
  part: Part,
  quantity: Field,
): Part {
  const { inventory_lot_id, warehouse_id } = part;
  refuseUnknownIds(state, part);
  if (line.product_id) {
    refuseForProduct<SourceRequest>(part, ['inventory_lot_id', 'unit_id']);
    return inProductUnits(mustGet(state, Products, line.product_id), part, [quantity]);
  }
  if (!inventory_lot_id) throw invalid({ inventory_lot_id: ['is required'] });
  const lot = mustGet(state, Lots, inventory_lot_id);
  const measured = inLotUnit(state, lot.id, part, [quantity]);
  if (warehouse_id && warehouse_id !== lot.warehouse_id) {
    throw invalid({ warehouse_id: [`must be the warehouse that ${lot.lot_code} is in`] });
  }
  refusePackOfLot(part);
  return measured;
}
