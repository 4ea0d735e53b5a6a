// A product is costed at its moving average, in recorded order, and never again.

import type { Product } from '../products/product.ts';
import type { Movement } from '../stock/movement.ts';
import { amountOf, exceeds, minus, negated, plus, shareOf, unitCostOf } from '../values/decimal.ts';

/** What a movement's goods are worth, where that is not left to the average. */
export interface GivenCost {
  /** Of all the goods. */
  value: string;
  /** What the first cost values the stock already there at. The default follows from `value`. */
  unit_cost?: string;
}

type Costing = Pick<Movement, 'cost' | 'revaluation' | 'stock_cost' | 'average_cost'>;

/** Stock that has run out keeps its last average, for whatever comes in without a cost. */
export function averageOf(stock_cost: string, stock: number, lastAverage: string): string {
  return stock > 0 ? unitCostOf(stock_cost, String(stock)) : lastAverage;
}

function firstCosting(stock: number, quantity: number, { value, unit_cost }: GivenCost): Costing {
  const earlier = unit_cost
    ? amountOf(String(stock), unit_cost)
    : shareOf(value, String(stock), String(quantity));
  const stock_cost = plus(earlier, value);
  const average_cost = unitCostOf(stock_cost, String(stock + quantity));
  return { cost: value, ...(stock > 0 && { revaluation: earlier }), stock_cost, average_cost };
}

/**
 * The cost of goods that come in or, with a negative `change`, leave. `cost` is never negative here.
 * Undefined while the product has never been given a cost.
 */
export function costingOf(
  product: Product,
  change: number,
  given: GivenCost | undefined,
): Costing | undefined {
  const { current_stock: stock, stock_cost: before, average_cost: average } = product;
  if (!before || !average) return given && change > 0 ? firstCosting(stock, change, given) : undefined;

  const quantity = String(Math.abs(change));
  // The last unit takes all that is left.
  const atAverage = stock > 0 ? shareOf(before, quantity, String(stock)) : amountOf(quantity, average);
  const cost = given?.value ?? atAverage;
  const costing = (stock_cost: string): Costing => ({
    cost,
    stock_cost,
    average_cost: averageOf(stock_cost, stock + change, average),
  });
  if (change > 0) return costing(plus(before, cost));

  // A reversal takes out exactly what came in. Where the stock cannot give just that, the difference is shown.
  const leavesWrongValue =
    stock + change === 0 ? cost !== before : cost !== atAverage && !exceeds(before, cost);
  if (!leavesWrongValue) return costing(minus(before, cost));
  return { ...costing(minus(before, atAverage)), revaluation: minus(cost, atAverage) };
}

/** What a movement's own goods add to the product's `stock_cost`, without its `revaluation`. */
export function costChangeOf({
  transaction_type,
  cost = '0',
}: Pick<Movement, 'transaction_type' | 'cost'>): string {
  return transaction_type === 'out' ? negated(cost) : cost;
}

/** For a reversal, which moves the same value as its entry. */
export function givenCostOf({ cost }: Pick<Movement, 'cost'>): GivenCost | undefined {
  return cost === undefined ? undefined : { value: exceeds('0', cost) ? negated(cost) : cost };
}
