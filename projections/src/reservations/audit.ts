import {
  type ReservationData,
  type ReservationEvent,
  ReservationExtended,
  ReservationReduced,
  reservationEvents,
  StockReserved,
} from '@gudang/domain/reservations/events';
import { audit } from '../audit/entry.ts';

/** Only what the step did. A new field must also be named in `audit/search.ts` or `audit/entries.ts`, to be found. */
function valuesOf(kind: ReservationEvent, data: ReservationData): Record<string, unknown> {
  const { reference, expires_at, notes } = data;
  const values = { status: kind.status, ...(reference && { reference }), ...(notes && { notes }) };
  if (kind === ReservationExtended) return { ...values, expires_at };
  if (kind !== StockReserved) return values;
  const lines = data.lines.map(({ sku, quantity, warehouse_id, packed_as }) => ({
    sku,
    quantity,
    ...(warehouse_id && { warehouse_id }),
    ...(packed_as && { packed_as }),
  }));
  return { ...values, expires_at, lines };
}

const wholeSteps = reservationEvents.map((kind) =>
  audit(kind, (data) => ({
    action: kind.action,
    entity_type: 'reservation',
    entity_id: data.reservation_id,
    new_values: valuesOf(kind, data),
  })),
);

// The sale's own entry says what was picked or freed.
export const reservationsAudit = [...wholeSteps, audit(ReservationReduced, () => [])];
