// Closed periods, settings and master data.
import { earliest } from './arithmetic.ts';
import { allShelves, nextInSequence, refuseClosed, refuseFuture, refuseIf } from './books.ts';
import { onHandOf } from './shelves.ts';
import { isInTransit } from './transfers.ts';

export function close(books, through) {
  refuseFuture(books, through);
  if (through !== books.closed_through) refuseClosed(books, through);
  books.closed_through = through;
  books.closes.push({ through, sequence: nextInSequence(books) });
  books.was_ever_closed = true;
}

export function reopen(books, through) {
  refuseIf(books, through !== null && through > (books.closed_through ?? ''), 'not closed');
  const closes = through === null ? [] : books.closes;
  books.closes = closes.map((one) => ({ ...one, through: earliest([one.through, through]) }));
  books.closed_through = through;
}

export function changeCurrency(books, currency) {
  refuseIf(books, books.was_ever_closed && currency !== books.currency, 'once closed');
  books.currency = currency;
}

export function recodeUnit(books, code) {
  const isAnotherUnit = code.toLowerCase() !== books.unit.code.toLowerCase();
  refuseIf(books, isAnotherUnit && books.lots.length > 0, 'in use');
  books.unit.code = code;
}

export function archive(books, record) {
  const holdsLots = books.lots.some((lot) => lot.warehouse === record && lot.grams > 0);
  const holdsProducts = allShelves(books).some((shelf) => shelf.warehouse === record && onHandOf(shelf) > 0);
  const awaitsGoods = books.transfers.filter(isInTransit).some(({ from, to }) => [from, to].includes(record));
  refuseIf(books, holdsLots, 'holds stock');
  refuseIf(books, holdsProducts && !holdsLots, 'holds products');
  refuseIf(books, awaitsGoods && !holdsLots && !holdsProducts, 'goods in transit');
  record.is_archived = true;
}
