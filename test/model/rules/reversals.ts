// A reversal books the exact opposite of an entry, once, while the goods are still there.
import { latest } from './arithmetic.ts';
import { refuseBeforeCount, refuseFuture, refuseIf, today } from './books.ts';
import { enter, followLatestMovement, moveWhole, put, refuseShortage } from './ledger.ts';
import { book, refuseArchivedProduct } from './products.ts';
import { refuseReserved } from './shelves.ts';

const OPPOSITE_TYPE = { in: 'out', out: 'in', adjustment: 'adjustment' };

export function refuseSecondTime(books, original) {
  refuseIf(books, original.is_reversed || original.is_reversal, 'reversed', { code: 'INVALID_STATE' });
  original.is_reversed = true;
}

/** A count has made good whatever was wrong before it was taken. */
export function refuseUndoingCounted(books, item, original) {
  refuseBeforeCount(books, item, original.dated ?? original.day);
  refuseIf(books, item.counted?.taken > original.sequence, 'counted', { code: 'INVALID_STATE' });
}

/** What late costs have sent the same way goes back with the goods. */
function undo(books, entry, movement, cents = movement.cents + (movement.late_cents ?? 0)) {
  const { lot, type, grams } = movement;
  refuseIf(books, lot.warehouse !== movement.warehouse, 'moved since', { code: 'INVALID_STATE' });
  if (grams > 0) refuseShortage(books, lot, grams);
  const centsLeft = lot.cents - cents;
  const isEmptied = grams > 0 && grams === lot.grams;
  if (isEmptied) followLatestMovement(books, entry, lot);
  if (centsLeft < 0 || (isEmptied && centsLeft !== 0)) {
    put(books, entry, lot, { type: 'REVALUATION', grams: 0, cents: -centsLeft });
  }
  put(books, entry, lot, { type, grams: -grams, cents: -cents, is_reversal: true });
}

function undoTransfer(books, entry, original) {
  const [departure, arrival] = original.movements;
  const isWhole = original.kind === 'whole transfer';
  // A lot that moved whole goes back at whatever a late cost has made it worth.
  const worth = isWhole && arrival.lot.recosted > original.sequence ? arrival.lot.cents : undefined;
  undo(books, entry, arrival, worth);
  if (isWhole) {
    refuseIf(books, arrival.lot.grams > 0, 'grown since', { code: 'INVALID_STATE' });
    moveWhole(books, entry, arrival.lot, departure.warehouse);
  }
  undo(books, entry, departure, worth && -worth);
}

export function reverseEntry(books, original, date, laterCauses = []) {
  return enter(books, 'reversal', date, (entry) => {
    refuseSecondTime(books, original);
    refuseIf(books, date !== undefined && date < original.dated, 'before its entry');
    entry.causes.push(original.day, ...laterCauses);
    const { movements } = original;
    const fromHold = movements.some(({ lot, grams }) => grams > 0 && lot.is_held);
    const toFreedom = movements.some(({ lot, grams }) => grams < 0 && !lot.is_held);
    refuseIf(books, fromHold && toFreedom, 'held');
    for (const { lot } of movements) {
      refuseUndoingCounted(books, lot, original);
      lot.last_reversal = entry.sequence;
    }
    if (original.kind.endsWith('transfer')) undoTransfer(books, entry, original);
    else for (const movement of movements.toReversed()) undo(books, entry, movement);
  });
}

/** After a move to a zone further west, today can be before the entry's day. */
export function reverseMovement(books, original, date) {
  const { shelf } = original;
  refuseSecondTime(books, original);
  refuseUndoingCounted(books, shelf, original);
  if (date !== undefined) {
    refuseFuture(books, date);
    refuseIf(books, date < original.day, 'before its entry');
  }
  refuseArchivedProduct(books, shelf.product);
  if (original.type === 'in') refuseReserved(books, shelf, original.change);
  refuseIf(books, books.is_strict && !date && today(books) < original.day, 'before its cause');
  const day = date ?? latest([today(books), original.day]);
  const reversal = book(books, shelf, {
    type: OPPOSITE_TYPE[original.type],
    change: -original.change,
    day,
    undone: original,
    given: original.cents === undefined ? undefined : { cents: original.cents },
  });
  reversal.is_reversal = true;
  shelf.last_reversal = reversal.sequence;
  return reversal;
}
