import Type from 'typebox';
import { defineEvent, type EventType, type Recorded } from '../ledger/event.ts';
import { recall, type WritableState } from '../ledger/state.ts';
import { Products } from '../products/product.ts';
import { Shape } from '../values/fields.ts';
import { addDailyChange, DailyChanges, monthKey, monthOf } from './daily-changes.ts';
import { changeOf, Movement, type RecordedMovement } from './movement.ts';

function applyMovements(state: WritableState, movements: readonly Movement[]): void {
  state.preload(
    Products,
    movements.map((movement) => movement.product_id),
  );
  state.preload(
    DailyChanges,
    movements.map((movement) => monthKey(movement.product_id, movement.transaction_date)),
  );
  for (const movement of movements) {
    const product = recall(state, Products, movement.product_id);
    const month = monthOf(movement.transaction_date);
    const months = product.moved_months;
    state.set(Products, product.id, {
      ...product,
      current_stock: movement.new_stock,
      moved_months: months.includes(month) ? months : [...months, month].sort(),
    });
    addDailyChange(state, movement);
  }
}

export function recordedMovement(movement: Movement, event: Recorded): RecordedMovement {
  return {
    ...movement,
    previous_stock: movement.new_stock - changeOf(movement),
    created_by: event.actor.user_id,
    created_at: event.recorded_at,
  };
}

function singleMovement(type: string, description: string): EventType<Movement, RecordedMovement> {
  return defineEvent({
    type,
    schema: Shape(Movement.properties, { description }),
    evolve: (state, { data }) => applyMovements(state, [data]),
    answer: (_state, event) => recordedMovement(event.data, event),
  });
}

export const StockEventByType = {
  in: singleMovement('StockReceived', 'Stock of a product came in.'),
  out: singleMovement('StockIssued', 'Stock of a product went out.'),
  adjustment: singleMovement('StockAdjusted', "A product's stock was corrected, up or down."),
};

export const StockBatchRecorded = defineEvent({
  type: 'StockBatchRecorded',
  schema: Shape(
    { movements: Type.Array(Movement) },
    { description: 'Several movements were recorded together, in this order.' },
  ),
  evolve: (state, { data }) => applyMovements(state, data.movements),
  answer: (_state, event) => event.data.movements.map((movement) => recordedMovement(movement, event)),
});

export const stockEvents = [...Object.values(StockEventByType), StockBatchRecorded];
