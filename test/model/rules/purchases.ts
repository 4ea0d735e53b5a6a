// Purchases, their receipts, and what goes back to the supplier.
import { refuseClosed, refuseIf } from './books.ts';
import { enter, openLot, take } from './ledger.ts';
import { amountOf, bookWith } from './lines.ts';
import { refuseUndoingCounted, reverseEntry } from './reversals.ts';
import { refuseReserved, shelfOf } from './shelves.ts';

const INVALID_STATE = { code: 'INVALID_STATE' };

export function keptOf({ accepted, returned }) {
  return accepted - returned;
}

export function statusOf({ lines }) {
  if (lines.every((line) => keptOf(line) >= line.quantity)) return 'RECEIVED';
  return lines.some(({ received }) => received > 0) ? 'PARTIALLY_RECEIVED' : 'SUBMITTED';
}

/** `fields` has the goods, a quantity and a cost. */
export function newLine(fields) {
  return { ...fields, received: 0, accepted: 0, returned: 0 };
}

export function place(books, { supplier, lines, date }) {
  refuseClosed(books, date);
  const purchase = { supplier, lines };
  books.purchases.push(purchase);
  return purchase;
}

/** Each of `wanted` has a `line`, which may be new, and the quantity and cost that it is to have. */
export function edit(books, purchase, wanted) {
  const lines = wanted.map(({ line }) => line);
  const dropped = purchase.lines.filter((line) => !lines.includes(line));
  const isSame = ({ line, quantity, cost }) => line.id && quantity === line.quantity && cost === line.cost;
  const isChange = dropped.length > 0 || !wanted.every(isSame);
  refuseIf(books, isChange && statusOf(purchase) === 'RECEIVED', 'not open', INVALID_STATE);
  for (const { received } of dropped) refuseIf(books, received > 0, 'drops a delivery', INVALID_STATE);
  for (const { line, quantity, cost } of wanted) {
    refuseIf(books, quantity < keptOf(line), 'below what is received');
    refuseIf(books, cost !== line.cost && line.accepted > 0, 'price of received goods');
    Object.assign(line, { quantity, cost });
  }
  purchase.lines = lines;
}

function tally(books, { ordered, received, accepted }, sign) {
  if (!ordered) return;
  ordered.received += sign * received;
  ordered.accepted += sign * accepted;
  refuseIf(books, keptOf(ordered) > ordered.quantity, 'more than ordered', { code: 'OVER_RECEIPT' });
  refuseIf(books, keptOf(ordered) < 0, 'returned since', INVALID_STATE);
}

/** Each of `lines` has goods, a cost, a warehouse, what was `received` and `accepted`, and perhaps what was `ordered`. */
export function receive(books, { purchase, supplier, lines, date }) {
  refuseIf(books, purchase && statusOf(purchase) === 'RECEIVED', 'not open', INVALID_STATE);
  for (const line of lines) {
    tally(books, line, 1);
    line.cents = amountOf(line, line.accepted, line.cost);
    line.charges = 0;
  }
  const stocked = lines.filter(({ accepted }) => accepted > 0);
  const entry = enter(books, 'delivery', date, (entry) => {
    for (const line of stocked.filter(({ grade }) => grade)) {
      const details = { expiry_date: null, supplier_lot_no: null, is_held: false, parents: [] };
      const fields = { ...line, ...details, supplier, received: date };
      line.lot = openLot(books, entry, fields, { type: 'RECEIPT', grams: line.accepted, cents: line.cents });
      line.arrival = entry.movements.at(-1);
    }
  });
  for (const line of stocked.filter(({ product }) => product)) {
    const { product, warehouse, accepted, cents, cost } = line;
    const arrival = { type: 'in', change: accepted, given: { cents, cost } };
    line.arrival = bookWith(books, entry, shelfOf(product, warehouse), arrival);
  }
  const receipt = { lines, entry };
  books.receipts.push(receipt);
  return receipt;
}

/** The goods leave at all that they have cost by now. */
export function reverseReceipt(books, receipt, date) {
  const revaluedOn = receipt.lines.map(({ product, arrival }) => arrival && product?.revalued_by?.day);
  const entry = reverseEntry(books, receipt.entry, date, revaluedOn);
  for (const line of receipt.lines) {
    tally(books, line, -1);
    if (!line.product || !line.arrival) continue;
    const { arrival, accepted, cents, charges } = line;
    refuseUndoingCounted(books, arrival.shelf, arrival);
    refuseReserved(books, arrival.shelf, accepted);
    const departure = { type: 'out', change: -accepted, undone: arrival, given: { cents: cents + charges } };
    arrival.shelf.last_reversal = bookWith(books, entry, arrival.shelf, departure).sequence;
  }
  return entry;
}

/** Each of `lines` has a lot or a shelf, a quantity, and perhaps the line that was `ordered`. It gets its `cents`. */
export function sendBack(books, { supplier, lines, date }) {
  const entry = enter(books, 'purchase return', date, (entry) => {
    for (const line of lines.filter(({ lot }) => lot)) {
      refuseIf(books, line.lot.supplier !== supplier, 'another supplier');
      line.cents = take(books, entry, line.lot, line.quantity, 'PURCHASE_RETURN');
    }
  });
  for (const line of lines.filter(({ shelf }) => shelf)) {
    refuseReserved(books, line.shelf, line.quantity);
    const departure = { type: 'out', change: -line.quantity, document: 'purchase return' };
    line.cents = bookWith(books, entry, line.shelf, departure).cents;
  }
  for (const { ordered, quantity } of lines.filter((line) => line.ordered)) {
    refuseIf(books, quantity > keptOf(ordered), 'more than received');
    ordered.returned += quantity;
  }
  return entry;
}
