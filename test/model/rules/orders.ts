// A sale with several lines, of lots and of products. A line has a part for each lot or shelf that it draws on.
import { coveredFrom, share, total } from './arithmetic.ts';
import { refuseClosed, refuseIf, skipIf } from './books.ts';
import { enter, freeOf, openChild, put, refuseEmpty, refuseHeld, take } from './ledger.ts';
import { bookWith } from './lines.ts';
import { oldestFirst } from './sales.ts';
import { onHandOf, reservedOn, SHORTAGE, sellableOn } from './shelves.ts';

export function unpickedOf(line) {
  return line.quantity - total(line.parts, 'picked');
}

export function backorderedOf(line) {
  return unpickedOf(line) - total(line.parts, 'reserved');
}

/** What the customer still has. */
export function outOf(part) {
  return total(part.trips, 'quantity');
}

export function isOpen(order) {
  return !order.is_cancelled && order.lines.some((line) => unpickedOf(line) > 0);
}

function refuseOver(books, order) {
  refuseIf(books, !isOpen(order), 'sale is over', { code: 'INVALID_STATE' });
}

export function draft(books, { lines, date }) {
  refuseClosed(books, date);
  const order = { lines, date, is_cancelled: false };
  books.orders.push(order);
  return order;
}

/** `gone` is what was picked and not restocked, and `late_cents` what late costs have added to that. */
function newPart({ lot, shelf }) {
  return { lot, shelf, reserved: 0, picked: 0, trips: [], gone: 0, late_cents: 0 };
}

/** A part keeps its place in the line once it has been picked from. Until then, a change puts it last. */
function reserve(line, source, quantity) {
  if (quantity === 0) return;
  const part =
    line.parts.find(({ lot, shelf }) => lot === source.lot && shelf === source.shelf) ?? newPart(source);
  part.reserved += quantity;
  if (part.picked > 0) return;
  line.parts = line.parts.filter((other) => other !== part);
  if (part.reserved > 0) line.parts.push(part);
}

/** From the last part back. */
function release(line, quantity = Infinity) {
  let left = quantity;
  for (const part of line.parts.toReversed()) {
    const freed = Math.min(left, part.reserved);
    reserve(line, part, -freed);
    left -= freed;
  }
}

function freeIn(books, { lot, shelf }) {
  return lot ? freeOf(books, lot) : sellableOn(books, shelf);
}

/** The unassigned stock if it covers the line, and otherwise the fullest shelf first. */
function sourcesFor(books, line) {
  if (line.grade) return oldestFirst(books, line.grade).map((lot) => ({ lot }));
  const [unassigned, ...others] = line.product.shelves.map((shelf) => ({ shelf }));
  if (freeIn(books, unassigned) >= unpickedOf(line)) return [unassigned];
  const amounts = others.map((source) => freeIn(books, source)).filter((free) => free > 0);
  skipIf(books, new Set(amounts).size < amounts.length);
  return [unassigned, ...others].sort((a, b) => freeIn(books, b) - freeIn(books, a));
}

function fill(books, line, sources, allow_partial) {
  for (const source of sources) reserve(line, source, Math.min(backorderedOf(line), freeIn(books, source)));
  refuseIf(books, !allow_partial && backorderedOf(line) > 0, 'too much', SHORTAGE);
}

export function autoAllocate(books, order, allow_partial) {
  refuseOver(books, order);
  for (const line of order.lines) release(line);
  for (const line of order.lines) fill(books, line, sourcesFor(books, line), allow_partial);
}

/** All that one line still needs, from a lot or a shelf or, with no `source`, from any of the product's. */
export function allocate(books, order, { line, source, allow_partial }) {
  refuseOver(books, order);
  release(line);
  if (source?.lot) {
    refuseEmpty(books, source.lot);
    refuseHeld(books, source.lot);
  }
  fill(books, line, source ? [source] : sourcesFor(books, line), allow_partial);
}

export function cancel(books, order) {
  refuseOver(books, order);
  for (const line of order.lines) release(line);
  order.is_cancelled = true;
}

