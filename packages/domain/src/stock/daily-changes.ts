import { type Cause, laterCause } from '../corrections/cause.ts';
import { defineEntity, type State, type WritableState } from '../kernel/state.ts';
import { type ProductNaming, productIdsOf } from '../products/naming.ts';
import { Products, type TrackedProduct } from '../products/product.ts';
import { shelfOf } from './shelves.ts';

/** A shelf's net change on each day of one month. A month at a time keeps the entity small. */
const DailyChanges = defineEntity<Record<string, number>>('daily_changes');

/** One product's shelf, on one day. */
export interface ShelfDay {
  product_id: string;
  warehouse_id?: string | null;
  transaction_date: string;
}

export function monthOf(day: string): string {
  return day.slice(0, 7);
}

function monthKey({ product_id, warehouse_id, transaction_date }: ShelfDay): string {
  const key = `${product_id}:${monthOf(transaction_date)}`;
  return warehouse_id ? `${key}:${warehouse_id}` : key;
}

/** Announces the entities that these movements will read. */
export function preloadMovements(state: State, movements: readonly ShelfDay[]): void {
  // Both are announced even if the first is not in memory, so that one round trip loads them together.
  try {
    state.preload(
      Products,
      movements.map((movement) => movement.product_id),
    );
  } finally {
    state.preload(DailyChanges, movements.map(monthKey));
  }
}

/** The same for requests, which may name a product by its SKU. */
export function preloadRequested(
  state: State,
  requests: readonly (ProductNaming & Omit<ShelfDay, 'product_id'>)[],
): void {
  if (requests.every(({ product_id, sku }) => product_id && !sku)) {
    preloadMovements(state, requests as readonly ShelfDay[]);
    return;
  }
  const ids = productIdsOf(state, requests);
  const known = requests.flatMap(({ warehouse_id, transaction_date }, index) => {
    const product_id = ids[index];
    return product_id ? { product_id, warehouse_id, transaction_date } : [];
  });
  preloadMovements(state, known);
}

/** The net change of each day, from the start of the month that holds `since`. */
export function dailyChangesSince(
  state: State,
  product: TrackedProduct,
  warehouse_id: string | null,
  since: string,
): Record<string, number> {
  const keys = product.moved_months
    .filter((month) => month >= monthOf(since))
    .map((month) => monthKey({ product_id: product.id, warehouse_id, transaction_date: month }));
  state.preload(DailyChanges, keys);
  return Object.assign({}, ...keys.map((key) => state.get(DailyChanges, key)));
}

/** Whether any shelf of a product has moved on a day. */
export function hasMovedOn(state: State, product: TrackedProduct, day: string): boolean {
  return [null, ...Object.keys(product.warehouses ?? {})].some(
    (warehouse_id) => day in dailyChangesSince(state, product, warehouse_id, day),
  );
}

export function lastRevaluationOf({ sku, revalued_on }: TrackedProduct): Cause | undefined {
  return revalued_on ? { day: revalued_on, what: `${sku} was revalued` } : undefined;
}

/** For an entry that goes by the stock as it is now. Undefined if the product has never moved or been revalued. */
export function lastMovementOf(state: State, product: TrackedProduct): Cause | undefined {
  const month = product.moved_months.at(-1);
  if (!month) return lastRevaluationOf(product);
  const shelves = [null, ...Object.keys(product.warehouses ?? {})];
  const days = shelves.flatMap((warehouse_id) =>
    Object.keys(dailyChangesSince(state, product, warehouse_id, month)),
  );
  return laterCause(lastRevaluationOf(product), {
    day: days.sort().at(-1) as string,
    what: `${product.sku} last moved`,
  });
}

/** A product's `moved_months`, with that of a day. */
export function withMonthOf(day: string, months: string[]): string[] {
  const month = monthOf(day);
  return months.includes(month) ? months : [...months, month].sort();
}

export function addDailyChange(state: WritableState, shelfDay: ShelfDay, change: number): void {
  const day = shelfDay.transaction_date;
  const key = monthKey(shelfDay);
  const days = state.get(DailyChanges, key);
  state.set(DailyChanges, key, { ...days, [day]: (days?.[day] ?? 0) + change });
}

export interface DayBalance {
  day: string;
  stock: number;
}

/** A shelf's earliest lowest closing stock on or after a day. */
export function lowestBalanceSince(
  state: State,
  product: TrackedProduct,
  warehouse_id: string | null,
  since: string,
): DayBalance {
  const changes = { [since]: 0, ...dailyChangesSince(state, product, warehouse_id, since) };
  let lowest: DayBalance = { day: since, stock: Number.POSITIVE_INFINITY };
  let { stock } = shelfOf(product, warehouse_id);
  for (const day of Object.keys(changes).sort().reverse()) {
    if (day < since) break;
    if (stock <= lowest.stock) lowest = { day, stock };
    stock -= changes[day] ?? 0;
  }
  return lowest;
}
