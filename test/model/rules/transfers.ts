// A transfer of products changes shelves, and never a product's total.
import { latest, total } from './arithmetic.ts';
import { refuseArchived, refuseClosed, refuseFuture, refuseIf, today } from './books.ts';
import { refuseArchivedProduct } from './products.ts';
import { changeShelf, refuseReserved, shelfOf } from './shelves.ts';

export function isInTransit({ status }) {
  return status === 'IN_TRANSIT';
}

/** What is on its way to a shelf at the end of a day or, with no day, now. */
export function inTransitTo(books, shelf, day = undefined) {
  const isUnderWay = (transfer) =>
    day
      ? transfer.day <= day && (isInTransit(transfer) || day < transfer.arrival_day)
      : isInTransit(transfer);
  const lines = books.transfers
    .filter((transfer) => transfer.to === shelf.warehouse && isUnderWay(transfer))
    .flatMap((transfer) => transfer.lines)
    .filter(({ product }) => product === shelf.product);
  return total(lines, 'quantity');
}

function unload(books, transfer, status, day) {
  const warehouse = status === 'RECEIVED' ? transfer.to : transfer.from;
  for (const { product, quantity } of transfer.lines) {
    changeShelf(books, shelfOf(product, warehouse), { type: 'arrival', change: quantity, day });
  }
  transfer.status = status;
  transfer.arrival_day = day;
}

/** Each of `lines` has a product and a quantity. */
export function send(books, { from, to, lines, in_transit, date }) {
  const day = date ?? today(books);
  refuseFuture(books, day);
  refuseArchived(books, to);
  refuseIf(books, from === to, 'same warehouse', { code: 'VALIDATION_ERROR' });
  for (const { product, quantity } of lines) {
    const shelf = shelfOf(product, from);
    refuseArchivedProduct(books, product);
    refuseReserved(books, shelf, quantity);
    changeShelf(books, shelf, { type: 'departure', change: -quantity, day });
  }
  const transfer = { from, to, lines, day, status: 'IN_TRANSIT', arrival_day: null };
  books.transfers.push(transfer);
  if (!in_transit) unload(books, transfer, 'RECEIVED', day);
  return transfer;
}

/** `status` is RECEIVED, or CANCELLED for goods that go back. Either is posted no earlier than the departure. */
export function finish(books, transfer, status, date) {
  const dated = date ?? today(books);
  refuseFuture(books, dated);
  refuseIf(books, !isInTransit(transfer), 'not in transit', { code: 'INVALID_STATE' });
  refuseIf(books, books.is_strict && dated < transfer.day, 'before its cause', { names: [transfer.day] });
  refuseClosed(books, dated);
  unload(books, transfer, status, latest([dated, transfer.day]));
  return transfer.arrival_day > dated;
}
