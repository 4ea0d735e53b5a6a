import Type, { type Static } from 'typebox';
import type { Recorded } from '../ledger/event.ts';
import { amend, defineEntity, recall, type State, type WritableState } from '../ledger/state.ts';
import { Products } from '../products/product.ts';
import { Id, Notes, Nullable, Shape } from '../values/fields.ts';
import type { Document, DocumentKind } from './document.ts';
import {
  Adjustments,
  PurchaseReturns,
  Purchases,
  Receipts,
  Sales,
  SalesReturns,
  SortingSessions,
  StockCounts,
} from './documents.ts';
import { Lots, type LotView, lotViews } from './lot.ts';
import { Posting } from './posting.ts';
import { type Effects, type TradeEvent, tradeEvent } from './trade-event.ts';

function theDocument<Header, Line>(
  kind: DocumentKind<Header, Line>,
): (state: State, event: Recorded) => Document<Header, Line> {
  return (state, { data }) =>
    recall(state, kind.entity, (data as Record<string, { id: string }>)[kind.name]?.id ?? '');
}

export function viewsOf(state: State, ids: string[], now: string): LotView[] {
  state.preload(Lots, ids);
  return lotViews(
    state,
    ids.map((id) => recall(state, Lots, id)),
    now,
  );
}

function theLot(state: State, { data, recorded_at }: Recorded<{ lot_id: string }>): LotView {
  return viewsOf(state, [data.lot_id], recorded_at)[0] as LotView;
}

export interface Split {
  source_lot: LotView;
  lot: LotView;
}

function theSplit(
  state: State,
  { data, recorded_at }: Recorded<{ lot_id: string; posting: Posting }>,
): Split {
  const ids = [data.lot_id, data.posting.new_lots[0]?.id ?? data.lot_id];
  const [source_lot, lot] = viewsOf(state, ids, recorded_at) as [LotView, LotView];
  return { source_lot, lot };
}

export type ReceivedLots = ReturnType<typeof receivedLots>;

export function receivedLots(
  state: State,
  receipt_id: string,
  now: string,
): Static<typeof Receipts.View> & { receipt_id: string; lots: LotView[] } {
  const receipt = recall(state, Receipts.entity, receipt_id);
  return {
    ...receipt,
    receipt_id,
    lots: viewsOf(
      state,
      receipt.lines.flatMap(({ lot_id }) => lot_id ?? []),
      now,
    ),
  };
}

/** The revision at which each count was taken. */
export const CountRevisions = defineEntity<number>('count_revision');

