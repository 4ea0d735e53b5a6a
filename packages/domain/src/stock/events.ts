import Type from 'typebox';
import { Reversed } from '../corrections/reversal.ts';
import { defineEvent, type EventType, type Recorded } from '../kernel/event.ts';
import { amend, mustGet, type WritableState } from '../kernel/state.ts';
import { isAlertDue } from '../products/low-stock.ts';
import { Products } from '../products/product.ts';
import { Id, Shape } from '../values/fields.ts';
import { addDailyChange, monthOf, preloadMovements } from './daily-changes.ts';
import { changeOf, type Movement, type RecordedMovement, StoredMovement } from './movement.ts';

function applyMovements(state: WritableState, movements: readonly Movement[], revision: number): void {
  preloadMovements(state, movements);
  for (const movement of movements) {
    const product = mustGet(state, Products, movement.product_id);
    const month = monthOf(movement.transaction_date);
    const months = product.moved_months;
    state.set(Products, product.id, {
      ...product,
      current_stock: movement.new_stock,
      moved_months: months.includes(month) ? months : [...months, month].sort(),
    });
    addDailyChange(state, movement);
    if (product.is_alert_owed) {
      const isDue = isAlertDue(product, { ...product, current_stock: movement.new_stock });
      amend(state, Products, product.id, { is_alert_owed: isDue && !movement.low_stock });
    }
    if (!movement.reversal_of) continue;
    state.set(Reversed, movement.reversal_of, true);
    amend(state, Products, product.id, { reversed_in: revision });
  }
}

export function recordedMovement(movement: Movement, event: Recorded): RecordedMovement {
  return {
    id: movement.id,
    product_id: movement.product_id,
    transaction_type: movement.transaction_type,
    quantity: movement.quantity,
    transaction_date: movement.transaction_date,
    reason: movement.reason,
    reference: movement.reference,
    notes: movement.notes,
    new_stock: movement.new_stock,
    reversal_of: movement.reversal_of ?? null,
    previous_stock: movement.new_stock - changeOf(movement),
    created_by: event.actor.user_id,
    created_at: event.recorded_at,
  };
}

function singleMovement(
  type: string,
  description: string,
  extraFields = {},
): EventType<Movement, RecordedMovement> {
  return defineEvent({
    type,
    schema: Shape({ ...StoredMovement.properties, ...extraFields }, { description }),
    evolve: (state, { data, revision }) => applyMovements(state, [data], revision),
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
    { movements: Type.Array(StoredMovement) },
    { description: 'Several movements were recorded together, in this order.' },
  ),
  evolve: (state, { data, revision }) => applyMovements(state, data.movements, revision),
  answer: (_state, event) => event.data.movements.map((movement) => recordedMovement(movement, event)),
});

export const StockReversed = singleMovement('StockReversed', 'A movement was undone by its exact opposite.', {
  reversal_of: Id,
});

export const stockEvents: EventType[] = [
  ...Object.values(StockEventByType),
  StockBatchRecorded,
  StockReversed,
];

const STOCK_EVENT_TYPES = new Set(stockEvents.map(({ type }) => type));

/** The product movements that an event holds, in order. */
export function movementsIn({ type, data }: Recorded): Movement[] {
  if (!STOCK_EVENT_TYPES.has(type)) return [];
  return type === StockBatchRecorded.type
    ? (data as { movements: Movement[] }).movements
    : [data as Movement];
}
