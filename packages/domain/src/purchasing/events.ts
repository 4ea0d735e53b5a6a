import type { Static } from 'typebox';
import { unconverted } from '../kernel/event.ts';
import { amend, mustGet, type State } from '../kernel/state.ts';
import { Lots } from '../lots/lot.ts';
import { Posting } from '../lots/posting.ts';
import { type LotView, lotViewsById } from '../lots/view.ts';
import { withPresentNames } from '../trade/names.ts';
import { documentIn, posted, tradeEvent } from '../trade/trade-event.ts';
import { Notes, Nullable } from '../values/fields.ts';
import { PurchaseReturns, Purchases, Receipts } from './documents.ts';

export type ReceivedLots = ReturnType<typeof receivedLots>;

export function receivedLots(
  state: State,
  receipt_id: string,
  now: string,
): Static<typeof Receipts.View> & { receipt_id: string; lots: LotView[] } {
  const receipt = mustGet(state, Receipts.entity, receipt_id);
  const lotIds = receipt.lines.flatMap(({ lot_id }) => lot_id ?? []);
  return { ...withPresentNames(state, receipt), receipt_id, lots: lotViewsById(state, lotIds, now) };
}

const thePurchase = documentIn('purchase', Purchases);
const theReceipt = documentIn('receipt', Receipts);
const purchaseStep = { purchase: Purchases.Changed, notes: Nullable(Notes) };

export const PurchaseDrafted = tradeEvent({
  type: 'PurchaseDrafted',
  action: 'created',
  description: 'A purchase was drafted.',
  fields: { purchase: Purchases.Opened },
  upgrades: [unconverted],
  answer: thePurchase,
});

export const PurchaseEdited = tradeEvent({
  type: 'PurchaseEdited',
  action: 'updated',
  description: "A draft purchase, or any purchase's `external_id`, was changed.",
  fields: { purchase: Purchases.Edited },
  upgrades: [unconverted],
  answer: thePurchase,
});

export const PurchaseSubmitted = tradeEvent({
  type: 'PurchaseSubmitted',
  action: 'submitted',
  description: 'A purchase was placed.',
  fields: purchaseStep,
  answer: thePurchase,
});

export const PurchaseCancelled = tradeEvent({
  type: 'PurchaseCancelled',
  action: 'cancelled',
  description: 'What was open of a purchase was ended.',
  fields: purchaseStep,
  answer: thePurchase,
});

export const ReceiptDrafted = tradeEvent({
  type: 'ReceiptDrafted',
  action: 'created',
  description: 'A delivery was written down. It is not stock yet.',
  fields: { receipt: Receipts.Opened },
  answer: theReceipt,
});

export const ReceiptCancelled = tradeEvent({
  type: 'ReceiptCancelled',
  action: 'cancelled',
  description: 'A draft receipt was dropped.',
  fields: { receipt: Receipts.Changed, notes: Nullable(Notes) },
  answer: theReceipt,
});

export const LotsReceived = tradeEvent({
  type: 'LotsReceived',
  action: 'finalized',
  description: 'A receipt was finalized, with a lot for each accepted line.',
  fields: { receipt: Receipts.Changed, purchase: Nullable(Purchases.Changed), posting: Posting },
  evolve(state, { data }) {
    for (const { id } of data.posting.new_lots) amend(state, Lots, id, { receipt_id: data.receipt.id });
  },
  answer: (state, { data, recorded_at }) => receivedLots(state, data.receipt.id, recorded_at),
});

export const PurchaseReturned = tradeEvent({
  type: 'PurchaseReturned',
  action: 'returned',
  description: 'Goods went back to their supplier.',
  fields: { purchase_return: PurchaseReturns.Opened, posting: Posting },
  answer: documentIn('purchase_return', PurchaseReturns),
});

export const ReceiptReversed = tradeEvent({
  type: 'ReceiptReversed',
  action: 'reversed',
  description: "A receipt's lots were taken back, and its purchase is open again.",
  fields: {
    receipt: Receipts.Changed,
    purchase: Nullable(Purchases.Changed),
    notes: Nullable(Notes),
    posting: Posting,
  },
  answer: posted(theReceipt),
});

export const purchasingEvents = [
  PurchaseDrafted,
  PurchaseEdited,
  PurchaseSubmitted,
  PurchaseCancelled,
  ReceiptDrafted,
  ReceiptCancelled,
  LotsReceived,
  PurchaseReturned,
  ReceiptReversed,
];
