// What products cost. A product has no `cents` until its first cost. Its `average`, like every unit cost here, is in
// ten-thousandths of a cent.
import { share, total } from './arithmetic.ts';
import { enter } from './ledger.ts';

const CATEGORY_BY_DOCUMENT = { 'sales return': 'cost_of_sales', 'purchase return': 'returns' };

export function unitsAt(cost, quantity) {
  return share(cost, quantity, 10_000);
}

function categoryOf({ type, change, document, undone }) {
  if (undone) return categoryOf(undone);
  if (type === 'adjustment') return change > 0 ? 'adjustments' : 'shrinkage';
  return CATEGORY_BY_DOCUMENT[document] ?? (type === 'in' ? 'receipts' : 'cost_of_sales');
}

/** Stock that has run out keeps its last average. */
export function setWorth(product, cents, stock) {
  product.cents = cents;
  if (stock > 0) product.average = share(cents, 10_000, stock);
}

/** The cents that the goods move with, and those by which the rest of the stock changes besides. */
function costOf(product, stock, { change, given }) {
  const quantity = Math.abs(change);
  if (product.cents === undefined) {
    const earlier =
      given.cost === undefined ? share(given.cents, stock, quantity) : unitsAt(given.cost, stock);
    return { cents: given.cents, revalued: earlier };
  }
  const atAverage = stock > 0 ? share(product.cents, quantity, stock) : unitsAt(product.average, quantity);
  const cents = given?.cents ?? atAverage;
  // A reversal takes out what came in, but leaves no value without stock, and no stock without value.
  const fits = change > 0 || (quantity === stock ? cents === product.cents : cents < product.cents);
  return { cents, revalued: fits ? 0 : cents - atAverage };
}

/**
 * For a movement that is not yet among its product's. It may have the `document` that made it, the movement that it
 * has `undone`, and what is `given` in place of the average: the `cents` of all its goods, and the `cost` of one.
 */
export function costMovement(books, movement) {
  const { shelf, change, day, given } = movement;
  const { product } = shelf;
  if (product.cents === undefined && !(given && change > 0)) return;
  const stock = total(product.movements, 'change');
  const { cents, revalued } = costOf(product, stock, movement);
  const moved = change > 0 ? cents : -cents;
  movement.cents = cents;
  setWorth(product, (product.cents ?? 0) + moved + revalued, stock + change);
  books.bookings.push({ day, category: categoryOf(movement), cents: moved });
  books.bookings.push({ day, category: 'revaluation', cents: revalued });
}

/** For what revalues all of a product's stock, which every change to its shelves or its value must precede. */
export function followLatestChange(entry, product) {
  entry.causes.push(...product.shelves.flatMap(({ changes }) => changes).map(({ day }) => day));
  entry.causes.push(product.revalued_by?.day);
  product.revalued_by = entry;
}

export function revalue(books, product, { cost, date }) {
  const { day } = enter(books, 'revaluation', date, (entry) => followLatestChange(entry, product));
  const cents = unitsAt(cost, total(product.movements, 'change'));
  books.bookings.push({ day, category: 'revaluation', cents: cents - (product.cents ?? 0) });
  product.cents = cents;
  product.average = cost;
}
