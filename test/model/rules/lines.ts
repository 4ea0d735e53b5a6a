// What documents with both kinds of line share. A line has a `product` or a `grade`, and counts in units or in grams.
import { refuseBeforeCount } from './books.ts';
import { valueAt } from './ledger.ts';
import { unitsAt } from './moving-average.ts';
import { book } from './products.ts';

export function amountOf({ product }, quantity, cost) {
  return product ? unitsAt(cost, quantity) : valueAt(cost, quantity);
}

/** Products move on the day on which their document is posted. A strict tenant allows no other than its own date. */
export function bookWith(books, entry, shelf, fields) {
  refuseBeforeCount(books, shelf, entry.dated);
  return book(books, shelf, { ...fields, day: books.is_strict ? entry.dated : entry.day });
}
