import { Reversed } from '../corrections/reversal.ts';
import { recordInRun } from '../costing/runs.ts';
import { noteOpeningMovement } from '../imports/opening-sources.ts';
import type { Recorded } from '../kernel/event.ts';
import { amend, mustGet, type WritableState } from '../kernel/state.ts';
import { isAlertDue } from '../products/low-stock.ts';
import { Products } from '../products/product.ts';
import { dropExpiredHolds } from '../reservations/holds.ts';
import { addDailyChange, preloadMovements, withMonthOf } from './daily-changes.ts';
import { changeOf, type Movement } from './movement.ts';
import { markShelf, setWarehouseStock } from './shelves.ts';

/** What the fold and a `StockBook` both do with a movement. */
export function applyMovement(state: WritableState, movement: Movement, at: string): void {
  const { warehouse_id, warehouse_stock = 0, new_stock, stock_cost, average_cost } = movement;
  const product = mustGet(state, Products, movement.product_id);
  const moved_months = withMonthOf(movement.transaction_date, product.moved_months);
  state.set(Products, product.id, { ...product, current_stock: new_stock, moved_months });
  if (stock_cost) amend(state, Products, product.id, { stock_cost, average_cost });
  addDailyChange(state, movement, changeOf(movement));
  if (warehouse_id) setWarehouseStock(state, product.id, warehouse_id, warehouse_stock);
  if (product.reserved) dropExpiredHolds(state, product.id, at);
  if (product.is_alert_owed) {
    const isDue = isAlertDue(product, { ...product, current_stock: new_stock });
    amend(state, Products, product.id, { is_alert_owed: isDue && !movement.low_stock });
  }
}

export function applyMovements(state: WritableState, movements: readonly Movement[], event: Recorded): void {
  if (movements.length > 1) preloadMovements(state, movements);
  for (const movement of movements) {
    const before = mustGet(state, Products, movement.product_id);
    applyMovement(state, movement, event.recorded_at);
    recordInRun(state, before, movement, event.revision);
    noteOpeningMovement(state, movement);
    if (!movement.reversal_of) continue;
    state.set(Reversed, movement.reversal_of, true);
    markShelf(state, movement.product_id, movement.warehouse_id ?? null, { reversed_in: event.revision });
  }
}
