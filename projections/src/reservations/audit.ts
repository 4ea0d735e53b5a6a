import { reservationEvents } from '@gudang/domain/reservations/events';
import { audit } from '../audit/entry.ts';

export const reservationsAudit = reservationEvents.map((kind) =>
  audit(kind, ({ reservation_id, ...values }) => ({
    action: kind.action,
    entity_type: 'reservation',
    entity_id: reservation_id,
    new_values: { status: kind.status, ...values },
  })),
);
