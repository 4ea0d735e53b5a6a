import { defineEntity, type State, type WritableState } from '../kernel/state.ts';
import { Products } from '../products/product.ts';
import { changeOf, type Movement } from './movement.ts';

/** A product's net change on each day of one month. A month at a time keeps the entity small. */
const DailyChanges = defineEntity<Record<string, number>>('daily_changes');

export function monthOf(day: string): string {
  return day.slice(0, 7);
}

function monthKey(productId: string, day: string): string {
  return `${productId}:${monthOf(day)}`;
}

/** Announces the entities that these movements will read. */
export function preloadMovements(
  state: State,
  movements: readonly Pick<Movement, 'product_id' | 'transaction_date'>[],
): void {
  // Both are announced even if the first is not in memory, so that one round trip loads them together.
  try {
    state.preload(
      Products,
      movements.map((movement) => movement.product_id),
    );
  } finally {
    state.preload(
      DailyChanges,
      movements.map((movement) => monthKey(movement.product_id, movement.transaction_date)),
    );
  }
}

/** The net change of each day, from the start of the month that holds `since`. */
export function dailyChangesSince(
  state: State,
  product: { id: string; moved_months: string[] },
  since: string,
): Record<string, number> {
  const keys = product.moved_months
    .filter((month) => month >= monthOf(since))
    .map((month) => monthKey(product.id, month));
  state.preload(DailyChanges, keys);
  return Object.assign({}, ...keys.map((key) => state.get(DailyChanges, key)));
}

export function hasMovedOn(state: State, productId: string, day: string): boolean {
  return state.get(DailyChanges, monthKey(productId, day))?.[day] !== undefined;
}

export function addDailyChange(state: WritableState, movement: Movement): void {
  const day = movement.transaction_date;
  const key = monthKey(movement.product_id, day);
  const days = state.get(DailyChanges, key);
  state.set(DailyChanges, key, { ...days, [day]: (days?.[day] ?? 0) + changeOf(movement) });
}

export interface DayBalance {
  day: string;
  stock: number;
}

/**
 * The earliest lowest closing stock on or after a day. `pending` holds the movements of the same
 * command that come before, which `stockNow` already includes and the state does not.
 */
export function lowestBalanceSince(
  state: State,
  product: { id: string; moved_months: string[] },
  since: string,
  stockNow: number,
  pending: readonly Movement[],
): DayBalance {
  const changes = { [since]: 0, ...dailyChangesSince(state, product, since) };
  for (const movement of pending) {
    changes[movement.transaction_date] = (changes[movement.transaction_date] ?? 0) + changeOf(movement);
  }

  let lowest: DayBalance = { day: since, stock: Number.POSITIVE_INFINITY };
  let stock = stockNow;
  for (const day of Object.keys(changes).sort().reverse()) {
    if (day < since) break;
    if (stock <= lowest.stock) lowest = { day, stock };
    stock -= changes[day] ?? 0;
  }
  return lowest;
}
