// Compares the reservations, as they are now, with the model.
import { deepStrictEqual } from 'node:assert/strict';
import { readAll } from '../../support/api.ts';
import { isShort } from '../rules/reservations.ts';
import { statusOf } from '../rules/shelves.ts';
import { partLike } from './rows.ts';

export function reservationAnswer(books, reservation) {
  const { ends_ms } = reservation;
  const lines = reservation.lines.map((line) => ({
    sku: line.shelf.product.sku,
    warehouse_id: line.shelf.warehouse?.id ?? null,
    quantity: line.quantity,
    is_short: isShort(books, line),
  }));
  return {
    status: statusOf(books, reservation),
    expires_at: ends_ms === Infinity ? null : new Date(ends_ms).toISOString(),
    is_short: lines.some(({ is_short }) => is_short),
    lines,
  };
}

export async function checkReservations({ api, books }) {
  const expected = books.reservations.map((one) => ({ id: one.id, ...reservationAnswer(books, one) }));
  deepStrictEqual(partLike(await readAll(api, '/reservations?sort=created_at'), expected), expected);
}
