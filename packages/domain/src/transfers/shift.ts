import Type, { type Static } from 'typebox';
import { mustGet, type WritableState } from '../kernel/state.ts';
import { Products } from '../products/product.ts';
import { dropExpiredHolds } from '../reservations/holds.ts';
import { addDailyChange, withMonthOf } from '../stock/daily-changes.ts';
import { setWarehouseStock } from '../stock/shelves.ts';
import { Day, Id, Nullable, Shape } from '../values/fields.ts';

export const Shift = Shape(
  {
    line_id: Id,
    product_id: Id,
    warehouse_id: Nullable(Id),
    transaction_date: Day,
    change: Type.Integer({ description: 'Negative when goods set out, and positive when they arrive.' }),
    warehouse_stock: Type.Integer({ minimum: 0, description: 'What is there afterwards.' }),
  },
  { description: 'Goods passed between a warehouse, or the unassigned stock, and transit. The total stays.' },
);
export type Shift = Static<typeof Shift>;

export function applyShift(state: WritableState, shift: Shift, at: string): void {
  const { warehouse_id, change } = shift;
  const product = mustGet(state, Products, shift.product_id);
  state.set(Products, product.id, {
    ...product,
    in_transit: (product.in_transit ?? 0) - change,
    moved_months: withMonthOf(shift.transaction_date, product.moved_months),
  });
  addDailyChange(state, shift, change);
  if (warehouse_id) setWarehouseStock(state, product.id, warehouse_id, shift.warehouse_stock);
  if (product.reserved) dropExpiredHolds(state, product.id, at);
}