function markCounted(state: WritableState, id: string): void {
  const { number, count_date: date, lines } = recall(state, StockCounts.entity, id);
  const counted = { id, number, date, revision: recall(state, CountRevisions, id) };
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
const [thePurchase, theReceipt, theSale] = [
  theDocument(Purchases),
  theDocument(Receipts),
  theDocument(Sales),
];
const ofPurchase = { purchase: Purchases.Changed, notes };
const ofSale = { sale: Sales.Changed, notes, posting };
const ofLot = { lot_id: Id, notes, posting };

export const tradeEvents = {
  PurchaseDrafted: tradeEvent(
    ['PurchaseDrafted', 'created', 'A purchase was drafted.'],
    { purchase: Purchases.Opened },
    thePurchase,
  ),
  PurchaseEdited: tradeEvent(
    ['PurchaseEdited', 'updated', 'A draft purchase was changed.'],
    { purchase: Purchases.Changed },
    thePurchase,
  ),
  PurchaseSubmitted: tradeEvent(
    ['PurchaseSubmitted', 'submitted', 'A purchase was placed.'],
    ofPurchase,
    thePurchase,
  ),
  PurchaseCancelled: tradeEvent(
    ['PurchaseCancelled', 'cancelled', 'What was open of a purchase was ended.'],
    ofPurchase,
    thePurchase,
  ),
  ReceiptDrafted: tradeEvent(
    ['ReceiptDrafted', 'created', 'A delivery was written down. It is not stock yet.'],
    { receipt: Receipts.Opened },
    theReceipt,
  ),
  ReceiptCancelled: tradeEvent(
    ['ReceiptCancelled', 'cancelled', 'A draft receipt was dropped.'],
    { receipt: Receipts.Changed, notes },
    theReceipt,
  ),
  LotsReceived: tradeEvent(
    ['LotsReceived', 'finalized', 'A receipt was finalized, with a lot for each accepted line.'],
    { receipt: Receipts.Changed, purchase: Nullable(Purchases.Changed), posting },
    (state, { data, recorded_at }) => receivedLots(state, data.receipt.id, recorded_at),
  ),
  LotHeld: tradeEvent(['LotHeld', 'held', 'A lot was put on hold.'], ofLot, theLot),
  LotReleased: tradeEvent(['LotReleased', 'released', 'A lot was taken off hold.'], ofLot, theLot),
  LotRecalled: tradeEvent(
    ['LotRecalled', 'recalled', 'A lot and all that came from it were put on hold.'],
    ofLot,
    theLot,
  ),
  LotTransferred: tradeEvent(
    ['LotTransferred', 'transferred', 'A lot, or a part split off it, moved to another place.'],
    ofLot,
    theSplit,
  ),
  LotRegraded: tradeEvent(
    ['LotRegraded', 'regraded', 'Goods left a lot for a child lot of another grade.'],
    { ...ofLot, reason_id: Nullable(Id) },
    theSplit,
  ),
  LotsMerged: tradeEvent(['LotsMerged', 'merged', 'Several lots became this new one.'], ofLot, theLot),
  LotSorted: tradeEvent(
    ['LotSorted', 'sorted', 'Goods of a lot were sorted into child lots, less shrinkage.'],
    { sorting_session: SortingSessions.Opened, posting },
    theDocument(SortingSessions),
  ),
  LotAdjusted: tradeEvent(
    ['LotAdjusted', 'adjusted', "A lot's quantity was corrected."],
    { stock_adjustment: Adjustments.Opened, posting },
    theDocument(Adjustments),
  ),
  SaleDrafted: tradeEvent(['SaleDrafted', 'created', 'A sale was drafted.'], { sale: Sales.Opened }, theSale),
  SaleEdited: tradeEvent(
    ['SaleEdited', 'updated', 'A sale with no allocations was changed.'],
    { sale: Sales.Changed },
    theSale,
  ),
  SaleAllocated: tradeEvent(
    ['SaleAllocated', 'allocated', "Lots were reserved for a sale's lines."],
    ofSale,
    theSale,
  ),
  SaleDeallocated: tradeEvent(
    ['SaleDeallocated', 'deallocated', 'What a sale still reserved was freed.'],
    ofSale,
    theSale,
  ),
  SalePicked: tradeEvent(
    ['SalePicked', 'picked', 'Reserved goods left their lots for the customer.'],
    ofSale,
    theSale,
  ),
  SaleCancelled: tradeEvent(
    ['SaleCancelled', 'cancelled', 'What was not yet picked of a sale was ended.'],
    ofSale,
    theSale,
  ),
  SaleReturned: tradeEvent(
    ['SaleReturned', 'returned', 'A customer brought goods back, to be restocked or scrapped.'],
    { sales_return: SalesReturns.Opened, sale: Sales.Changed, posting },
    theDocument(SalesReturns),
  ),
  PurchaseReturned: tradeEvent(
    ['PurchaseReturned', 'returned', 'Goods went back to their supplier.'],
    { purchase_return: PurchaseReturns.Opened, posting },
    theDocument(PurchaseReturns),
  ),
  ReceiptReversed: tradeEvent(
    ['ReceiptReversed', 'reversed', "A receipt's lots were taken back, and its purchase is open again."],
    { receipt: Receipts.Changed, purchase: Nullable(Purchases.Changed), notes, posting },
    theReceipt,
  ),
  SortReversed: tradeEvent(
    ['SortReversed', 'reversed', "A sort's results and shrinkage went back into their source."],
    { sorting_session: SortingSessions.Changed, notes, posting },
    theDocument(SortingSessions),
  ),
  AdjustmentReversed: tradeEvent(
    ['AdjustmentReversed', 'reversed', "A lot's adjustment was undone."],
    { stock_adjustment: Adjustments.Changed, notes, posting },
    theDocument(Adjustments),
  ),
  LotMoveReversed: tradeEvent(
    ['LotMoveReversed', 'reversed', 'A transfer, a regrade or a merge was undone.'],
    ofLot,
    theLot,
  ),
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

export const lotEvents = Object.values(tradeEvents) as readonly TradeEvent[];

export function effectsOf({ type, data }: Recorded): Effects | undefined {
  return (tradeEvents as Record<string, TradeEvent>)[type]?.effects(data);
}

/** The body of an action that takes nothing but a remark. */
export const Remark = Shape({
  notes: Type.Optional(notes),
  reason: Type.Optional(Type.String({ ...Notes, description: 'The same as `notes`.' })),
});
export type Remarked = Static<typeof Remark> & { id: string };

export function notesOf({ reason, notes }: Static<typeof Remark>): string | null {
  return [reason, notes].filter(Boolean).join(': ').slice(0, 2000).toWellFormed() || null;
}
