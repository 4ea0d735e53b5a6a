import { Customers, Suppliers } from '../master-data/kinds.ts';
import type { ImportKind } from './import-kind.ts';
import { lotImport } from './opening-balances.ts';
import { stockImport } from './opening-stock.ts';
import { assetImport, partyImport, productImport } from './records.ts';

export const IMPORT_KINDS: Record<string, ImportKind> = {
  products: productImport,
  stock: stockImport,
  assets: assetImport,
  suppliers: partyImport(Suppliers, 'suppliers:write'),
  customers: partyImport(Customers, 'customers:write'),
  lots: lotImport,
};
