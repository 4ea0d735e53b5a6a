// Compares `/availability` with the model, with its own places, and with the copy that a client keeps of it.
import { deepStrictEqual, equal } from 'node:assert/strict';
import { readAll } from '../../support/api.ts';
import { toKg, total } from '../rules/arithmetic.ts';
import { allShelves, today } from '../rules/books.ts';
import { freeOf, reservedOf } from '../rules/ledger.ts';
import { detailsOf, stockOf } from '../rules/products.ts';
import { isExpired } from '../rules/sales.ts';
import { onHandOf, reservedOn, sellableOn } from '../rules/shelves.ts';
import { inTransitTo } from '../rules/transfers.ts';
import { hasFigures, sameRows, sumOf } from './rows.ts';

const FIGURES = ['on_hand', 'reserved', 'blocked', 'sellable', 'in_transit', 'incoming'];

function keyOf(row) {
  return row.kind === 'product' ? row.product_id : `${row.item_type_id}/${row.item_grade_id}`;
}

/** Nothing of an archived product can be sold. */
function shelfPlace(books, shelf) {
  const free = sellableOn(books, shelf);
  const blocked = detailsOf(shelf.product).is_archived ? free : 0;
  return {
    key: shelf.product.id,
    warehouse_id: shelf.warehouse?.id ?? null,
    on_hand: onHandOf(shelf),
    reserved: reservedOn(books, shelf),
    blocked,
    sellable: free - blocked,
    in_transit: inTransitTo(books, shelf),
    incoming: 0,
  };
}

function lotPlace(books, grade, warehouse) {
  const lots = books.lots
    .filter((lot) => lot.grade === grade && lot.warehouse === warehouse)
    .map((lot) => ({
      grams: lot.grams,
      reserved: reservedOf(books, lot),
      free: freeOf(books, lot),
      is_blocked: lot.is_held || isExpired(lot, today(books)),
    }));
  const blocked = lots.filter(({ is_blocked }) => is_blocked);
  return {
    key: `${books.item_type.id}/${grade.id}`,
    warehouse_id: warehouse.id,
    on_hand: toKg(total(lots, 'grams')),
    reserved: toKg(total(lots, 'reserved')),
    blocked: toKg(total(blocked, 'free')),
    sellable: toKg(total(lots, 'free') - total(blocked, 'free')),
    in_transit: 0,
    incoming: 0,
  };
}

function expectedPlaces(books) {
  const ofLots = books.grades.flatMap((grade) => books.warehouses.map((one) => lotPlace(books, grade, one)));
  return [...allShelves(books).map((shelf) => shelfPlace(books, shelf)), ...ofLots];
}

function checkFigures(books, rows) {
  const places = rows.flatMap((row) => row.warehouses.map((place) => ({ ...place, key: keyOf(row) })));
  sameRows(
    'The places in /availability',
    places.filter(hasFigures),
    expectedPlaces(books).filter(hasFigures),
  );
  for (const row of rows) {
    // Goods in transit are in the total, and on hand in no place.
    const inPlaces = (figure) =>
      sumOf(row.warehouses, figure) + (figure === 'on_hand' ? sumOf([row], 'in_transit') : 0);
    for (const figure of FIGURES) {
      equal(
        inPlaces(figure),
        sumOf([row], figure),
        `The places of ${row.code} do not add up to its ${figure}`,
      );
    }
    const product = books.products.find(({ id }) => id === row.product_id);
    if (product) equal(row.on_hand, stockOf(product), `${row.code} has not the sum of its movements on hand`);
  }
}

/** The worker may record an expiry between two requests, which changes no figure but does change this. */
function withoutRevision({ revision, ...row }) {
  return row;
}

/** A client that reads everything once, and from then on only what has changed. */
export function newFollower() {
  return { revision: undefined, rows: new Map() };
}

async function follow(api, follower) {
  const since = follower.revision === undefined ? '' : `&changed_after=${follower.revision}`;
  const { status, text, body, headers } = await api.get(`/availability?limit=100${since}`);
  equal(status, 200, text);
  for (const row of body.data) follower.rows.set(keyOf(row), withoutRevision(row));
  follower.revision = headers.get('gudang-revision');
}

export async function checkAvailability({ api, books }, follower) {
  // The follower asks first, so that it is not helped by anything that the other request sets off.
  await follow(api, follower);
  const rows = await readAll(api, '/availability');
  checkFigures(books, rows);
  deepStrictEqual(follower.rows, new Map(rows.map((row) => [keyOf(row), withoutRevision(row)])));
}
