import { Posting } from '../lots/posting.ts';
import { theDocument, tradeEvent } from '../trade/trade-event.ts';
import { Notes, Nullable } from '../values/fields.ts';
import { Sales, SalesReturns } from './documents.ts';

const posting = Posting;
const notes = Nullable(Notes);
const theSale = theDocument(Sales);
const ofSale = { sale: Sales.Changed, notes, posting };

export const salesEvents = {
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
};
