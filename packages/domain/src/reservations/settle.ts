// What becomes of an active reservation.

import type { Static } from 'typebox';
import { underWayWith } from '../kernel/archival.ts';
import { type Decision, defineCommand } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { atLine, Refusal } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import { Products } from '../products/product.ts';
import { todayOf } from '../settings/settings.ts';
import { preloadMovements } from '../stock/daily-changes.ts';
import { StockBook } from '../stock/stock-book.ts';
import { notesOf, Remark, type Remarked } from '../trade/remark.ts';
import { DayOrToday, Notes, Omissible, Shape } from '../values/fields.ts';
import {
  dataOf,
  ReservationCommitted,
  ReservationExpired,
  ReservationExtended,
  ReservationReleased,
} from './events.ts';
import { hasEnded, shortHolds } from './holds.ts';
import {
  holdsIn,
  type Reservation,
  type ReservationView,
  reservationView,
  StockReservations,
  statusAt,
} from './reservation.ts';
import { ExpiresIn, endAfter } from './reserve.ts';
import { refuseShortHold } from './shortage.ts';

/** Keeps the events of one command well within an append. */
export const MAX_EXPIRED_LINES = 500;

export const CommitRequest = Shape({
  transaction_date: DayOrToday,
  notes: Omissible(Notes),
});

export const ExtensionRequest = Shape({ expires_in: ExpiresIn });

/** `action` completes "so it cannot be ...". */
function activeReservation(state: State, id: string, now: string, action: string): Reservation {
  const reservation = find(state, StockReservations, id);
  const { sales_id, reference } = reservation;
  if (sales_id) {
    throw new Refusal(
      'INVALID_STATE',
      `The reservation belongs to the sale ${reference}, and ends only through that`,
      { sales_id },
    );
  }
  const status = statusAt(state, reservation, now);
  if (status === 'ACTIVE') return reservation;
  throw new Refusal('INVALID_STATE', `The reservation is ${status}, so it cannot be ${action}`, { status });
}

export const commitReservation = defineCommand({
  action: 'committed',
  entity_type: 'reservation',
  attempt: CommitRequest,
  decide(request: Static<typeof CommitRequest> & { id: string }, state, context): Decision<ReservationView> {
    const { id: reservation_id, notes = null, transaction_date = todayOf(state, context.now) } = request;
    const reservation = activeReservation(state, reservation_id, context.now, 'committed');
    const [short] = shortHolds(state, holdsIn(reservation), context.now);
    if (short) atLine('lines', short.position, () => refuseShortHold(state, short, context.now));
    const { reference, lines } = reservation;
    const moves = lines.map(({ product_id, warehouse_id, quantity, packed_as }) => ({
      type: 'out' as const,
      product_id,
      warehouse_id,
      quantity,
      packed_as,
      transaction_date,
      reference,
      notes,
      reservation_id,
      is_reserved: true as const,
    }));
    preloadMovements(state, moves);
    const finishing = underWayWith(state, [Products, lines.map(({ product_id }) => product_id)]);
    const book = new StockBook(finishing, context);
    for (const [index, move] of moves.entries()) atLine('lines', index, () => book.move(move));
    return book.followedBy(ReservationCommitted.of(dataOf(reservation, notes)));
  },
});

export const releaseReservation = defineCommand({
  action: 'released',
  entity_type: 'reservation',
  attempt: Remark,
  decide(request: Remarked, state, { now }): Decision<ReservationView> {
    const reservation = activeReservation(state, request.id, now, 'released');
    return ReservationReleased.of(dataOf(reservation, notesOf(request)));
  },
});

/** It never shortens a reservation. */
export const extendReservation = defineCommand({
  action: 'extended',
  entity_type: 'reservation',
  attempt: ExtensionRequest,
  decide(
    { id, expires_in }: Static<typeof ExtensionRequest> & { id: string },
    state,
    { now },
  ): Decision<ReservationView> {
    const reservation = activeReservation(state, id, now, 'extended');
    const ends_at = endAfter(expires_in, now);
    const isLater = reservation.ends_at !== null && (ends_at === null || ends_at > reservation.ends_at);
    if (!isLater) return { unchanged: reservationView(state, id, now) };
    return ReservationExtended.of(dataOf({ ...reservation, ends_at }));
  },
});

/**
 * Records that reservations have expired, for the audit log and for webhooks. No rule waits for this. It
 * passes over those that are not due, and may leave the last of many for another command.
 */
export const recordExpiries = defineCommand({
  action: 'expired',
  entity_type: 'reservation',
  decide({ ids }: { ids: string[] }, state, { now }): Decision<unknown> {
    state.preload(StockReservations, ids);
    const facts: Fact[] = [];
    let lines = 0;
    for (const id of new Set(ids)) {
      const reservation = state.get(StockReservations, id);
      if (reservation?.status !== 'ACTIVE' || !hasEnded(reservation, now)) continue;
      facts.push(ReservationExpired.of(dataOf(reservation)));
      lines += reservation.lines.length;
      if (lines >= MAX_EXPIRED_LINES) break;
    }
    const last = facts.pop();
    return last ? [...facts, last] : { unchanged: null };
  },
});
