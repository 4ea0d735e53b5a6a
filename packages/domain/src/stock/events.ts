import Type from 'typebox';
import { defineEvent, type EventType, type Recorded, unconverted } from '../kernel/event.ts';
import { Id, Shape } from '../values/fields.ts';
import { applyMovements } from './apply-movement.ts';
import {
  changeOf,
  type Movement,
  MovementDocument,
  type RecordedMovement,
  StoredMovement,
} from './movement.ts';

/** Version 2 adds optional fields to a movement, so there is nothing to convert. */
const upgrades = [unconverted];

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
    warehouse_id: movement.warehouse_id ?? null,
    warehouse_stock: movement.warehouse_stock ?? null,
    packed_as: movement.packed_as ?? null,
    reservation_id: movement.reservation_id ?? null,
    document_type: movement.document?.type ?? null,
    document_id: movement.document?.id ?? null,
    document_line_id: movement.line_id ?? null,
    cost: movement.cost ?? null,
    revaluation: movement.revaluation ?? null,
    stock_cost: movement.stock_cost ?? null,
    average_cost: movement.average_cost ?? null,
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
    upgrades,
    evolve: (state, event) => applyMovements(state, [event.data], event),
    answer: (_state, event) => recordedMovement(event.data, event),
  });
}

export const StockEventByType = {
  in: singleMovement('StockReceived', 'Stock of a product came in.'),
  out: singleMovement('StockIssued', 'Stock of a product went out.'),
  adjustment: singleMovement('StockAdjusted', "A product's stock was corrected, up or down."),
};

interface Batch {
  movements: Movement[];
  document?: MovementDocument;
}

/** A batch names its document once, for all its movements. */
function movementsOfBatch({ movements, document }: Batch): Movement[] {
  return document ? movements.map((movement) => ({ document, ...movement })) : movements;
}

export const StockBatchRecorded = defineEvent({
  type: 'StockBatchRecorded',
  schema: Shape(
    {
      movements: Type.Array(Shape({ ...StoredMovement.properties, reversal_of: Type.Optional(Id) })),
      document: Type.Optional(MovementDocument),
    },
    { description: 'Several movements were recorded together, in this order.' },
  ),
  upgrades,
  evolve: (state, event) => applyMovements(state, movementsOfBatch(event.data), event),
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
  return type === StockBatchRecorded.type ? movementsOfBatch(data as Batch) : [data as Movement];
}
