import Type, { type Static } from 'typebox';
import { noteOpeningReceipt } from '../imports/opening-sources.ts';
import { type Recorded, unconverted } from '../kernel/event.ts';
import { amend, type State } from '../kernel/state.ts';
import { Lots } from '../lots/lot.ts';
import { Posting } from '../lots/posting.ts';
import { type LotView, lotViewsById } from '../lots/view.ts';
import { productIdsOn } from '../trade/goods.ts';
import { packedIfLong } from '../trade/packing.ts';
import { shownDocument } from '../trade/shown.ts';
import { documentIn, posted, tradeEvent, upgradesWithOwnStep } from '../trade/trade-event.ts';
import { Id, Notes, Nullable } from '../values/fields.ts';
import { type OrderedLine, type Purchase, PurchaseReturns, Purchases, Receipts } from './documents.ts';
import { indexPurchase, warningsAbout } from './lookups.ts';

export type ReceivedLots = ReturnType<typeof receivedLots>;

export function receivedLots(
  state: State,
  receipt_id: string,
  now: string,
): Static<typeof Receipts.View> & { receipt_id: string; lots: LotView[] } {
  const receipt = shownDocument(state, Receipts, receipt_id);
  const lotIds = receipt.lines.flatMap(({ lot_id }) => lot_id ?? []);
  return { ...receipt, receipt_id, lots: lotViewsById(state, lotIds, now) };
}

function thePurchase(state: State, { data }: Recorded<{ purchase: { id: string } }>): Purchase {
  const purchase = shownDocument(state, Purchases, data.purchase.id);
  const warnings = warningsAbout(state, purchase);
  return { ...purchase, ...(warnings.length > 0 && { warnings }) };
}

const expected = {
  product_ids: Type.Optional(
    Type.Array(Id, { description: 'The products of which more or less may now be on its way.' }),
  ),
};

export function expecting(lines: OrderedLine[]): { product_ids?: string[] } {
  const product_ids = productIdsOn(lines);
  return product_ids.length > 0 ? { product_ids } : {};
}

export function expectedProductsIn({ data }: Recorded): string[] {
  return (data as { product_ids?: string[] }).product_ids ?? [];
}

const theReceipt = documentIn('receipt', Receipts);
const purchaseStep = { purchase: Purchases.Changed, notes: Nullable(Notes), ...expected };

export const PurchaseDrafted = tradeEvent({
  type: 'PurchaseDrafted',
  action: 'created',
  description: 'A purchase was drafted.',
  fields: { purchase: Purchases.Opened },
  evolve: (state, { data }) => indexPurchase(state, data.purchase.id, true),
  upgrades: [unconverted],
  answer: thePurchase,
});

export const PurchaseEdited = tradeEvent({
  type: 'PurchaseEdited',
  action: 'updated',
  description: 'A purchase was changed. A line that was kept has the same id among `new_lines`.',
  fields: { purchase: Purchases.Edited, ...expected },
  evolve: (state, { data }) => indexPurchase(state, data.purchase.id, data.purchase.new_lines !== undefined),
  upgrades: [unconverted],
  answer: thePurchase,
});

export const PurchaseSubmitted = tradeEvent({
  type: 'PurchaseSubmitted',
  action: 'submitted',
  description: 'A purchase was placed.',
  fields: purchaseStep,
  upgrades: [unconverted],
  evolve: (state, { data }) => indexPurchase(state, data.purchase.id, true),
  answer: thePurchase,
});

export const PurchaseCancelled = tradeEvent({
  type: 'PurchaseCancelled',
  action: 'cancelled',
  description: 'What was open of a purchase was ended.',
  fields: purchaseStep,
  upgrades: [unconverted],
  evolve: (state, { data }) => indexPurchase(state, data.purchase.id, false),
  answer: thePurchase,
});

export const ReceiptDrafted = tradeEvent({
  type: 'ReceiptDrafted',
  action: 'created',
  description: 'A delivery was written down. It is not stock yet.',
  fields: { receipt: Receipts.Opened },
  upgrades: [unconverted],
  evolve: (state, { data }) => noteOpeningReceipt(state, data.receipt.id),
  answer: theReceipt,
});

export const ReceiptCancelled = tradeEvent({
  type: 'ReceiptCancelled',
  action: 'cancelled',
  description: 'A draft receipt was dropped.',
  fields: { receipt: Receipts.Changed, notes: Nullable(Notes) },
  upgrades: [unconverted],
  answer: theReceipt,
});

export const LotsReceived = tradeEvent({
  type: 'LotsReceived',
  action: 'finalized',
  description:
    'A receipt was finalized, with a lot for each accepted line. Products came in by the event before.',
  fields: { receipt: Receipts.Changed, purchase: Nullable(Purchases.Changed), posting: Posting },
  upgrades: upgradesWithOwnStep,
  evolve(state, { data }) {
    for (const { id } of data.posting.new_lots) amend(state, Lots, id, { receipt_id: data.receipt.id });
  },
  answer: (state, { data, recorded_at }) => receivedLots(state, data.receipt.id, recorded_at),
});

export const PurchaseReturned = packedIfLong(
  tradeEvent({
    type: 'PurchaseReturned',
    action: 'returned',
    description: 'Goods went back to their supplier.',
    fields: {
      purchase_return: PurchaseReturns.Opened,
      purchase: Type.Optional(Purchases.Changed),
      posting: Posting,
    },
    upgrades: upgradesWithOwnStep,
    answer: documentIn('purchase_return', PurchaseReturns),
  }),
);

export const ReceiptReversed = tradeEvent({
  type: 'ReceiptReversed',
  action: 'reversed',
  description: "A receipt's goods were taken back, and its purchase is open again.",
  fields: {
    receipt: Receipts.Changed,
    purchase: Nullable(Purchases.Changed),
    notes: Nullable(Notes),
    posting: Posting,
  },
  upgrades: upgradesWithOwnStep,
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
