import Type, { type Static } from 'typebox';
import { defineEvent, type EventType, type Recorded } from '../kernel/event.ts';
import { createdBy, editedBy } from '../kernel/stamps.ts';
import { mustGet, type State, type WritableState } from '../kernel/state.ts';
import { Reference } from '../stock/movement.ts';
import { Choice, Id, Instant, Notes, Nullable, Shape } from '../values/fields.ts';
import { addHold, preloadHolds, removeHold } from './holds.ts';
import {
  holdsIn,
  type Reservation,
  type ReservationStatus,
  type ReservationView,
  ReservedLine,
  reservationView,
  StockReservations,
} from './reservation.ts';

/** These events hold all of their reservation, so a reader needs none of the earlier ones. */
const ReservationData = Shape({
  reservation_id: Id,
  sales_id: Type.Optional(Id),
  reference: Nullable(Reference),
  expires_at: Nullable(Instant),
  lines: Type.Array(ReservedLine),
  notes: Nullable(Notes),
});
export type ReservationData = Static<typeof ReservationData>;

export interface ReservationEvent extends EventType<ReservationData, ReservationView> {
  /** Its name in the audit log. */
  action: string;
  /** What it leaves the reservation as. */
  status: ReservationStatus;
}

export function dataOf(
  { id, reference, ends_at, lines }: Reservation,
  notes: string | null = null,
): ReservationData {
  return { expires_at: ends_at, lines, notes, reference, reservation_id: id };
}

export function openedReservation(event: Recorded<ReservationData>): Reservation {
  const { reservation_id: id, reference, expires_at: ends_at, lines, sales_id } = event.data;
  return {
    id,
    status: 'ACTIVE',
    reference,
    ...(sales_id && { sales_id }),
    ends_at,
    revision: event.revision,
    lines,
    ...createdBy(event),
  };
}

function keep(state: WritableState, reservation: Reservation, now: string): void {
  state.set(StockReservations, reservation.id, reservation);
  if (reservation.status !== 'ACTIVE') return;
  const holds = holdsIn(reservation);
  preloadHolds(state, holds);
  for (const hold of holds) addHold(state, hold, now);
}

function change(state: WritableState, event: Recorded<ReservationData>, status: ReservationStatus): void {
  const { reservation_id, expires_at: ends_at, lines } = event.data;
  const before = mustGet(state, StockReservations, reservation_id);
  const holds = holdsIn(before);
  preloadHolds(state, holds);
  for (const hold of holds) removeHold(state, hold);
  keep(state, { ...before, status, ends_at, lines, ...editedBy(event) }, event.recorded_at);
}

function reservationEvent(
  rules: Pick<ReservationEvent, 'type' | 'action' | 'status' | 'evolve'> & { description: string },
): ReservationEvent {
  const { type, action, status, description, evolve } = rules;
  const kind = defineEvent({
    type,
    schema: Shape(ReservationData.properties, { description }),
    evolve: evolve ?? ((state, event) => change(state, event, status)),
    answer: (state: State, { data, recorded_at }) => reservationView(state, data.reservation_id, recorded_at),
  });
  return Object.assign(kind, { action, status });
}

export const StockReserved = reservationEvent({
  type: 'StockReserved',
  action: 'created',
  status: 'ACTIVE',
  description: 'Products were set aside, until `expires_at` or for good.',
  evolve: (state, event) => keep(state, openedReservation(event), event.recorded_at),
});

export const ReservationExtended = reservationEvent({
  type: 'ReservationExtended',
  action: 'extended',
  status: 'ACTIVE',
  description: 'A reservation was given more time.',
});

export const ReservationCommitted = reservationEvent({
  type: 'ReservationCommitted',
  action: 'committed',
  status: 'COMMITTED',
  description: "A reservation's goods went out, by the event before.",
});

export const ReservationReleased = reservationEvent({
  type: 'ReservationReleased',
  action: 'released',
  status: 'RELEASED',
  description: "A reservation's goods were freed.",
});

export const ReservationExpired = reservationEvent({
  type: 'ReservationExpired',
  action: 'expired',
  status: 'EXPIRED',
  description: 'A reservation had run out of time. Its goods have been free since `expires_at`.',
});

export const ReservationReduced = defineEvent({
  type: 'ReservationReduced',
  schema: Shape(
    {
      reservation_id: Id,
      status: Choice(['ACTIVE', 'COMMITTED', 'RELEASED']),
      lines: Type.Array(
        Shape({
          id: Id,
          product_id: Id,
          quantity: Type.Integer({ minimum: 0, description: 'What is left.' }),
        }),
      ),
    },
    { description: "Some of a sale's reservation was picked or freed, by the sale's event that follows." },
  ),
  evolve(state, event) {
    const { reservation_id, status, lines: reduced } = event.data;
    const before = mustGet(state, StockReservations, reservation_id);
    const leftById = new Map(reduced.map(({ id, quantity }) => [id, quantity]));
    const holds = holdsIn(before).filter(({ id }) => leftById.has(id));
    preloadHolds(state, holds);
    for (const hold of holds) {
      const quantity = leftById.get(hold.id) ?? 0;
      removeHold(state, hold);
      if (quantity > 0) addHold(state, { ...hold, quantity }, event.recorded_at);
    }
    const lines = before.lines.map((line) => ({ ...line, quantity: leftById.get(line.id) ?? line.quantity }));
    state.set(StockReservations, reservation_id, { ...before, status, lines, ...editedBy(event) });
  },
});

/** Those that hold the whole reservation. */
export const reservationEvents = [
  StockReserved,
  ReservationExtended,
  ReservationCommitted,
  ReservationReleased,
  ReservationExpired,
];
