import { journalEntries } from './accounts/journal-entries.ts';
import { valueLedger } from './accounts/ledger.ts';
import { rollForward } from './accounts/roll-forward.ts';
import { margins } from './lots/margins.ts';
import { purchases } from './lots/purchases.ts';
import { sales } from './lots/sales.ts';
import { shrinkage } from './lots/shrinkage.ts';
import { stockLots } from './lots/stock-lots.ts';
import { stockSummary } from './lots/stock-summary.ts';
import { supplierQuality } from './lots/supplier-quality.ts';
import { traceability } from './lots/traceability.ts';
import { ageing } from './planning/ageing.ts';
import { countVariances } from './planning/count-variances.ts';
import { reorder } from './planning/reorder.ts';
import { movementReport } from './products/movements.ts';
import { productsExport } from './products/products.ts';
import { stockReport, valueReport } from './products/stock.ts';
import { stockByWarehouse } from './products/stock-by-warehouse.ts';
import { assetsExport } from './records/assets.ts';
import { auditExport } from './records/audit-log.ts';
import { loans } from './records/loans.ts';
import type { Report } from './report.ts';

/** Each of these gets a route, `/reports/<name>`, and can be exported. */
export const TABLE_REPORTS: Record<string, Report> = {
  'stock-by-warehouse': stockByWarehouse,
  'stock-summary': stockSummary,
  'stock-lots': stockLots,
  'supplier-quality': supplierQuality,
  purchases,
  sales,
  margins,
  shrinkage,
  traceability,
  'roll-forward': rollForward,
  ledger: valueLedger,
  'journal-entries': journalEntries,
  loans,
  ageing,
  'count-variances': countVariances,
  reorder,
};

/** By the `type` of an export. The product reports' JSON has shapes of its own, and the last three have none. */
export const EXPORTED_REPORTS: Record<string, Report> = {
  stock: stockReport,
  movement: movementReport,
  'stock-movement': movementReport,
  'inventory-value': valueReport,
  ...TABLE_REPORTS,
  products: productsExport,
  assets: assetsExport,
  'audit-logs': auditExport,
};
