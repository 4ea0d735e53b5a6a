// A count has a line for each of some lots and shelves, and is posted some time after it was taken.
import { total } from './arithmetic.ts';
import { nextInSequence, refuseClosed, refuseIf, today } from './books.ts';
import { enter, movementsOf } from './ledger.ts';
import { bookDifference } from './lots.ts';
import { book, refuseArchivedProduct } from './products.ts';
import { onHandOf, onlyStockedShelf, refuseArchivedShelf, shelfOf } from './shelves.ts';

/** The changes of what a line counts. Each has its document's date, which is when the shelf saw it. */
function changesOf(books, { lot, shelf }) {
  return shelf?.changes ?? movementsOf(books, lot).map(({ dated, grams }) => ({ day: dated, change: grams }));
}

function shelfToCount(books, { product, warehouse }) {
  refuseArchivedProduct(books, product);
  const named = shelfOf(product, warehouse ?? null);
  const shelf = warehouse === undefined && onHandOf(named) === 0 ? onlyStockedShelf(books, product) : named;
  refuseArchivedShelf(books, shelf);
  return shelf;
}

/** Each of `lines` has a lot, or a product and a warehouse, and what was `found`. */
export function record(books, lines) {
  const day = today(books);
  refuseClosed(books, day);
  const count = { day, sequence: nextInSequence(books), is_posted: false, lines: [] };
  for (const wanted of lines) {
    const line = { ...wanted, shelf: wanted.product && shelfToCount(books, wanted) };
    count.lines.push({ ...line, known: changesOf(books, line).length });
  }
  books.counts.push(count);
  return count;
}

/** The shelf showed all that was known then, and also what was entered later but dated before the count. */
function differenceOf(books, count, line) {
  const shown = changesOf(books, line).filter(({ day }, index) => index < line.known || day < count.day);
  return line.found - total(shown, 'change');
}

export function post(books, count) {
  return enter(books, 'count', count.day, (entry) => {
    refuseIf(books, count.is_posted, 'posted', { code: 'INVALID_STATE' });
    count.is_posted = true;
    for (const line of count.lines) {
      const { lot, shelf } = line;
      const item = lot ?? shelf;
      const isOvertaken = item.last_reversal > count.sequence || item.counted?.posted > count.sequence;
      refuseIf(books, isOvertaken, 'count again', { code: 'INVALID_STATE' });
      const change = differenceOf(books, count, line);
      if (change !== 0 && lot) bookDifference(books, entry, lot, change);
      if (change !== 0 && shelf) book(books, shelf, { type: 'adjustment', change, day: count.day });
      item.counted = { day: count.day, taken: count.sequence, posted: nextInSequence(books) };
    }
  });
}
