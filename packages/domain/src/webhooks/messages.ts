import type { Recorded } from '../kernel/event.ts';
import { stockStatus } from '../products/product.ts';
import { movementsIn } from '../stock/events.ts';

/** Not an event of its own: a message about each movement that carries `low_stock`. */
export const STOCK_LOW = 'StockLow';

export const EVERY_TYPE = '*';

/** What a webhook that wants these types is sent about one event. */
export function messagesAbout(event: Recorded & { journal: string }, types: string[]): { type: string }[] {
  const wants = (type: string): boolean => types.includes(type) || types.includes(EVERY_TYPE);
  const { journal, revision, recorded_at } = event;
  const alerts = (wants(STOCK_LOW) ? movementsIn(event) : []).flatMap(
    ({ id, product_id, new_stock, low_stock }) => {
      if (!low_stock) return [];
      const levels = { ...low_stock, current_stock: new_stock };
      const data = { product_id, ...levels, status: stockStatus(levels), movement_id: id };
      return { type: STOCK_LOW, journal, revision, recorded_at, data };
    },
  );
  return wants(event.type) ? [event, ...alerts] : alerts;
}
