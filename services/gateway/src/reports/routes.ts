import type { Feature } from '../http/route.ts';
import { exportRoute } from './export.ts';
import { shrinkage, stockLots, stockSummary } from './lot-stock-reports.ts';
import { supplierQuality, traceability } from './origin-reports.ts';
import { movementReport, productsExport, stockReport, valueReport } from './product-reports.ts';
import { productReportRoutes } from './product-routes.ts';
import { assetsExport, auditExport, loans } from './record-reports.ts';
import { tableRoute } from './table-routes.ts';
import { margins, purchases, sales } from './trade-reports.ts';

const tables = {
  'stock-summary': stockSummary,
  'stock-lots': stockLots,
  'supplier-quality': supplierQuality,
  ...{ purchases, sales, margins, shrinkage, traceability, loans },
};

export const reports: Feature = {
  tag: 'Reports',
  routes: [
    ...productReportRoutes,
    ...Object.entries(tables).map(([name, report]) => tableRoute(name, report)),
    exportRoute({
      ...{
        stock: stockReport,
        movement: movementReport,
        'stock-movement': movementReport,
        'inventory-value': valueReport,
      },
      ...{ ...tables, products: productsExport, assets: assetsExport, 'audit-logs': auditExport },
    }),
  ],
};
