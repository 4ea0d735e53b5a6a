import { type Reversal, ReversalRequest } from '@gudang/domain/corrections/reversal';
import { reverseLotMovement } from '@gudang/domain/corrections/reverse-lot-movement';
import type { Command } from '@gudang/domain/kernel/command';
import { Adjustments } from '@gudang/domain/lots/documents';
import { reverseAdjustment, reverseSort } from '@gudang/domain/lots/reverse';
import { Receipts } from '@gudang/domain/purchasing/documents';
import { reverseReceipt } from '@gudang/domain/purchasing/reverse';
import { reverseStockMovement } from '@gudang/domain/stock/reverse';
import { ReversedMovement, reversedMovement } from '@gudang/projections/lots/movement-queries';
import { lotsProjection } from '@gudang/projections/lots/projection';
import { lotReads } from '@gudang/projections/lots/reads';
import { stockProjection } from '@gudang/projections/stock/projection';
import { MovementResource } from '@gudang/projections/stock/schemas';
import { WithPostingDate, withResults } from '@gudang/projections/trade/schemas';
import type { TSchema } from 'typebox';
import { type Route, route } from '../http/route.ts';
import { TAKING_FROM_LOTS } from '../lots/refusals.ts';
import { SortingSession } from '../lots/sorting-session.ts';
import { TAKING_PRODUCTS } from '../stock/refusals.ts';
import { entryOf } from './entries.ts';

const ReversedLotMovement = WithPostingDate(ReversedMovement);

const reversing = {
  method: 'POST',
  access: 'lots:write',
  reads: [lotsProjection],
  body: ReversalRequest,
  refuses: [...TAKING_FROM_LOTS, 'LOT_ON_HOLD'],
} as const;

function documentReversal(
  base: string,
  summary: string,
  response: TSchema,
  command: (request: Reversal) => Command<{ lines: unknown }>,
): Route {
  return route({
    ...reversing,
    url: `${base}/:id/reverse`,
    summary,
    response,
    async handle(call, { params: { id }, body }) {
      const entry = await entryOf(call, 'lot_movements', { reference_id: id });
      const document = await call.execute(command({ ...body, id, entry }));
      return withResults(document);
    },
  });
}

/** The movement must match every id in the path, and so its lot's where the path has one. */
function movementReversal(url: `${string}/:id/reverse`): Route {
  return route({
    ...reversing,
    url,
    summary: 'Reverse a lot movement, with the others of its transfer, regrade, merge or sort',
    refuses: [...reversing.refuses, ...TAKING_PRODUCTS],
    response: ReversedLotMovement,
    schemas: { ReversedLotMovement },
    async handle(call, { params, body }) {
      const entry = await entryOf(call, 'lot_movements', params);
      const { posting_date } = await call.execute(reverseLotMovement({ ...body, id: params.id, entry }));
      const reversed = await call.inSnapshot(lotReads, () => reversedMovement(call, params.id));
      return { ...reversed, posting_date };
    },
  });
}

export const reversalRoutes: Route[] = [
  route({
    ...reversing,
    url: '/stock/transactions/:id/reverse',
    summary: 'Record the exact opposite of a movement',
    refuses: TAKING_PRODUCTS,
    access: 'stock:write',
    reads: [stockProjection],
    status: 201,
    response: MovementResource,
    async handle(call, { params, body }) {
      const entry = await entryOf(call, 'stock_movements', params);
      return call.execute(reverseStockMovement({ ...body, ...params, entry }));
    },
  }),
  {
    ...documentReversal(
      '/receipts',
      'Take back the lots of a finalized receipt',
      Receipts.View,
      reverseReceipt,
    ),
    refuses: [...TAKING_FROM_LOTS, ...TAKING_PRODUCTS],
  },
  documentReversal('/sorting-sessions', 'Put sorted goods back in their source', SortingSession, reverseSort),
  documentReversal('/stock-adjustments', 'Undo an adjustment', Adjustments.View, reverseAdjustment),
  movementReversal('/lot-movements/:id/reverse'),
  movementReversal('/lots/:lot_id/movements/:id/reverse'),
];
