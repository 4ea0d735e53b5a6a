// A reservation holds each of its lines on one shelf. One that never expires ends at Infinity.
import { refuseFuture, refuseIf, today } from './books.ts';
import { book, refuseArchivedProduct } from './products.ts';
import {
  activeLinesOn,
  onHandOf,
  refuseArchivedShelf,
  SHORTAGE,
  sellableOn,
  sourceShelf,
  statusOf,
} from './shelves.ts';

const DEFAULT_SECONDS = 900;

function endAfter(books, seconds = DEFAULT_SECONDS) {
  return seconds === null ? Infinity : books.now_ms + seconds * 1000;
}

/** Each of `wanted` has a product, a quantity and a warehouse, and finds the lines before it already held. */
export function reserve(books, wanted, seconds) {
  const reservation = { status: 'ACTIVE', ends_ms: endAfter(books, seconds), lines: [] };
  books.reservations.push(reservation);
  for (const line of wanted) {
    const { product, quantity } = line;
    refuseArchivedProduct(books, product);
    const shelf = sourceShelf(books, product, line, (one) => sellableOn(books, one));
    refuseArchivedShelf(books, shelf);
    const reason = quantity > onHandOf(shelf) ? 'too much' : 'reserved';
    refuseIf(books, quantity > sellableOn(books, shelf), reason, SHORTAGE);
    reservation.lines.push({ shelf, quantity });
  }
  return reservation;
}

/** Older lines are served first, and one that cannot be met whole leaves its share to the next. */
export function isShort(books, line) {
  let left = onHandOf(line.shelf);
  for (const one of activeLinesOn(books, line.shelf)) {
    const isMet = one.quantity <= left;
    if (one === line) return !isMet;
    if (isMet) left -= one.quantity;
  }
  return false;
}

function refuseEnded(books, reservation) {
  const status = statusOf(books, reservation);
  refuseIf(books, status !== 'ACTIVE', status === 'EXPIRED' ? 'expired' : 'over', { code: 'INVALID_STATE' });
  return status !== 'ACTIVE';
}

export function commit(books, reservation, date) {
  const day = date ?? today(books);
  refuseFuture(books, day);
  if (refuseEnded(books, reservation)) return;
  const hasShortLine = reservation.lines.some((line) => isShort(books, line));
  refuseIf(books, hasShortLine, 'short', SHORTAGE);
  reservation.status = 'COMMITTED';
  for (const line of reservation.lines) {
    // A short line has given its reason, and the rest may still give theirs.
    const quantity = hasShortLine ? 0 : line.quantity;
    book(books, line.shelf, { type: 'out', change: -quantity, day });
  }
}

export function release(books, reservation) {
  refuseEnded(books, reservation);
  reservation.status = 'RELEASED';
}

export function extend(books, reservation, seconds) {
  refuseEnded(books, reservation);
  reservation.ends_ms = Math.max(reservation.ends_ms, endAfter(books, seconds));
}
