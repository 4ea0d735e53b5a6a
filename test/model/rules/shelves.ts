// A shelf is what one product has in one warehouse. That of the unassigned stock has null for its warehouse.
// A request's `warehouse` is a record, null, or undefined if the request leaves it out.
import { balanceOn, total } from './arithmetic.ts';
import { allParts, refuseArchived, refuseBeforeCount, refuseClosed, refuseIf } from './books.ts';

export const SHORTAGE = { code: 'INSUFFICIENT_STOCK' };

/** `changes` are a shelf's movements, and the departures and arrivals of transfers. */
export function newShelves(books, product) {
  return [null, ...books.warehouses].map((warehouse) => ({ product, warehouse, changes: [] }));
}

export function shelfOf(product, warehouse) {
  return product.shelves.find((shelf) => shelf.warehouse === warehouse);
}

export function onHandOf(shelf) {
  return total(shelf.changes, 'change');
}

/** A reservation has expired at the very moment of its end. */
export function statusOf(books, { status, ends_ms }) {
  return status === 'ACTIVE' && ends_ms <= books.now_ms ? 'EXPIRED' : status;
}

export function isActive(books, reservation) {
  return statusOf(books, reservation) === 'ACTIVE';
}

/** The oldest first. */
export function activeLinesOn(books, shelf) {
  return books.reservations
    .filter((reservation) => isActive(books, reservation))
    .flatMap(({ lines }) => lines)
    .filter((line) => line.shelf === shelf);
}

export function reservedOn(books, shelf) {
  const parts = allParts(books).filter((part) => part.shelf === shelf);
  return total(activeLinesOn(books, shelf), 'quantity') + total(parts, 'reserved');
}

export function sellableOn(books, shelf) {
  return Math.max(0, onHandOf(shelf) - reservedOn(books, shelf));
}

/** The shelf in the only warehouse that holds any or, if none does, the unassigned one. */
export function onlyStockedShelf(books, product) {
  const stocked = product.shelves.filter((shelf) => shelf.warehouse && onHandOf(shelf) > 0);
  const names = stocked.map(({ warehouse }) => warehouse.code);
  refuseIf(books, stocked.length > 1, 'several warehouses', { names });
  return stocked[0] ?? shelfOf(product, null);
}

/** `availableOn(shelf)` is how much of a shelf the request may take. */
export function sourceShelf(books, product, { warehouse, quantity }, availableOn) {
  if (warehouse !== undefined) return shelfOf(product, warehouse);
  const unassigned = shelfOf(product, null);
  return availableOn(unassigned) >= quantity ? unassigned : onlyStockedShelf(books, product);
}

export function refuseArchivedShelf(books, { warehouse }) {
  if (warehouse) refuseArchived(books, warehouse);
}

/** Taking more than is there at all is another reason, which `changeShelf` gives. */
export function refuseReserved(books, shelf, quantity) {
  refuseIf(books, quantity > sellableOn(books, shelf) && quantity <= onHandOf(shelf), 'reserved', SHORTAGE);
}

/** A shelf may be below zero on a past day, unless the tenant is strict. */
export function changeShelf(books, shelf, entry) {
  const { change, day } = entry;
  refuseClosed(books, day);
  refuseBeforeCount(books, shelf, day);
  // An archived warehouse is empty, so what would leave it has two reasons against it.
  refuseArchivedShelf(books, shelf);
  shelf.changes.push(entry);

  const isShortNow = onHandOf(shelf) < 0;
  const isShortSince = shelf.changes.some(
    (one) => one.day >= day && balanceOn(shelf.changes, 'change', one.day) < 0,
  );
  refuseIf(books, isShortNow, 'too much', SHORTAGE);
  refuseIf(
    books,
    books.is_strict && change < 0 && isShortSince && !isShortNow,
    'short on a past day',
    SHORTAGE,
  );
}
