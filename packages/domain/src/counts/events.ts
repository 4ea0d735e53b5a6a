import { amend, defineEntity, mustGet, type WritableState } from '../kernel/state.ts';
import { Lots } from '../lots/lot.ts';
import { Posting } from '../lots/posting.ts';
import { Products } from '../products/product.ts';
import { theDocument, tradeEvent } from '../trade/trade-event.ts';
import { Notes, Nullable } from '../values/fields.ts';
import { StockCounts } from './documents.ts';

/** The revision at which each count was taken. */
export const CountRevisions = defineEntity<number>('count_revision');

function markCounted(state: WritableState, id: string): void {
  const { number, count_date: date, lines } = mustGet(state, StockCounts.entity, id);
  const counted = { id, number, date, revision: mustGet(state, CountRevisions, id) };
  state.preload(
    Products,
    lines.flatMap(({ product_id }) => product_id ?? []),
  );
  state.preload(
    Lots,
    lines.flatMap(({ inventory_lot_id }) => inventory_lot_id ?? []),
  );
  for (const { product_id, inventory_lot_id } of lines) {
    if (product_id) amend(state, Products, product_id, { counted });
    if (inventory_lot_id) amend(state, Lots, inventory_lot_id, { counted });
  }
}

const posting = Posting;
const notes = Nullable(Notes);

export const countEvents = {
  StockCounted: tradeEvent(
    ['StockCounted', 'created', 'Products or lots were counted. The books have not changed yet.'],
    { stock_count: StockCounts.Opened },
    theDocument(StockCounts),
    (state, { data, revision }) => state.set(CountRevisions, data.stock_count.id, revision),
  ),
  StockCountPosted: tradeEvent(
    [
      'StockCountPosted',
      'posted',
      "A count's differences were booked: those of products by the event before.",
    ],
    { stock_count: StockCounts.Changed, notes, posting },
    theDocument(StockCounts),
    (state, { data }) => markCounted(state, data.stock_count.id),
  ),
  StockCountCancelled: tradeEvent(
    ['StockCountCancelled', 'cancelled', 'A count was dropped without being booked.'],
    { stock_count: StockCounts.Changed, notes },
    theDocument(StockCounts),
  ),
};
