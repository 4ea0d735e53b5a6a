import { Shape } from '@gudang/domain/values/fields';
import { Dashboard, dashboardReads, readDashboard } from '@gudang/projections/reports/dashboard';
import { filterSchemas } from '@gudang/projections/reports/filters';
import { PAGING } from '@gudang/projections/reports/paging';
import {
  MovementPeriod,
  movementReport,
  readStockMovement,
  StockMovementAnswer,
} from '@gudang/projections/reports/products/movements';
import {
  InventoryValueAnswer,
  readInventoryValue,
  readStock,
  StockAnswer,
  stockReport,
  valueReport,
} from '@gudang/projections/reports/products/stock';
import type { Report } from '@gudang/projections/reports/report';
import { TABLE_REPORTS } from '@gudang/projections/reports/reports';
import { readTable, tableSchema } from '@gudang/projections/reports/table';
import { pascalCase } from '../description/names.ts';
import { type Feature, type Route, route } from '../http/route.ts';
import { exportRoute } from './export-route.ts';

function reading({
  title,
  access,
  reads,
  filters,
}: Report): Pick<Route, 'method' | 'summary' | 'access' | 'reads' | 'refuses'> {
  return {
    method: 'GET',
    summary: title,
    access,
    reads,
    refuses: ['PAYLOAD_TOO_LARGE', ...(filters.sales_id ? ['NOT_FOUND' as const] : [])],
  };
}

function tableRoute(name: string, report: Report): Route {
  const response = tableSchema(report);
  return route({
    ...reading(report),
    url: `/reports/${name}`,
    query: Shape({ ...filterSchemas(report.filters), ...PAGING }),
    response,
    schemas: { [`${pascalCase(name)}Report`]: response },
    handle: (call, { query }) => readTable(call, report, query),
  });
}

export const reports: Feature = {
  tag: 'Reports',
  description: 'Stock, value, trade and accounts, now or as they were, as JSON or as files.',
  schemas: {
    Dashboard,
    StockReport: StockAnswer,
    InventoryValueReport: InventoryValueAnswer,
    StockMovementReport: StockMovementAnswer,
  },
  routes: [
    route({
      method: 'GET',
      url: '/dashboard/summary',
      summary: 'Totals, stock alerts and recent activity',
      access: 'products:read',
      reads: dashboardReads,
      response: Dashboard,
      handle: (call) => readDashboard(call),
    }),
    route({
      ...reading(stockReport),
      url: '/reports/stock',
      query: Shape({ ...filterSchemas(stockReport.filters), ...PAGING }),
      response: StockAnswer,
      handle: (call, { query }) => readStock(call, query),
    }),
    route({
      ...reading(valueReport),
      url: '/reports/inventory-value',
      query: Shape({ ...filterSchemas(valueReport.filters), ...PAGING }),
      response: InventoryValueAnswer,
      handle: (call, { query }) => readInventoryValue(call, query),
    }),
    route({
      ...reading(movementReport),
      url: '/reports/stock-movement',
      query: Shape({ ...filterSchemas(movementReport.filters), ...MovementPeriod.properties }),
      response: StockMovementAnswer,
      handle: (call, { query }) => readStockMovement(call, query),
    }),
    ...Object.entries(TABLE_REPORTS).map(([name, report]) => tableRoute(name, report)),
    exportRoute,
  ],
};
