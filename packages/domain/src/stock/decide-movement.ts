// The rules that every movement of a product passes, whichever command makes it.

import { refuseClosedDay } from '../corrections/periods.ts';
import { costingOf, type GivenCost } from '../costing/product-cost.ts';
import { refuseDayBeforeCount } from '../counts/counted.ts';
import type { Context } from '../kernel/command.ts';
import { invalid } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import { Warehouses } from '../master-data/kinds.ts';
import { usable } from '../master-data/master-data.ts';
import { isAlertDue } from '../products/low-stock.ts';
import { inUnits, namedProduct, refuseArchivedProduct } from '../products/naming.ts';
import type { TrackedProduct } from '../products/product.ts';
import { reservedAt } from '../reservations/holds.ts';
import { refuseFutureDay, todayOf } from '../settings/settings.ts';
import { amountOf, negated } from '../values/decimal.ts';
import { hasMovedOn } from './daily-changes.ts';
import { changeOf, type Movement, type MovementRequest } from './movement.ts';
import { shelfOf } from './shelves.ts';
import { NOTHING_SPARED, refuseShortage, refuseShortDay, shelfToTakeFrom } from './taking.ts';

/** Below 2^53, so that every sum of whole units is exact. */
const MAX_STOCK = 999_999_999_999_999;

/** A request, with what only another command can add to it. */
export type Move = MovementRequest &
  Pick<Movement, 'reservation_id' | 'packed_as' | 'line_id' | 'reversal_of'> & {
    /** It takes goods that were reserved for it. */
    is_reserved?: true;
    given_cost?: GivenCost;
  };

/** Refuses a day on which no shelf of the product can move. */
export function refuseBadDay(state: State, product: TrackedProduct, day: string, now: string): void {
  // After a move to a zone further west, a day on which the product has already moved can be tomorrow.
  if (day > todayOf(state, now) && !hasMovedOn(state, product, day)) {
    refuseFutureDay(state, now, 'transaction_date', day);
  }
  refuseArchivedProduct(product, 'its stock cannot move');
  refuseClosedDay(state, day);
}

function shelfToEmpty(
  request: Move,
  product: TrackedProduct,
  quantity: number,
  state: State,
  now: string,
): string | null {
  // An adjustment tells the truth about the shelf, whatever has been promised.
  const isSparing = request.type === 'out' && !request.is_reserved;
  const taking = { product, quantity, spared: isSparing ? reservedAt(state, product, now) : NOTHING_SPARED };
  const warehouse_id = shelfToTakeFrom(state, taking, request.warehouse_id);
  refuseDayBeforeCount(shelfOf(product, warehouse_id), product.sku, request.transaction_date);
  refuseShortage(state, taking, warehouse_id);
  refuseShortDay(state, taking, warehouse_id, request.transaction_date);
  return warehouse_id;
}

function shelfToFill(request: Move, product: TrackedProduct, quantity: number, state: State): string | null {
  const { warehouse_id = null, transaction_date } = request;
  if (warehouse_id) usable(state, Warehouses, warehouse_id);
  refuseDayBeforeCount(shelfOf(product, warehouse_id), product.sku, transaction_date);
  if (product.current_stock + quantity > MAX_STOCK) {
    throw invalid({ quantity: [`would take the stock past ${MAX_STOCK}`] });
  }
  return warehouse_id;
}

/** A request's cost is for one of whatever its quantity counts. */
function givenCostIn(request: Move): GivenCost | undefined {
  if (request.type !== 'in' || !request.unit_cost) return request.given_cost;
  const { quantity, unit_cost, pack } = request;
  return { value: amountOf(String(quantity), unit_cost), ...(!pack && { unit_cost }) };
}

export function decideMovement(request: Move, state: State, context: Context): Movement {
  const { transaction_date, type } = request;
  const product = namedProduct(state, request);
  refuseBadDay(state, product, transaction_date, context.now);
  const { quantity, packed_as = request.packed_as } = inUnits(product, request.quantity, request.pack);
  const change = changeOf({ transaction_type: type, quantity });
  const warehouse_id =
    change < 0
      ? shelfToEmpty(request, product, -change, state, context.now)
      : shelfToFill(request, product, change, state);

  // In alphabetical order, which is the quickest to hash. What a movement does not use is not stored.
  const movement: Movement = {
    id: context.newId(),
    new_stock: product.current_stock + change,
    notes: request.notes ?? null,
    product_id: product.id,
    quantity,
    reason: type === 'adjustment' ? request.reason : null,
    reference: request.reference ?? null,
    reservation_id: request.reservation_id,
    transaction_date,
    transaction_type: type,
  };
  if (packed_as) movement.packed_as = packed_as;
  if (request.line_id) movement.line_id = request.line_id;
  if (request.reversal_of) movement.reversal_of = request.reversal_of;
  const costing = costingOf(product, change, givenCostIn(request));
  if (costing) Object.assign(movement, costing, quantity < 0 && { cost: negated(costing.cost as string) });
  if (warehouse_id) {
    movement.warehouse_id = warehouse_id;
    movement.warehouse_stock = shelfOf(product, warehouse_id).stock + change;
  }
  const { sku, min_stock } = product;
  if (isAlertDue(product, { current_stock: movement.new_stock, min_stock })) {
    movement.low_stock = { sku, min_stock };
  }
  return movement;
}
