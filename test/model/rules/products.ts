// Counted products. Unlike a lot, one may be below zero on a past day, unless the tenant is strict.
import { balanceOn, total } from './arithmetic.ts';
import {
  isKnownOn,
  nextInSequence,
  refuseBeforeCount,
  refuseClosed,
  refuseFuture,
  refuseIf,
  today,
} from './books.ts';

/** An edit has no date, and belongs to the day on which it was made. */
function stamp(books) {
  return { day: today(books), sequence: nextInSequence(books) };
}

export function create(books, sku, details) {
  const first = { ...details, is_archived: false };
  const product = { sku, first, creation: stamp(books), edits: [], movements: [] };
  books.products.push(product);
  return product;
}

export function edit(books, product, changes) {
  const present = detailsOf(product);
  const isChange = Object.entries(changes).some(([field, value]) => present[field] !== value);
  if (isChange) product.edits.push({ ...stamp(books), changes });
}

/** The name, price and `is_archived` after some edits, or all. */
export function detailsOf(product, edits = product.edits) {
  return Object.assign({}, product.first, ...edits.map(({ changes }) => changes));
}

/** The details at the end of a day, and whether the product had been created by then. */
export function detailsOn(books, product, day) {
  const counts = (stamped) => stamped.day <= day && isKnownOn(books, day, stamped);
  return { ...detailsOf(product, product.edits.filter(counts)), exists: counts(product.creation) };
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
  refuseArchivedProduct(books, product);
  return book(books, product, { type, change, day });
}

export function book(books, product, { type, change, day }) {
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