/** Each of `wanted` has a `line`, which may be new, and the quantity that it is to have. */
export function edit(books, order, wanted) {
  const lines = wanted.map(({ line }) => line);
  const dropped = order.lines.filter((line) => !lines.includes(line));
  const isChange =
    dropped.length > 0 || wanted.some(({ line, quantity }) => !line.id || quantity !== line.quantity);
  if (isChange || order.is_cancelled) refuseOver(books, order);
  // Only a draft is held to its date, and the model does not follow when a sale stops being one.
  skipIf(
    books,
    order.date <= books.closed_through && !order.lines.some((line) => unpickedOf(line) < line.quantity),
  );
  for (const line of dropped) refuseIf(books, unpickedOf(line) < line.quantity, 'drops a pick');
  for (const { line, quantity } of wanted) {
    line.quantity = quantity;
    refuseIf(books, unpickedOf(line) < 0, 'below what is picked');
    release(line, Math.max(0, -backorderedOf(line)));
  }
  order.lines = lines;
}

/** A quantity over a line's parts in their order, each giving at most `limitOf(part)`. */
function drawnFrom(line, quantity, limitOf) {
  let left = quantity;
  return line.parts.flatMap((part) => {
    const drawn = Math.min(left, limitOf(part));
    left -= drawn;
    return drawn > 0 ? { part, quantity: drawn } : [];
  });
}

/** A product that has no cost yet leaves without one. */
function addCost(part, cents) {
  if (cents === undefined) return;
  part.picked_cents = (part.picked_cents ?? 0) + cents;
  part.cents = (part.cents ?? 0) + cents;
}

/** Each of `wanted` has a line and a quantity. */
export function pick(books, order, { wanted, date }) {
  refuseOver(books, order);
  const picks = wanted.flatMap(({ line, quantity }) => {
    refuseIf(books, quantity > total(line.parts, 'reserved'), 'not reserved');
    return drawnFrom(line, quantity, ({ reserved }) => reserved);
  });
  for (const { part, quantity } of picks) {
    // Who goes without, when an adjustment has left too little for all, is for the reservations' own steps.
    skipIf(books, part.shelf && onHandOf(part.shelf) < reservedOn(books, part.shelf));
    part.reserved -= quantity;
    part.picked += quantity;
    part.gone += quantity;
  }
  const entry = enter(books, 'pick', date, (entry) => {
    for (const { part, quantity } of picks.filter((one) => one.part.lot)) {
      addCost(part, take(books, entry, part.lot, quantity, 'SALE'));
    }
  });
  for (const { part, quantity } of picks) {
    if (part.shelf)
      addCost(part, bookWith(books, entry, part.shelf, { type: 'out', change: -quantity }).cents);
    part.trips.push({ day: entry.day, quantity });
  }
  return entry;
}

function restockLot(books, entry, { part, quantity, cents }, is_damaged) {
  const { lot } = part;
  const late_cents = share(part.late_cents, quantity, part.gone);
  part.late_cents -= late_cents;
  part.gone -= quantity;
  const arrival = { type: 'SALES_RETURN', grams: quantity, cents: Math.max(0, cents + late_cents) };
  if (is_damaged) openChild(books, entry, lot, arrival, { is_held: true });
  else if (lot.grams === 0) openChild(books, entry, lot, arrival);
  else put(books, entry, lot, arrival);
}

/** Goods come back at the cost with which they left: those of one `lot`, or a product's to the shelves that it left. */
export function takeBack(books, { line, lot, quantity, resolution, is_damaged, date }) {
  const returns = drawnFrom(line, quantity, (part) => (part.lot === lot ? outOf(part) : 0));
  const isRestocked = resolution === 'RESTOCK';
  refuseIf(books, total(returns, 'quantity') < quantity, 'not picked');
  refuseIf(books, line.product && isRestocked && is_damaged, 'unfit product');
  const entry = enter(books, 'sales return', date, (entry) => {
    for (const returned of returns) {
      const { part } = returned;
      entry.causes.push(coveredFrom(part.trips, 'quantity', returned.quantity));
      if (part.cents === undefined) continue;
      returned.cents = share(part.cents, returned.quantity, outOf(part));
      part.cents -= returned.cents;
      if (lot && isRestocked) restockLot(books, entry, returned, is_damaged);
    }
  });
  for (const { part, quantity: change, cents } of returns) {
    part.trips.push({ day: entry.day, quantity: -change });
    const given = cents === undefined ? undefined : { cents };
    if (part.shelf && isRestocked)
      bookWith(books, entry, part.shelf, { type: 'in', change, given, document: 'sales return' });
  }
  return entry;
}
