import t from 'tap';
import { Shelves } from '../../scripts/faults/shelves.ts';

const EARLY = '2026-05-10T10:00:00.000Z';
const END = '2026-05-10T10:15:00.000Z';
const tea = { product_id: 'tea', warehouse_id: 'north' };

function moved(transaction_type, quantity, new_stock, fields = {}) {
  const data = { ...tea, transaction_type, quantity, new_stock, warehouse_stock: new_stock, ...fields };
  return { type: transaction_type === 'in' ? 'StockReceived' : 'StockIssued', data };
}

function cart(type, reservation_id = 'A', quantity = 2) {
  return { type, data: { reservation_id, expires_at: END, lines: [{ ...tea, quantity }] } };
}

function shifted(change, warehouse_stock) {
  return { type: 'StockTransferred', data: { shifts: [{ ...tea, line_id: 'L', change, warehouse_stock }] } };
}

/** What the check finds in these events, when they follow a delivery of 3 and a cart of 2. */
function finding(...events) {
  const shelves = new Shelves();
  try {
    for (const [index, event] of [moved('in', 3, 3), cart('StockReserved'), ...events].entries()) {
      shelves.follow({ revision: index + 1, recorded_at: EARLY, ...event });
    }
  } catch (error) {
    return error.message;
  }
}

const booking = moved('out', 2, 1, { reservation_id: 'A' });

t.test("the fault run's check of shelves passes a sound journal", async (t) => {
  t.equal(finding(booking, cart('ReservationCommitted'), moved('out', 1, 0)), undefined);
  t.equal(finding(cart('ReservationReleased'), shifted(-3, 0), shifted(3, 3)), undefined);
  t.equal(finding({ ...moved('out', 3, 0), recorded_at: END }), undefined);
});

t.test('and finds each way of breaking a promise', async (t) => {
  const cases = [
    [[moved('out', 2, 1)], 'tea in north is oversold, with 1 there and 2 reserved, at revision 3'],
    [[shifted(-2, 1)], 'tea in north is oversold, with 1 there and 2 reserved, at revision 3'],
    [[cart('StockReserved', 'B')], 'tea in north is oversold, with 3 there and 4 reserved, at revision 3'],
    [[{ ...booking, recorded_at: END }], 'Reservation A is used after it has ended at revision 3'],
    [
      [booking, cart('ReservationCommitted'), booking],
      'Reservation A is used after it has ended at revision 5',
    ],
    [[booking, booking], 'Reservation A books goods that it does not hold at revision 4'],
    [[cart('ReservationCommitted')], 'Reservation A ends with 0 lines booked at revision 3'],
    [[cart('ReservationExpired')], 'Reservation A expires early at revision 3'],
    [[shifted(-1, 2), shifted(2, 4)], 'Transfer line L does not deliver what it took at revision 4'],
    [[moved('in', 1, 5)], 'tea in north is said to be 5, and is 4, at revision 3'],
    [[moved('in', 1, 5, { warehouse_stock: 4 })], 'tea is said to total 5, and totals 4, at revision 3'],
  ];
  for (const [events, problem] of cases) t.equal(finding(...events), problem);
});
