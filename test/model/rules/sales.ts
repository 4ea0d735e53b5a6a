// A sale has one line. It has a part for each lot that it reserved or picked from.
import { coveredFrom, earliest, latest, share, total } from './arithmetic.ts';
import { refuseArchived, refuseClosed, refuseIf, today } from './books.ts';
import { enter, freeOf, openChild, put, refuseEmpty, refuseHeld, take } from './ledger.ts';

export function draft(books, fields) {
  refuseArchived(books, fields.customer, fields.grade, books.item_type);
  refuseClosed(books, fields.date);
  const sale = { ...fields, parts: [], is_cancelled: false, restocked_cents: 0 };
  books.sales.push(sale);
  return sale;
}

export function unpickedOf(sale) {
  return sale.grams - total(sale.parts, 'picked');
}

/** What the customer still has. */
export function outOf(part) {
  return total(part.trips, 'grams');
}

function partOf(sale, lot) {
  const known = sale.parts.find((part) => part.lot === lot);
  if (known) return known;
  // `trips` are the picks, and the returns as negative, each with its day. `cents` is the cost of what is out.
  const part = { lot, reserved: 0, picked: 0, picked_cents: 0, cents: 0, trips: [] };
  sale.parts.push(part);
  return part;
}

export function isExpired(lot, day) {
  return lot.expiry_date !== null && lot.expiry_date < day;
}

export function deallocate(books, sale) {
  refuseIf(books, sale.is_cancelled || unpickedOf(sale) === 0, 'sale is over', { code: 'INVALID_STATE' });
  for (const part of sale.parts) part.reserved = 0;
}

export function cancel(books, sale) {
  deallocate(books, sale);
  sale.is_cancelled = true;
}

/** A shipment may be entered late, so a lot may be named if it was good on the first day that it could have left. */
export function allocate(books, sale, lot) {
  deallocate(books, sale);
  refuseEmpty(books, lot);
  refuseHeld(books, lot);
  refuseIf(books, lot.grade !== sale.grade, 'another grade');
  const shipping = earliest([today(books), latest([sale.date, lot.first_day, lot.moved_day])]);
  refuseIf(books, isExpired(lot, shipping), 'expired', { code: 'LOT_EXPIRED' });
  refuseIf(books, unpickedOf(sale) > freeOf(books, lot), 'too much');
  partOf(sale, lot).reserved = unpickedOf(sale);
}

export function oldestFirst(books, grade) {
  return books.lots
    .filter((lot) => lot.grade === grade && !lot.is_held && freeOf(books, lot) > 0)
    .sort((a, b) => a.received.localeCompare(b.received) || a.opened - b.opened);
}

export function allocateOldestFirst(books, sale) {
  deallocate(books, sale);
  let lacking = unpickedOf(sale);
  for (const lot of oldestFirst(books, sale.grade)) {
    if (lacking === 0) break;
    if (isExpired(lot, today(books))) continue;
    const grams = Math.min(lacking, freeOf(books, lot));
    partOf(sale, lot).reserved = grams;
    lacking -= grams;
  }
  refuseIf(books, lacking > 0, 'too much', { code: 'INSUFFICIENT_STOCK' });
}

/** Each of `picks` has a lot and grams. */
export function pick(books, { sale, picks, date }) {
  const trips = [];
  const picked = enter(books, 'pick', date, (entry) => {
    for (const { lot, grams } of picks) {
      const part = partOf(sale, lot);
      refuseHeld(books, lot);
      refuseIf(books, grams > part.reserved, 'not reserved');
      part.reserved -= grams;
      const cents = take(books, entry, lot, grams, 'SALE');
      part.picked += grams;
      part.picked_cents += cents;
      part.cents += cents;
      trips.push({ part, grams });
    }
  });
  for (const { part, grams } of trips) {
    refuseIf(books, isExpired(part.lot, picked.day), 'expired', { code: 'LOT_EXPIRED' });
    part.trips.push({ day: picked.day, grams });
  }
  return picked;
}

export function takeBack(books, { sale, lot, grams, resolution, is_damaged, date }) {
  const part = partOf(sale, lot);
  const returned = enter(books, 'sales return', date, (entry) => {
    refuseIf(books, grams > outOf(part), 'not picked');
    entry.causes.push(coveredFrom(part.trips, 'grams', grams));
    const cents = share(part.cents, grams, outOf(part));
    part.cents -= cents;
    if (resolution === 'SCRAP') return;
    sale.restocked_cents += cents;
    const arrival = { type: 'SALES_RETURN', grams, cents };
    if (is_damaged) openChild(books, entry, lot, arrival, { is_held: true });
    else if (lot.grams === 0) openChild(books, entry, lot, arrival);
    else put(books, entry, lot, arrival);
  });
  part.trips.push({ day: returned.day, grams: -grams });
  return returned;
}
