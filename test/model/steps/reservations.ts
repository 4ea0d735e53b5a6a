import { reservationAnswer } from '../checks/reservations.ts';
import * as rules from '../rules/reservations.ts';
import { isActive, statusOf } from '../rules/shelves.ts';
import { drawTaking, stockedShelf, warehouseNamed } from './shelves.ts';

function drawSeconds(draw) {
  return draw.oneOf([undefined, null, draw.between(1, 6) * 3600, draw.between(1, 50_000)]);
}

/** Mostly an active one, and otherwise one that is short or has expired. */
function drawReservation(books, draw) {
  const hard = draw.oneOf([
    ({ lines }) => lines.some((line) => rules.isShort(books, line)),
    (one) => statusOf(books, one) === 'EXPIRED',
  ]);
  return draw.recent(books.reservations, draw.chance(25) ? hard : (one) => isActive(books, one));
}

function action(books, reservation, name, body = undefined) {
  return {
    path: `/reservations/${reservation.id}/${name}`,
    body,
    answers: reservationAnswer(books, reservation),
  };
}

export const reservationSteps = {
  reserve: {
    weight: 11,
    reaches: ['accepted', 'in packs', 'too much', 'reserved', 'several warehouses', 'archived'],
    plan(books, draw) {
      const lines = Array.from({ length: draw.oneOf([1, 1, 2, 3]) }, () => {
        const shelf = stockedShelf(books, draw);
        return drawTaking(books, draw, shelf, warehouseNamed(shelf, draw));
      });
      const expires_in = drawSeconds(draw);
      const reservation = rules.reserve(books, lines, expires_in);
      return {
        path: '/reservations',
        body: { lines: lines.map(({ fields }) => fields), expires_in },
        answers: reservationAnswer(books, reservation),
        success: lines.some(({ fields }) => fields.pack) ? 'in packs' : 'accepted',
        learn({ id }) {
          reservation.id = id;
        },
      };
    },
  },

  'commit a reservation': {
    weight: 5,
    reaches: ['accepted', 'short', 'expired', 'over'],
    plan(books, draw) {
      const reservation = drawReservation(books, draw);
      if (!reservation) return undefined;
      const date = draw.oneOf([undefined, undefined, draw.day(books), books.closed_through ?? undefined]);
      rules.commit(books, reservation, date);
      return action(books, reservation, 'commit', { transaction_date: date });
    },
  },

  'release a reservation': {
    weight: 2,
    reaches: ['accepted', 'expired'],
    plan(books, draw) {
      const reservation = drawReservation(books, draw);
      if (!reservation) return undefined;
      rules.release(books, reservation);
      return action(books, reservation, 'release');
    },
  },

  'extend a reservation': {
    weight: 2,
    reaches: ['accepted', 'no longer', 'expired'],
    plan(books, draw) {
      const reservation = drawReservation(books, draw);
      if (!reservation) return undefined;
      const before_ms = reservation.ends_ms;
      const expires_in = drawSeconds(draw);
      rules.extend(books, reservation, expires_in);
      return {
        ...action(books, reservation, 'extend', { expires_in }),
        success: reservation.ends_ms === before_ms ? 'no longer' : 'accepted',
      };
    },
  },
};
