import { Posting } from '../lots/posting.ts';
import { documentIn, tradeEvent } from '../trade/trade-event.ts';
import { Notes, Nullable } from '../values/fields.ts';
import { Sales, SalesReturns } from './documents.ts';
import { recordGoodsOut } from './goods-out.ts';

const theSale = documentIn('sale', Sales);
const salePosting = { sale: Sales.Changed, notes: Nullable(Notes), posting: Posting };

export const SaleDrafted = tradeEvent({
  type: 'SaleDrafted',
  action: 'created',
  description: 'A sale was drafted.',
  fields: { sale: Sales.Opened },
  answer: theSale,
});

export const SaleEdited = tradeEvent({
  type: 'SaleEdited',
  action: 'updated',
  description: 'A sale with no allocations was changed.',
  fields: { sale: Sales.Changed },
  answer: theSale,
});

export const SaleAllocated = tradeEvent({
  type: 'SaleAllocated',
  action: 'allocated',
  description: "Lots were reserved for a sale's lines.",
  fields: salePosting,
  answer: theSale,
});

export const SaleDeallocated = tradeEvent({
  type: 'SaleDeallocated',
  action: 'deallocated',
  description: 'What a sale still reserved was freed.',
  fields: salePosting,
  answer: theSale,
});

export const SalePicked = tradeEvent({
  type: 'SalePicked',
  action: 'picked',
  description: 'Reserved goods left their lots for the customer.',
  fields: salePosting,
  evolve: (state, { data }) => recordGoodsOut(state, data.sale, data.posting.date),
  answer: theSale,
});

export const SaleCancelled = tradeEvent({
  type: 'SaleCancelled',
  action: 'cancelled',
  description: 'What was not yet picked of a sale was ended.',
  fields: salePosting,
  answer: theSale,
});

export const SaleReturned = tradeEvent({
  type: 'SaleReturned',
  action: 'returned',
  description: 'A customer brought goods back, to be restocked or scrapped.',
  fields: { sales_return: SalesReturns.Opened, sale: Sales.Changed, posting: Posting },
  evolve: (state, { data }) => recordGoodsOut(state, data.sale, data.posting.date),
  answer: documentIn('sales_return', SalesReturns),
});

export const salesEvents = [
  SaleDrafted,
  SaleEdited,
  SaleAllocated,
  SaleDeallocated,
  SalePicked,
  SaleCancelled,
  SaleReturned,
];
