import { refuseClosedDay } from '../corrections/periods.ts';
import { refuseDayBeforeCount } from '../counts/counted.ts';
import { type Context, type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid, Refusal } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import { isAlertDue } from '../products/low-stock.ts';
import { Products } from '../products/product.ts';
import { refuseFutureDay, settingsOf } from '../settings/settings.ts';
import { hasMovedOn, lowestBalanceSince, preloadMovements } from './daily-changes.ts';
import { StockBatchRecorded, StockEventByType } from './events.ts';
import { BatchRequest, changeOf, type Movement, MovementRequest, type RecordedMovement } from './movement.ts';

/** Below 2^53, so that every sum of whole units is exact. */
const MAX_STOCK = 999_999_999_999_999;

/** `pending` holds the movements of this product that come earlier in the same command. */
export function decideMovement(
  request: MovementRequest,
  pending: readonly Movement[],
  state: State,
  context: Context,
): Movement {
  const { product_id, quantity, transaction_date } = request;
  // After a move to a zone further west, a day on which the product has already moved can be tomorrow.
  if (!hasMovedOn(state, product_id, transaction_date)) {
    refuseFutureDay(state, context.now, 'transaction_date', transaction_date);
  }
  const product = find(state, Products, product_id);
  if (product.is_archived) {
    throw new Refusal('ARCHIVED_PRODUCT', `${product.sku} is archived, so its stock cannot move`, {
      product_id,
    });
  }

  refuseClosedDay(state, transaction_date);
  refuseDayBeforeCount(product, product.sku, transaction_date);

  const stock = pending.at(-1)?.new_stock ?? product.current_stock;
  const change = changeOf({ transaction_type: request.type, quantity });
  const shortage = { product_id, current_stock: stock, requested_quantity: -change, available: false };
  if (stock + change < 0) {
    const message = `${product.sku} has ${stock} in stock, which does not cover ${-change}`;
    throw new Refusal('INSUFFICIENT_STOCK', message, shortage);
  }
  if (stock + change > MAX_STOCK) throw invalid({ quantity: [`would take the stock past ${MAX_STOCK}`] });
  if (change < 0 && settingsOf(state).strict_backdating) {
    const lowest = lowestBalanceSince(state, product, transaction_date, stock, pending);
    const balance = lowest.stock + change;
    if (balance < 0) {
      const message = `${product.sku} would have had ${balance} in stock on ${lowest.day}`;
      throw new Refusal('INSUFFICIENT_STOCK', message, { ...shortage, date: lowest.day, balance });
    }
  }

  const { sku, min_stock } = product;
  // In alphabetical order, which is the quickest to hash.
  const movement: Movement = {
    id: context.newId(),
    new_stock: stock + change,
    notes: request.notes ?? null,
    product_id,
    quantity,
    reason: request.type === 'adjustment' ? request.reason : null,
    reference: request.reference ?? null,
    transaction_date,
    transaction_type: request.type,
  };
  const before = pending.length === 0 ? product : { current_stock: stock, min_stock };
  if (isAlertDue(before, { current_stock: movement.new_stock, min_stock })) {
    movement.low_stock = { sku, min_stock };
  }
  return movement;
}

export const moveStock = defineCommand({
  action: 'stock_transaction',
  entity_type: 'stock',
  attempt: MovementRequest,
  decide(request: MovementRequest, state, context): Decision<RecordedMovement> {
    preloadMovements(state, [request]);
    return StockEventByType[request.type].of(decideMovement(request, [], state, context));
  },
});

export const moveStockBatch = defineCommand({
  action: 'stock_transaction',
  entity_type: 'stock',
  attempt: BatchRequest,
  decide({ movements }: { movements: MovementRequest[] }, state, context): Decision<RecordedMovement[]> {
    preloadMovements(state, movements);
    const pendingByProduct = new Map<string, Movement[]>();
    const decided = movements.map((request, index) => {
      const pending = pendingByProduct.get(request.product_id) ?? [];
      const movement = atLine('movements', index, () => decideMovement(request, pending, state, context));
      pending.push(movement);
      pendingByProduct.set(request.product_id, pending);
      return movement;
    });
    return StockBatchRecorded.of({ movements: decided });
  },
});
