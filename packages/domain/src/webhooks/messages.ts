import type { Recorded } from '../kernel/event.ts';
import { LowStockNoticed } from '../products/events.ts';
import { stockStatus } from '../products/product.ts';
import { movementsIn } from '../stock/events.ts';

/** Not an event of its own: a message about each `LowStockNoticed`, and each movement that carries `low_stock`. */
export const STOCK_LOW = 'StockLow';

/** Nor is this: a row of availability that has changed. Only a webhook that names it gets it, so `*` does not. */
export const STOCK_LEVEL_CHANGED = 'StockLevelChanged';

/** These hold no costs and name no people, so `stock:read` is enough for them. */
export const STOCK_MESSAGES = [STOCK_LOW, STOCK_LEVEL_CHANGED];

export const EVERY_TYPE = '*';

interface Shortage {
  product_id: string;
  sku: string;
  current_stock: number;
  min_stock: number;
  movement_id: string | null;
}

function shortagesIn(event: Recorded): Shortage[] {
  if (event.type === LowStockNoticed.type) {
    return [{ ...(event.data as Omit<Shortage, 'movement_id'>), movement_id: null }];
  }
  return movementsIn(event).flatMap(({ id, product_id, new_stock, low_stock }) =>
    low_stock ? { product_id, ...low_stock, current_stock: new_stock, movement_id: id } : [],
  );
}

/** What a webhook that wants these types is sent about one event. */
export function messagesAbout(event: Recorded & { journal: string }, types: string[]): { type: string }[] {
  const wants = (type: string): boolean => types.includes(type) || types.includes(EVERY_TYPE);
  const { journal, revision, recorded_at } = event;
  const alerts = (wants(STOCK_LOW) ? shortagesIn(event) : []).map((shortage) => {
    const data = { ...shortage, status: stockStatus(shortage) };
    return { type: STOCK_LOW, journal, revision, recorded_at, data };
  });
  return wants(event.type) ? [event, ...alerts] : alerts;
}
