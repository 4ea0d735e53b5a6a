import type { Static } from 'typebox';
import { mustGet, type State } from '../kernel/state.ts';
import { viewsOf } from '../lots/events.ts';
import type { LotView } from '../lots/lot.ts';
import { Posting } from '../lots/posting.ts';
import { theDocument, tradeEvent } from '../trade/trade-event.ts';
import { Notes, Nullable } from '../values/fields.ts';
import { PurchaseReturns, Purchases, Receipts } from './documents.ts';

export type ReceivedLots = ReturnType<typeof receivedLots>;

export function receivedLots(
  state: State,
  receipt_id: string,
  now: string,
): Static<typeof Receipts.View> & { receipt_id: string; lots: LotView[] } {
  const receipt = mustGet(state, Receipts.entity, receipt_id);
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

const posting = Posting;
const notes = Nullable(Notes);
const thePurchase = theDocument(Purchases);
const theReceipt = theDocument(Receipts);
const ofPurchase = { purchase: Purchases.Changed, notes };

export const purchasingEvents = {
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
};
