import Type, { type Static, type TObject } from 'typebox';
import { restockFromSale } from '../costing/outlets.ts';
import { unconverted } from '../kernel/event.ts';
import type { State } from '../kernel/state.ts';
import { Posting } from '../lots/posting.ts';
import type { DocumentChange } from '../trade/document.ts';
import { packedIfLong } from '../trade/packing.ts';
import { documentIn, type TradeEvent, tradeEvent, upgradesOfPosting } from '../trade/trade-event.ts';
import { Notes, Nullable } from '../values/fields.ts';
import { linesAfter } from './allocation-changes.ts';
import { Sales, SalesReturns } from './documents.ts';
import { recordGoodsOut } from './goods-out.ts';

const theSale = documentIn('sale', Sales);
const fulfilment = {
  sale: Sales.Changed,
  has_all_allocations: Type.Optional(
    Type.Literal(true, {
      description:
        'Stands for versions 1 and 2, in which a line lists all its allocations. Without it, a line lists those ' +
        'that changed, and one whose `qty_allocated` is 0 is gone.',
    }),
  ),
  posting: Posting,
};
export type FulfilmentData = Static<TObject<typeof fulfilment>>;

const salePosting = { ...fulfilment, notes: Nullable(Notes) };

/** What the events that change allocations share. */
const changingAllocations = {
  // Versions 3 and 4 are their own, between the posting's first step and any later one. In 4, a line may be a product's.
  upgrades: upgradesOfPosting.toSpliced(
    1,
    0,
    (data) => ({ ...data, has_all_allocations: true }),
    unconverted,
  ),
  completeChange: (state: State, data: FulfilmentData, change: DocumentChange): DocumentChange =>
    data.has_all_allocations ? change : { ...change, lines: linesAfter(state, data.sale) },
};

export const SaleDrafted = tradeEvent({
  type: 'SaleDrafted',
  action: 'created',
  description: 'A sale was drafted.',
  fields: { sale: Sales.Opened },
  upgrades: [unconverted],
  answer: theSale,
});

export const SaleEdited = packedIfLong(
  tradeEvent({
    type: 'SaleEdited',
    action: 'updated',
    description:
      'A sale was changed. A line that was kept has the same id among `new_lines`, with all its allocations.',
    fields: { sale: Sales.Edited, posting: Type.Optional(Posting) },
    upgrades: [unconverted],
    answer: theSale,
  }),
);

export const SaleAllocated = packedIfLong(
  tradeEvent({
    ...changingAllocations,
    type: 'SaleAllocated',
    action: 'allocated',
    description: "Lots or products were reserved for a sale's lines.",
    fields: salePosting,
    answer: theSale,
  }),
);

export const SaleDeallocated = packedIfLong(
  tradeEvent({
    ...changingAllocations,
    type: 'SaleDeallocated',
    action: 'deallocated',
    description: 'What a sale still reserved was freed.',
    fields: salePosting,
    answer: theSale,
  }),
);

export const SalePicked = packedIfLong(
  tradeEvent({
    ...changingAllocations,
    type: 'SalePicked',
    action: 'picked',
    description: 'Reserved goods left for the customer.',
    fields: salePosting,
    evolve: (state, { data }) => recordGoodsOut(state, data.sale, data.posting.date),
    answer: theSale,
  }),
);

export const SaleCancelled = packedIfLong(
  tradeEvent({
    ...changingAllocations,
    type: 'SaleCancelled',
    action: 'cancelled',
    description: 'What was not yet picked of a sale was ended.',
    fields: salePosting,
    answer: theSale,
  }),
);

export const SaleReturned = packedIfLong(
  tradeEvent({
    ...changingAllocations,
    type: 'SaleReturned',
    action: 'returned',
    description: 'A customer brought goods back, to be restocked or scrapped.',
    fields: { sales_return: SalesReturns.Opened, ...fulfilment },
    evolve(state, { data }) {
      recordGoodsOut(state, data.sale, data.posting.date);
      for (const { inventory_lot_id, restocked_lot_id, sales_line_id, qty_returned } of data.sales_return
        .lines) {
        if (inventory_lot_id && restocked_lot_id)
          restockFromSale(state, inventory_lot_id, sales_line_id, qty_returned);
      }
    },
    answer: documentIn('sales_return', SalesReturns),
  }),
);

export const fulfilmentEvents: TradeEvent<FulfilmentData>[] = [
  SaleAllocated,
  SaleDeallocated,
  SalePicked,
  SaleCancelled,
  SaleReturned,
];

export const salesEvents = [SaleDrafted, SaleEdited, ...fulfilmentEvents];
