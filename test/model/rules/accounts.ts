// Every change to the value of the stock, by posting date and by category of the roll-forward.
import { total } from './arithmetic.ts';
import { movementsOf } from './ledger.ts';

export const CATEGORIES = ['receipts', 'cost_of_sales', 'returns', 'shrinkage', 'adjustments', 'revaluation'];

/** The other types only carry value from lot to lot, or are a late cost's, which makes its own bookings. */
const CATEGORY_BY_TYPE = {
  RECEIPT: 'receipts',
  SALE: 'cost_of_sales',
  SALES_RETURN: 'cost_of_sales',
  PURCHASE_RETURN: 'returns',
  SHRINKAGE: 'shrinkage',
  REVALUATION: 'revaluation',
};

/** A reversal is in the category of what it undoes. */
function categoryOf({ type, grams, is_reversal = false }) {
  if (type !== 'ADJUSTMENT') return CATEGORY_BY_TYPE[type];
  const wasGain = is_reversal ? grams < 0 : grams > 0;
  return wasGain ? 'adjustments' : 'shrinkage';
}

export function valueChangesOf(books) {
  const ofLots = movementsOf(books).map((movement) => ({ ...movement, category: categoryOf(movement) }));
  return [...ofLots, ...books.bookings].filter(({ category, cents }) => category && cents !== 0);
}

/** In cents. */
export function rollForward(books, start, end) {
  const changes = valueChangesOf(books).filter(({ day }) => day <= end);
  const earlier = changes.filter(({ day }) => day < start);
  const moved = CATEGORIES.map((name) => {
    const own = changes.filter(({ day, category }) => day >= start && category === name);
    return [name, total(own, 'cents')];
  });
  return { opening: total(earlier, 'cents'), ...Object.fromEntries(moved), closing: total(changes, 'cents') };
}
