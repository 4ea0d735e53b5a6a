// Counted products. A product's total is the sum of its movements, each of which is on one shelf.
import { total } from './arithmetic.ts';
import { isKnownOn, nextInSequence, refuseFuture, refuseIf, today } from './books.ts';
import { costMovement } from './moving-average.ts';
import {
  changeShelf,
  newShelves,
  onHandOf,
  refuseReserved,
  sellableOn,
  shelfOf,
  sourceShelf,
} from './shelves.ts';

/** An edit has no date, and belongs to the day on which it was made. */
function stamp(books) {
  return { day: today(books), sequence: nextInSequence(books) };
}

export function create(books, sku, details, packs) {
  const first = { ...details, is_archived: false };
  const product = { sku, packs, first, creation: stamp(books), edits: [], movements: [] };
  product.shelves = newShelves(books, product);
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

/** An adjustment tells the truth about the shelf, so it may take what is reserved. */
function shelfToMove(books, product, { type, change, warehouse }) {
  if (change > 0) return shelfOf(product, warehouse ?? null);
  const availableOn = type === 'out' ? (shelf) => sellableOn(books, shelf) : onHandOf;
  return sourceShelf(books, product, { warehouse, quantity: -change }, availableOn);
}

/** `change` is negative for what goes out. */
export function move(books, product, { type, change, day, warehouse, given }) {
  refuseFuture(books, day);
  refuseArchivedProduct(books, product);
  const shelf = shelfToMove(books, product, { type, change, warehouse });
  if (type === 'out') refuseReserved(books, shelf, -change);
  return book(books, shelf, { type, change, day, given });
}

/** `fields` has a type, a change and a day, and may have what `costMovement` reads. */
export function book(books, shelf, fields) {
  const movement = { ...fields, shelf, sequence: nextInSequence(books) };
  costMovement(books, movement);
  changeShelf(books, shelf, movement);
  shelf.product.movements.push(movement);
  return movement;
}
