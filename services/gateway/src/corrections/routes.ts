import {
  ClosedPeriod,
  CloseRequest,
  closedPeriodOf,
  closePeriod,
  ReopenRequest,
  reopenPeriod,
} from '@gudang/domain/corrections/periods';
import { type Reversal, ReversalRequest } from '@gudang/domain/corrections/reversal';
import { reverseLotMovement } from '@gudang/domain/corrections/reverse-lot-movement';
import { CountRequest, cancelCount, postCount, recordCount } from '@gudang/domain/counts/count';
import { StockCounts } from '@gudang/domain/counts/documents';
import type { Command } from '@gudang/domain/kernel/command';
import { Adjustments } from '@gudang/domain/lots/documents';
import { reverseAdjustment, reverseSort } from '@gudang/domain/lots/reverse';
import { Receipts } from '@gudang/domain/purchasing/documents';
import { reverseReceipt } from '@gudang/domain/purchasing/reverse';
import { reverseStockMovement } from '@gudang/domain/stock/reverse';
import { Remark } from '@gudang/domain/trade/remark';
import { journalOf } from '@gudang/journal/names';
import { lotsProjection } from '@gudang/projections/lots/projection';
import { stockProjection } from '@gudang/projections/stock/projection';
import type { TSchema } from 'typebox';
import { action } from '../http/action.ts';
import { type Feature, type Route, route } from '../http/route.ts';
import { documentRoutes } from '../lots/document-routes.ts';
import { ReversedMovement, reversedMovement } from '../lots/lot-queries.ts';
import { SortingSession } from '../lots/lot-routes.ts';
import { MovementResource } from '../stock/schemas.ts';
import { entryOf } from './entries.ts';

const reversing = {
  method: 'POST',
  access: 'lots:write',
  reads: [lotsProjection],
  body: ReversalRequest,
} as const;

function documentReversal(
  base: string,
  summary: string,
  response: TSchema,
  command: (request: Reversal) => Command<{ lines: unknown }>,
): Route {
  return route({
    ...reversing,
    url: `${base}/:id/reverse` as '/kind/:id/reverse',
    summary,
    response,
    async handle(call, { params: { id }, body }) {
      const entry = await entryOf(call, 'lot_movements', { reference_id: id });
      const document = await call.execute(command({ ...body, id, entry }));
      return { ...document, results: document.lines };
    },
  });
}

function movementReversal(url: string): Route {
  return route({
    ...reversing,
    url: url as '/lots/:lot_id/movements/:id/reverse',
    summary: 'Reverse a lot movement, with the others of its transfer, regrade, merge or sort',
    response: ReversedMovement,
    async handle(call, { params, body }) {
      const entry = await entryOf(call, 'lot_movements', params);
      await call.execute(reverseLotMovement({ ...body, id: params.id, entry }));
      await call.awaitReadModels([lotsProjection], 'fresh');
      return reversedMovement(call, params.id);
    },
  });
}

const counting = { access: 'stock:count', body: Remark, response: StockCounts.View } as const;

export const corrections: Feature = {
  tag: 'Reversals, counts and periods',
  routes: [
    route({
      ...reversing,
      url: '/stock/transactions/:id/reverse',
      summary: 'Record the exact opposite of a movement',
      access: 'stock:write',
      reads: [stockProjection],
      status: 201,
      response: MovementResource,
      handle: async (call, { params, body }) =>
        call.execute(
          reverseStockMovement({ ...body, ...params, entry: await entryOf(call, 'stock_movements', params) }),
        ),
    }),
    documentReversal('/receipts', 'Take back the lots of a finalized receipt', Receipts.View, reverseReceipt),
    documentReversal(
      '/sorting-sessions',
      'Put sorted goods back in their source',
      SortingSession,
      reverseSort,
    ),
    documentReversal('/stock-adjustments', 'Undo an adjustment', Adjustments.View, reverseAdjustment),
    movementReversal('/lot-movements/:id/reverse'),
    movementReversal('/lots/:lot_id/movements/:id/reverse'),

    ...documentRoutes('/stock-counts', StockCounts, 'stock:read'),
    action(
      { ...counting, url: '/stock-counts', summary: 'Record a count against the books', body: CountRequest },
      recordCount,
    ),
    action({ ...counting, url: '/stock-counts/:id/post', summary: "Book a count's differences" }, postCount),
    action({ ...counting, url: '/stock-counts/:id/cancel', summary: 'Drop a count' }, cancelCount),

    route({
      method: 'GET',
      url: '/periods',
      summary: 'The last day that is closed',
      access: 'signed-in',
      response: ClosedPeriod,
      handle: (call) => call.readState(journalOf(call.tenant_id), closedPeriodOf),
    }),
    route({
      method: 'POST',
      url: '/periods/close',
      summary: 'Refuse entries dated up to a day',
      access: 'periods:close',
      body: CloseRequest,
      response: ClosedPeriod,
      handle: (call, { body }) => call.execute(closePeriod(body)),
    }),
    route({
      method: 'POST',
      url: '/periods/reopen',
      summary: 'Open closed days again',
      access: 'periods:reopen',
      body: ReopenRequest,
      response: ClosedPeriod,
      handle: (call, { body }) => call.execute(reopenPeriod(body)),
    }),
  ],
};
