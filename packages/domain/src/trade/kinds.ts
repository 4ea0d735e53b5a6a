import { CostCorrections } from '../costing/documents.ts';
import { StockCounts } from '../counts/documents.ts';
import { Adjustments, SortingSessions } from '../lots/documents.ts';
import { PurchaseReturns, Purchases, Receipts } from '../purchasing/documents.ts';
import { Sales, SalesReturns } from '../sales/documents.ts';
import { StockTransfers } from '../transfers/documents.ts';
import type { DocumentKind } from './document.ts';

export const documentKinds: readonly DocumentKind[] = [
  Purchases,
  Receipts,
  SortingSessions,
  Adjustments,
  Sales,
  SalesReturns,
  PurchaseReturns,
  StockCounts,
  StockTransfers,
  CostCorrections,
];
