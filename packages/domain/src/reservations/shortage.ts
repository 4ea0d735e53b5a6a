import { Refusal } from '../kernel/refusal.ts';
import { mustGet, type State } from '../kernel/state.ts';
import { Products } from '../products/product.ts';
import { shortageDetails } from '../stock/taking.ts';
import { type Hold, reservedAt, shortHolds } from './holds.ts';

/** Its `quantity` may be less than is held, for a part that is taken. */
export function refuseShortHold(state: State, hold: Hold, now: string): void {
  if (shortHolds(state, [hold], now).length === 0) return;
  const { quantity, warehouse_id } = hold;
  const product = mustGet(state, Products, hold.product_id);
  const details = shortageDetails(
    { product, quantity, spared: reservedAt(state, product, now) },
    warehouse_id,
  );
  const message = `A count or an adjustment has left too little of ${product.sku} for the ${quantity} reserved`;
  throw new Refusal('INSUFFICIENT_STOCK', message, details);
}
