import Type, { type Static } from 'typebox';
import { Authorship } from '../kernel/stamps.ts';
import { defineEntity, mustGet, type State } from '../kernel/state.ts';
import { PackedAs } from '../products/naming.ts';
import { Reference } from '../stock/movement.ts';
import { Choice, Id, Instant, Nullable, Shape } from '../values/fields.ts';
import { type Hold, hasEnded, isHeld, preloadHolds, shortHolds } from './holds.ts';

export const ReservationStatus = Choice(['ACTIVE', 'COMMITTED', 'RELEASED', 'EXPIRED']);
export type ReservationStatus = Static<typeof ReservationStatus>;

export const ReservedLine = Shape({
  id: Id,
  product_id: Id,
  sku: Type.String(),
  warehouse_id: Nullable(Id),
  quantity: Type.Integer({ minimum: 1 }),
  packed_as: Type.Optional(PackedAs),
  sales_line_id: Type.Optional(Id),
});
export type ReservedLine = Static<typeof ReservedLine>;

export const ReservationView = Shape({
  id: Id,
  status: ReservationStatus,
  reference: Nullable(Reference),
  sales_id: Nullable(
    Type.String({ ...Id, description: 'The sale that made it, and through which alone it ends.' }),
  ),
  expires_at: Nullable(Type.String({ ...Instant, description: 'Null if it never expires.' })),
  is_short: Type.Boolean({
    description: 'It is active, and a count or an adjustment has left too little for it.',
  }),
  lines: Type.Array(Shape({ ...ReservedLine.properties, is_short: Type.Boolean() })),
  ...Authorship.properties,
});
export type ReservationView = Static<typeof ReservationView>;

export interface Reservation extends Authorship {
  id: string;
  /** As last recorded. Ask `statusAt`, since an active one expires with no event. */
  status: ReservationStatus;
  reference: string | null;
  sales_id?: string | null;
  /** Not called `expires_at`, because the snapshot forgets an entity with that field. */
  ends_at: string | null;
  revision: number;
  lines: ReservedLine[];
}

export const StockReservations = defineEntity<Reservation>('reservation');

/** A line that its sale has used up stays in its place, with a quantity of 0. */
export function holdsIn({
  lines,
  ends_at,
  revision,
}: Pick<Reservation, 'lines' | 'ends_at' | 'revision'>): Hold[] {
  return lines
    .map(({ id, product_id, warehouse_id, quantity }, position) => ({
      id,
      product_id,
      warehouse_id,
      quantity,
      ends_at,
      revision,
      position,
    }))
    .filter(({ quantity }) => quantity > 0);
}

export function statusAt(state: State, reservation: Reservation, now: string): ReservationStatus {
  if (reservation.status !== 'ACTIVE') return reservation.status;
  if (hasEnded(reservation, now)) return 'EXPIRED';
  const holds = holdsIn(reservation);
  preloadHolds(state, holds);
  return holds.every((hold) => isHeld(state, hold)) ? 'ACTIVE' : 'EXPIRED';
}

/** For the writer and the read models alike, which each find the status and the short lines in their own way. */
export function viewOf(
  reservation: Reservation,
  status: ReservationStatus,
  shortIds: ReadonlySet<string>,
): ReservationView {
  const { id, reference, ends_at, created_at, created_by, updated_at, updated_by } = reservation;
  const lines = reservation.lines.map((line) => ({ is_short: shortIds.has(line.id), ...line }));
  return {
    id,
    status,
    reference,
    sales_id: reservation.sales_id ?? null,
    expires_at: ends_at,
    is_short: lines.some(({ is_short }) => is_short),
    lines,
    created_at,
    created_by,
    updated_at,
    updated_by,
  };
}

export function reservationView(state: State, id: string, now: string): ReservationView {
  const reservation = mustGet(state, StockReservations, id);
  const status = statusAt(state, reservation, now);
  const short = status === 'ACTIVE' ? shortHolds(state, holdsIn(reservation), now) : [];
  return viewOf(reservation, status, new Set(short.map((hold) => hold.id)));
}
