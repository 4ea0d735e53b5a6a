import { type Cause, laterCause } from '../corrections/cause.ts';
import {
  entryAsCause,
  type Reversal,
  ReversalRequest,
  refuseDayBeforeEntry,
} from '../corrections/reversal.ts';
import { ProductArrivals } from '../costing/runs.ts';
import { refuseUndoBeforeCount } from '../counts/counted.ts';
import { type Context, type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, Refusal } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import type { Posted } from '../lots/posting.ts';
import { oppositePosting } from '../lots/reverse.ts';
import { Products } from '../products/product.ts';
import { lastRevaluationOf } from '../stock/daily-changes.ts';
import { shelfOf } from '../stock/shelves.ts';
import { StockBook } from '../stock/stock-book.ts';
import { referenceTo, refuseUnless } from '../trade/document.ts';
import { productIdsOn } from '../trade/goods.ts';
import { underWayWithGoods } from '../trade/under-way.ts';
import { plus } from '../values/decimal.ts';
import { removeDelivery } from './delivery.ts';
import { isStockedProduct, Purchases, type Receipt, type ReceiptLine, Receipts } from './documents.ts';
import { ReceiptReversed } from './events.ts';

/** With its corrections and charges. */
function landedValueOf({ value, charges }: ReceiptLine): string {
  return plus(value, charges ?? '0');
}

/** They leave with what corrections have added, so not before those were posted. */
function causeForProducts({ posting_date, receipt_date, lines }: Receipt, state: State): Cause {
  const ids = productIdsOn(lines.filter(isStockedProduct));
  state.preload(Products, ids);
  const revaluations = ids.flatMap((id) => lastRevaluationOf(mustGet(state, Products, id)) ?? []);
  return revaluations.reduce(laterCause, entryAsCause(posting_date ?? receipt_date));
}

function takeProductsBack(receipt: Receipt, day: string, state: State, context: Context): StockBook {
  const stock = new StockBook(underWayWithGoods(state, receipt.lines), context, {
    type: 'receipt',
    ...referenceTo(receipt),
  });
  state.preload(
    ProductArrivals,
    receipt.lines.filter(isStockedProduct).map(({ id }) => id),
  );
  for (const [index, line] of receipt.lines.entries()) {
    if (!isStockedProduct(line)) continue;
    atLine('lines', index, () => {
      const { id: line_id, warehouse_id } = line;
      const product = mustGet(state, Products, line.product_id as string);
      const arrival = mustGet(state, ProductArrivals, line_id);
      refuseUndoBeforeCount(shelfOf(product, warehouse_id), product.sku, arrival, receipt.receipt_date);
      stock.move({
        type: 'out',
        product_id: product.id,
        warehouse_id,
        quantity: Number(line.qty_accepted),
        transaction_date: day,
        given_cost: { value: landedValueOf(line) },
        line_id,
        reversal_of: arrival.movement_id,
      });
    });
  }
  return stock;
}

export function undoReceipt(request: Reversal, state: State, context: Context): Decision<Posted<Receipt>> {
  const receipt = find(state, Receipts.entity, request.id);
  const { number, purchase_id, receipt_date, lines } = receipt;
  refuseUnless(receipt, ['FINALIZED'], 'reversed');
  if (!request.entry && lines.some(({ lot_id }) => lot_id)) {
    throw new Refusal('INVALID_STATE', `${number} was a draft when this request began: send it again`);
  }
  const hasProducts = lines.some(isStockedProduct);
  if (hasProducts && request.transaction_date) refuseDayBeforeEntry(request.transaction_date, receipt_date);
  const posting = oppositePosting(request, state, context, {
    cause: hasProducts ? causeForProducts(receipt, state) : undefined,
    received_values: new Map(
      lines.flatMap((line) => (line.lot_id ? [[line.lot_id, landedValueOf(line)]] : [])),
    ),
  });
  return takeProductsBack(receipt, posting.date, state, context).followedBy(
    ReceiptReversed.of({
      receipt: { ...referenceTo(receipt), header: { status: 'REVERSED' } },
      purchase: purchase_id ? removeDelivery(mustGet(state, Purchases.entity, purchase_id), lines) : null,
      notes: request.notes ?? null,
      posting,
    }),
  );
}

export const reverseReceipt = defineCommand({
  action: 'reversed',
  entity_type: Receipts.name,
  attempt: ReversalRequest,
  decide: undoReceipt,
});
