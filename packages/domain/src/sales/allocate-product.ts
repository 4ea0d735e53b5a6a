// Reserves products for a line of a sale.

import type { State } from '../kernel/state.ts';
import { stockedWarehouses } from '../stock/shelves.ts';
import { freeOn, refuseShortage, shelfToTakeFrom } from '../stock/taking.ts';
import type { SaleLine } from './documents.ts';
import type { Fulfilment } from './fulfilment.ts';

function reserveOn(
  fulfilment: Fulfilment,
  line: SaleLine,
  warehouse_id: string | null,
  quantity: number,
): number {
  const taken = Math.min(
    quantity,
    freeOn(fulfilment.holds.taking(line.product_id as string, quantity), warehouse_id),
  );
  if (taken > 0)
    fulfilment.add(line.id, { inventory_lot_id: null, warehouse_id }, { qty_allocated: String(taken) });
  return taken;
}

/**
 * From one shelf, which is chosen as for a stock-out if the request names none. With `isPartial` it takes what there is,
 * on the shelf that is named or else on any.
 */
export function allocateFromShelf(
  fulfilment: Fulfilment,
  line: SaleLine,
  wanted: { warehouse_id?: string | null; quantity: number; isPartial: boolean },
  state: State,
): void {
  if (wanted.isPartial && wanted.warehouse_id === undefined) {
    allocateFromShelves(fulfilment, line, wanted.quantity, null);
    return;
  }
  const taking = fulfilment.holds.taking(line.product_id as string, wanted.quantity);
  const warehouse_id = shelfToTakeFrom(state, taking, wanted.warehouse_id);
  if (!wanted.isPartial) refuseShortage(state, taking, warehouse_id);
  reserveOn(fulfilment, line, warehouse_id, wanted.quantity);
}

/**
 * From wherever there is some, or from one warehouse. The unassigned stock goes first if it covers the line, and then the
 * fullest shelf, so that a line ships from as few as it can. Returns how many it reserved.
 */
export function allocateFromShelves(
  fulfilment: Fulfilment,
  line: SaleLine,
  quantity: number,
  warehouseId: string | null,
): number {
  const taking = fulfilment.holds.taking(line.product_id as string, quantity);
  const fullestFirst = [null, ...stockedWarehouses(taking.product)].sort(
    (a, b) => freeOn(taking, b) - freeOn(taking, a),
  );
  const anywhere = freeOn(taking, null) >= quantity ? [null] : fullestFirst;
  let reserved = 0;
  for (const shelf of warehouseId ? [warehouseId] : anywhere)
    reserved += reserveOn(fulfilment, line, shelf, quantity - reserved);
  return reserved;
}
