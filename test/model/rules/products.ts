// Counted products. Unlike a lot, one may be below zero on a past day, unless the tenant is strict.
import { balanceOn, total } from './arithmetic.ts';
import {
  firstOpenDay,
  nextInSequence,
  refuseBeforeCount,
  refuseClosed,
  refuseFuture,
  refuseIf,
} from './books.ts';

export function create(books, sku, details) {
  const first = { ...details, is_archived: false };
  const product = { sku, first, first_day: firstOpenDay(books), edits: [], movements: [] };
  books.products.push(product);
  return product;
}

export function edit(books, product, changes) {
  const present = detailsOf(product);
  const isChange = Object.entries(changes).some(([field, value]) => present[field] !== value);
  if (isChange) product.edits.push({ day: firstOpenDay(books), changes });
}

/** The name, price and `is_archived` at the end of a day, or now. */
export function detailsOf(product, day = '9999') {
  const edits = product.edits.filter((one) => one.day <= day);
  return Object.assign({}, product.first, ...edits.map(({ changes }) => changes));
}

export function stockOf(product) {
  return total(product.movements, 'change');
}

export function refuseArchivedProduct(books, product) {
  refuseIf(books, detailsOf(product).is_archived, 'archived', { code: 'ARCHIVED_PRODUCT' });
}

/** `change` is negative for what goes out. */
export function move(books, product, { type, change, day }) {
  refuseFuture(books, day);
  return book(books, product, { type, change, day });
}

export function book(books, product, { type, change, day }) {
  refuseArchivedProduct(books, product);
  refuseClosed(books, day);
  refuseBeforeCount(books, product, day);
  const movement = { type, change, day, sequence: nextInSequence(books) };
  product.movements.push(movement);

  const isShortNow = stockOf(product) < 0;
  const isShortSince = product.movements.some(
    (one) => one.day >= day && balanceOn(product.movements, 'change', one.day) < 0,
  );
  const shortage = { code: 'INSUFFICIENT_STOCK' };
  refuseIf(books, isShortNow, 'too much', shortage);
  refuseIf(
    books,
    books.is_strict && change < 0 && isShortSince && !isShortNow,
    'short on a past day',
    shortage,
  );
  return movement;
}
