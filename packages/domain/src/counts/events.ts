import { unconverted } from '../kernel/event.ts';
import { amend, defineEntity, mustGet, type WritableState } from '../kernel/state.ts';
import { Lots } from '../lots/lot.ts';
import { Posting } from '../lots/posting.ts';
import { Products } from '../products/product.ts';
import { noteCountDay } from '../settings/settings.ts';
import { markShelf } from '../stock/shelves.ts';
import { documentIn, tradeEvent, upgradesWithOwnStep } from '../trade/trade-event.ts';
import { Notes, Nullable } from '../values/fields.ts';
import { StockCounts } from './documents.ts';

/** The revision at which each count was taken. */
export const CountRevisions = defineEntity<number>('count_revision');

function markCounted(state: WritableState, id: string): void {
  const { number, count_date: date, lines } = mustGet(state, StockCounts.entity, id);
  const counted = { id, number, date, revision: mustGet(state, CountRevisions, id) };
  const productIds = lines.flatMap(({ product_id }) => product_id ?? []);
  const lotIds = lines.flatMap(({ inventory_lot_id }) => inventory_lot_id ?? []);
  state.preload(Products, productIds);
  state.preload(Lots, lotIds);
  for (const { product_id, inventory_lot_id, warehouse_id } of lines) {
    if (product_id) markShelf(state, product_id, warehouse_id, { counted });
    if (inventory_lot_id) amend(state, Lots, inventory_lot_id, { counted });
  }
}

/** Before version 2, all stock of products was unassigned. */
function withoutWarehouses({ stock_count }: { stock_count: { lines: object[] } }): unknown {
  return {
    stock_count: {
      ...stock_count,
      lines: stock_count.lines.map((line) => ({ ...line, warehouse_id: null })),
    },
  };
}

export const StockCounted = tradeEvent({
  type: 'StockCounted',
  action: 'created',
  description: 'Products or lots were counted. The books have not changed yet.',
  fields: { stock_count: StockCounts.Opened },
  upgrades: [withoutWarehouses],
  evolve(state, { data, revision }) {
    state.set(CountRevisions, data.stock_count.id, revision);
    noteCountDay(state, data.stock_count.count_date);
  },
  answer: documentIn('stock_count', StockCounts),
});

export const StockCountPosted = tradeEvent({
  type: 'StockCountPosted',
  action: 'posted',
  description: "A count's differences were booked: those of products by the event before.",
  fields: { stock_count: StockCounts.Changed, notes: Nullable(Notes), posting: Posting },
  upgrades: upgradesWithOwnStep,
  evolve: (state, { data }) => markCounted(state, data.stock_count.id),
  answer: documentIn('stock_count', StockCounts),
});

export const StockCountCancelled = tradeEvent({
  type: 'StockCountCancelled',
  action: 'cancelled',
  description: 'A count was dropped without being booked.',
  fields: { stock_count: StockCounts.Changed, notes: Nullable(Notes) },
  upgrades: [unconverted],
  answer: documentIn('stock_count', StockCounts),
});

export const countEvents = [StockCounted, StockCountPosted, StockCountCancelled];
