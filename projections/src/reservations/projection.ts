import type { Tables } from '@gudang/database/tables';
import { editedBy } from '@gudang/domain/kernel/stamps';
import {
  openedReservation,
  ReservationExtended,
  ReservationReduced,
  reservationEvents,
  StockReserved,
} from '@gudang/domain/reservations/events';
import type { Hold } from '@gudang/domain/reservations/holds';
import { holdsIn, type Reservation } from '@gudang/domain/reservations/reservation';
import { nullable, primaryKey, required } from '../runner/columns.ts';
import { on, type Projection } from '../runner/projection.ts';
import { defineTable } from '../runner/table.ts';

declare module '@gudang/database/tables' {
  interface Tables {
    /** `status` is as last recorded: one that is ACTIVE past `ends_at` has expired. */
    reservations: Reservation & { tenant_id: string };
    /** The lines of the reservations that are recorded as ACTIVE. One counts only until its `ends_at`. */
    stock_holds: Hold & { tenant_id: string; reservation_id: string };
  }
}

const opening = on(StockReserved, (event, { rows, tenant_id }) => {
  const reservation = openedReservation(event);
  rows.insert('reservations', { tenant_id, ...reservation });
  for (const hold of holdsIn(reservation)) {
    rows.insert('stock_holds', { tenant_id, reservation_id: reservation.id, ...hold });
  }
});

/** `lines` stays as it was reserved. What is left of each is in `stock_holds`. */
const reduction = on(ReservationReduced, (event, { rows }) => {
  const { reservation_id, status, lines } = event.data;
  rows.update('reservations', reservation_id, { status, ...editedBy(event) });
  for (const { id, quantity } of lines) {
    if (quantity > 0) rows.update('stock_holds', id, { quantity });
    else rows.remove('stock_holds', id);
  }
});

const changes = reservationEvents
  .filter((kind) => kind !== StockReserved)
  .map((kind) =>
    on(kind, (event, { rows }) => {
      const { reservation_id, expires_at: ends_at, lines } = event.data;
      rows.update('reservations', reservation_id, { status: kind.status, ends_at, ...editedBy(event) });
      for (const { id } of lines) {
        if (kind === ReservationExtended) rows.update('stock_holds', id, { ends_at });
        else rows.remove('stock_holds', id);
      }
    }),
  );

export const reservationsProjection: Projection = {
  name: 'reservations',
  version: 2,
  journals: 'tenant',
  tables: {
    reservations: defineTable<Tables['reservations']>({
      columns: {
        id: primaryKey('uuid'),
        tenant_id: required('uuid'),
        revision: required('bigint'),
        status: required('text'),
        reference: nullable('text'),
        sales_id: nullable('uuid'),
        ends_at: nullable('timestamptz'),
        lines: required('jsonb'),
        created_at: required('timestamptz'),
        created_by: nullable('uuid'),
        updated_at: required('timestamptz'),
        updated_by: nullable('uuid'),
      },
      fillfactor: 70,
      indexes: ['(tenant_id, revision)', '(tenant_id, reference) WHERE reference IS NOT NULL'],
    }),
    stock_holds: defineTable<Tables['stock_holds']>({
      columns: {
        id: primaryKey('uuid'),
        tenant_id: required('uuid'),
        reservation_id: required('uuid'),
        product_id: required('uuid'),
        warehouse_id: nullable('uuid'),
        quantity: required('bigint'),
        ends_at: nullable('timestamptz'),
        revision: required('bigint'),
        position: required('integer'),
      },
      indexes: ['(product_id)', '(ends_at) WHERE ends_at IS NOT NULL', '(tenant_id, ends_at)'],
    }),
  },
  handlers: [opening, reduction, ...changes],
};
