import { PackedAs } from '@gudang/domain/products/naming';
import { moveStock, moveStockBatch } from '@gudang/domain/stock/move';
import { AdjustmentRequest, BatchRequest, StockInRequest, StockRequest } from '@gudang/domain/stock/movement';
import { Shape } from '@gudang/domain/values/fields';
import { productsProjection } from '@gudang/projections/products/projection';
import { PageOf } from '@gudang/projections/queries/list';
import { Balances, productBalances } from '@gudang/projections/stock/balances';
import { stockProjection } from '@gudang/projections/stock/projection';
import { historyList, listHistory, productHistory } from '@gudang/projections/stock/queries';
import { HistoryEntry, MovementResource, ProductHistory } from '@gudang/projections/stock/schemas';
import Type from 'typebox';
import { type Feature, route } from '../http/route.ts';
import { transferRoutes } from '../transfers/routes.ts';
import { MOVING_PRODUCTS, TAKING_PRODUCTS } from './refusals.ts';

const movement = { method: 'POST', access: 'stock:write', status: 201, response: MovementResource } as const;

const history = {
  method: 'GET',
  access: 'stock:read',
  reads: [stockProjection, productsProjection],
  query: historyList.query,
} as const;

export const stock: Feature = {
  tag: 'Stock',
  description:
    'Movements of products: in, out, adjustments and transfers between warehouses. Stock never goes below zero.',
  schemas: {
    StockMovement: MovementResource,
    StockHistoryEntry: HistoryEntry,
    ProductHistory,
    PackedAs,
    Balances,
  },
  routes: [
    route({
      ...movement,
      url: '/stock/in',
      summary: 'Record stock coming in',
      refuses: MOVING_PRODUCTS,
      body: StockInRequest,
      handle: (call, { body }) => call.execute(moveStock({ type: 'in', ...body })),
    }),
    route({
      ...movement,
      url: '/stock/out',
      summary: 'Record stock going out',
      refuses: TAKING_PRODUCTS,
      body: StockRequest,
      handle: (call, { body }) => call.execute(moveStock({ type: 'out', ...body })),
    }),
    route({
      ...movement,
      url: '/stock/adjustment',
      summary: 'Correct the stock, up or down',
      refuses: TAKING_PRODUCTS,
      body: AdjustmentRequest,
      handle: (call, { body }) => call.execute(moveStock({ type: 'adjustment', ...body })),
    }),
    route({
      ...movement,
      url: '/stock/batch',
      summary: 'Record up to 2,000 movements in order, all or none',
      refuses: TAKING_PRODUCTS,
      body: BatchRequest,
      resource: Shape({ movements: Type.Array(MovementResource) }),
      response: Shape({ data: Type.Array(MovementResource) }),
      handle: async (call, { body }) => ({ data: await call.execute(moveStockBatch(body)) }),
    }),
    route({
      ...history,
      url: '/stock/history',
      summary: 'List the movements of all products',
      response: PageOf(HistoryEntry),
      handle: (call, { query }) => listHistory(call, query),
    }),
    route({
      ...history,
      url: '/stock/history/:id',
      summary: "List one product's movements",
      response: ProductHistory,
      handle: (call, { params, query }) => productHistory(call, params.id, query),
    }),
    route({
      method: 'GET',
      url: '/products/:id/balances',
      summary: "A product's stock at the end of each day on which it moved",
      access: 'stock:read',
      reads: history.reads,
      response: Balances,
      handle: (call, { params }) => productBalances(call, params.id),
    }),
    ...transferRoutes,
  ],
};
