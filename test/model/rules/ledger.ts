// How lots move, and on which day. An entry is one command's movements, which are all posted on one day.
import { coveredFrom, latest, share, total } from './arithmetic.ts';
import {
  allParts,
  nextInSequence,
  refuseArchived,
  refuseBeforeCount,
  refuseClosed,
  refuseFuture,
  refuseIf,
  today,
} from './books.ts';

/** The movements of earlier entries. */
export function movementsOf(books, lot) {
  const movements = books.entries.flatMap((entry) => entry.movements);
  return lot ? movements.filter((movement) => movement.lot === lot) : movements;
}

export function reservedOf(books, lot) {
  const parts = allParts(books).filter((part) => part.lot === lot);
  return total(parts, 'reserved');
}

export function freeOf(books, lot) {
  return lot.grams - reservedOf(books, lot);
}

/** Whether an entry would leave a lot below zero on a day from its own on. Only a strict tenant refuses that. */
function leavesShortDay(books, entry) {
  return entry.movements.some(({ lot }) => {
    const own = entry.movements.filter((movement) => movement.lot === lot);
    const leaving = -total(own, 'grams');
    return leaving > 0 && coveredFrom(movementsOf(books, lot), 'grams', leaving) > entry.day;
  });
}

/** `work` adds the movements, and the days of their causes. The entry is posted on the latest of those. */
export function enter(books, kind, date, work) {
  const dated = date ?? today(books);
  const entry = { kind, dated, causes: [], movements: [], sequence: nextInSequence(books) };
  // A count is posted on the day that it was taken, even if a move to the west has made that tomorrow.
  if (kind !== 'count') refuseFuture(books, dated);
  refuseClosed(books, dated);
  work(entry);

  entry.day = latest([dated, ...entry.causes]);
  if (books.is_strict) {
    refuseIf(books, entry.day > dated, 'before its cause', { names: [entry.day] });
    refuseIf(books, entry.day === dated && leavesShortDay(books, entry), 'short on a past day');
  }
  for (const movement of entry.movements) {
    movement.day = entry.day;
    movement.lot.first_day ??= entry.day;
    if (movement.lot.moved_by === entry) movement.lot.moved_day = entry.day;
  }
  books.entries.push(entry);
  return entry;
}

export function put(books, entry, lot, change) {
  if (change.grams !== 0) refuseBeforeCount(books, lot, entry.dated);
  if (change.grams > 0) refuseArchived(books, lot.warehouse);
  entry.causes.push(lot.first_day, lot.moved_day, lot.recosted_by?.day);
  // Among lots that were received on one day, FIFO takes first the one that has been open longest.
  if (lot.grams === 0 && lot.moved_by !== entry) lot.opened = nextInSequence(books);
  lot.grams += change.grams;
  lot.cents += change.cents;
  entry.movements.push({ ...change, dated: entry.dated, lot, warehouse: lot.warehouse });
}

export function refuseEmpty(books, lot) {
  refuseIf(books, lot.grams === 0, 'closed lot');
}

export function refuseHeld(books, lot) {
  refuseIf(books, lot.is_held, 'held', { code: 'LOT_ON_HOLD' });
}

export function refuseShortage(books, lot, grams) {
  refuseEmpty(books, lot);
  refuseIf(books, lot.grams > 0 && grams > freeOf(books, lot), 'too much', { code: 'INSUFFICIENT_STOCK' });
}

/** Returns the share of the lot's value that leaves with the goods. */
export function take(books, entry, lot, grams, type) {
  refuseShortage(books, lot, grams);
  const cents = share(lot.cents, grams, lot.grams);
  put(books, entry, lot, { type, grams: -grams, cents: -cents });
  return cents;
}

/** For what is done to a lot as a whole, which all that happened to the lot must precede. */
export function followLatestMovement(books, entry, lot) {
  entry.causes.push(lot.recosted_by?.day, ...movementsOf(books, lot).map(({ day }) => day));
}

export function moveWhole(books, entry, lot, warehouse) {
  followLatestMovement(books, entry, lot);
  lot.warehouse = warehouse;
  lot.moved_by = entry;
}

/** `cost` is in ten-thousandths of a cent a kilogram, which is the six decimals of a unit cost. */
export function openLot(books, entry, fields, opening) {
  const { cost, grade, warehouse, supplier, received, expiry_date, supplier_lot_no, is_held, parents } =
    fields;
  const lot = {
    cost,
    grade,
    warehouse,
    supplier,
    received,
    expiry_date,
    supplier_lot_no,
    is_held,
    parents,
    grams: 0,
    cents: 0,
  };
  lot.expiries = [{ expiry_date, sequence: 0 }];
  for (const parent of parents)
    entry.causes.push(parent.first_day, parent.moved_day, parent.recosted_by?.day);
  books.lots.push(lot);
  put(books, entry, lot, opening);
  return lot;
}

export function openChild(books, entry, parent, opening, differences = {}) {
  return openLot(books, entry, { ...parent, parents: [parent], ...differences }, opening);
}

export function costOf(centsPerKg) {
  return centsPerKg * 10_000;
}

export function valueAt(cost, grams) {
  return share(cost, grams, 10_000_000);
}
