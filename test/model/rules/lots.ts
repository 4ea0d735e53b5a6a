// What can be done to a lot in the warehouse. A rule that moves goods returns its entry.
import { earliest, share, spread, total } from './arithmetic.ts';
import { nextInSequence, refuseArchived, refuseIf } from './books.ts';
import {
  costOf,
  enter,
  followLatestMovement,
  moveWhole,
  openChild,
  openLot,
  put,
  refuseEmpty,
  refuseHeld,
  refuseShortage,
  take,
  valueAt,
} from './ledger.ts';

/** How a lot gets each field that can be corrected from those of its parents. */
const INHERIT = {
  expiry_date: (values) => earliest(values) ?? null,
  supplier_lot_no: (values) => agreed(values),
};

function agreed(values) {
  return new Set(values).size === 1 ? values[0] : null;
}

export function receive(books, { grams, price, date, ...fields }) {
  return enter(books, 'receipt', date, (entry) => {
    refuseArchived(books, fields.supplier, fields.grade, books.item_type);
    const cost = costOf(price);
    const lot = { ...fields, cost, received: date, is_held: false, parents: [] };
    openLot(books, entry, lot, { type: 'RECEIPT', grams, cents: valueAt(cost, grams) });
  });
}

export function setHeld(books, lot, is_held) {
  refuseEmpty(books, lot);
  refuseIf(books, lot.is_held === is_held, 'already so');
  lot.is_held = is_held;
}

export function recall(books, lot) {
  lot.is_held = true;
  for (const child of books.lots.filter(({ parents }) => parents.includes(lot))) recall(books, child);
}

export function transfer(books, { lot, grams, warehouse, date }) {
  const isWhole = grams === lot.grams;
  return enter(books, isWhole ? 'whole transfer' : 'transfer', date, (entry) => {
    const arrival = { type: 'TRANSFER_IN', grams, cents: take(books, entry, lot, grams, 'TRANSFER_OUT') };
    if (isWhole) {
      moveWhole(books, entry, lot, warehouse);
      put(books, entry, lot, arrival);
    } else {
      openChild(books, entry, lot, arrival, { warehouse });
    }
  });
}

export function regrade(books, { lot, grams, grade, date }) {
  return enter(books, 'regrade', date, (entry) => {
    refuseArchived(books, grade);
    if (grams === lot.grams) followLatestMovement(books, entry, lot);
    const cents = take(books, entry, lot, grams, 'REGRADE_OUT');
    openChild(books, entry, lot, { type: 'REGRADE_IN', grams, cents }, { grade });
  });
}

export function merge(books, { lots, date }) {
  return enter(books, 'merge', date, (entry) => {
    const valuesOf = (field) => lots.map((lot) => lot[field]);
    refuseIf(books, !agreed(valuesOf('grade')) || !agreed(valuesOf('warehouse')), 'unlike lots');
    const grams = total(lots, 'grams');
    const cents = total(lots, 'cents');
    for (const lot of lots) {
      refuseHeld(books, lot);
      followLatestMovement(books, entry, lot);
      take(books, entry, lot, lot.grams, 'MERGE_OUT');
    }
    const fields = {
      ...lots[0],
      parents: lots,
      cost: share(cents, 10_000_000, grams),
      received: earliest(valuesOf('received')),
      supplier: agreed(valuesOf('supplier')),
      expiry_date: INHERIT.expiry_date(valuesOf('expiry_date')),
      supplier_lot_no: INHERIT.supplier_lot_no(valuesOf('supplier_lot_no')),
    };
    openLot(books, entry, fields, { type: 'MERGE_IN', grams, cents });
  });
}

/** The cents that leave a lot with the results, shared among them by weight times relative value. */
function worthByRelativeValue(lot, results) {
  let { cents, grams } = lot;
  for (const result of results) {
    cents -= share(cents, result.grams, grams);
    grams -= result.grams;
  }
  const weights = results.map((result) => result.grams * result.relative_value);
  return spread(lot.cents - cents, weights);
}

/** Each of `results` has a grade and grams. Some may have a price of their own, or all a relative value. */
export function sort(books, { lot, results, lost, date }) {
  return enter(books, 'sort', date, (entry) => {
    const input = total(results, 'grams') + lost;
    refuseHeld(books, lot);
    refuseShortage(books, lot, input);
    if (input === lot.grams) followLatestMovement(books, entry, lot);
    const worths = results[0].relative_value === undefined ? undefined : worthByRelativeValue(lot, results);
    for (const [index, { grade, grams, price }] of results.entries()) {
      refuseArchived(books, grade, books.item_type);
      const ownCost = price === undefined ? lot.cost : costOf(price);
      const cost = worths ? share(worths[index], 10_000_000, grams) : ownCost;
      const cents = take(books, entry, lot, grams, 'SORT_OUT');
      const child = openChild(books, entry, lot, { type: 'SORT_IN', grams, cents }, { grade, cost });
      const ownWorth = cost === lot.cost ? cents : valueAt(cost, grams);
      const gain = (worths?.[index] ?? ownWorth) - cents;
      if (gain !== 0) put(books, entry, child, { type: 'REVALUATION', grams: 0, cents: gain });
    }
    if (lost > 0) take(books, entry, lot, lost, 'SHRINKAGE');
  });
}

/** A loss takes its share of the value, and a gain comes in at the unit cost. */
export function bookDifference(books, entry, lot, grams) {
  if (grams < 0) {
    take(books, entry, lot, -grams, 'ADJUSTMENT');
  } else {
    put(books, entry, lot, { type: 'ADJUSTMENT', grams, cents: valueAt(lot.cost, grams) });
  }
}

export function adjust(books, { lot, grams, date }) {
  return enter(books, 'adjustment', date, (entry) => bookDifference(books, entry, lot, grams));
}

export function sendBack(books, { lot, grams, supplier, date }) {
  return enter(books, 'purchase return', date, (entry) => {
    refuseIf(books, lot.supplier !== supplier, 'another supplier');
    take(books, entry, lot, grams, 'PURCHASE_RETURN');
  });
}

/** A descendant follows unless it has been given a value of its own. Parents come before children in `lots`. */
export function correct(books, mistyped, field, value) {
  const before = new Map(books.lots.map((lot) => [lot, lot[field]]));
  mistyped[field] = value;
  for (const lot of books.lots) {
    if (lot === mistyped || lot.parents.length === 0) continue;
    const inherited = INHERIT[field](lot.parents.map((parent) => before.get(parent)));
    if (lot[field] === inherited) lot[field] = INHERIT[field](lot.parents.map((parent) => parent[field]));
  }
  const sequence = nextInSequence(books);
  for (const { expiries, expiry_date } of books.lots) expiries.push({ expiry_date, sequence });
}
