import { AdjustmentRequest, adjustLot } from '@gudang/domain/lots/adjust';
import { CorrectionRequest, correctLot } from '@gudang/domain/lots/correct';
import { Adjustments } from '@gudang/domain/lots/documents';
import { holdLot, recallLot, releaseLot } from '@gudang/domain/lots/hold';
import { LotLabelRequest, printLotLabel } from '@gudang/domain/lots/label';
import { MergeRequest, mergeLots } from '@gudang/domain/lots/merge';
import { RegradeRequest, regradeLot } from '@gudang/domain/lots/regrade';
import { SortRequest, sortLot } from '@gudang/domain/lots/sort';
import { TransferRequest, transferLot } from '@gudang/domain/lots/transfer';
import { LotView } from '@gudang/domain/lots/view';
import { Remark } from '@gudang/domain/trade/remark';
import { Shape, Text } from '@gudang/domain/values/fields';
import { adjustmentList, sortingSessionList } from '@gudang/projections/lots/lists';
import {
  LotMovementResource,
  listLotMovements,
  lotMovementList,
} from '@gudang/projections/lots/movement-queries';
import { getLot, listLots, lotList, lotRow } from '@gudang/projections/lots/queries';
import { lotReads } from '@gudang/projections/lots/reads';
import { Recall, recallOf } from '@gudang/projections/lots/recall';
import { Trace, TracedSale } from '@gudang/projections/lots/trace';
import { PageOf } from '@gudang/projections/queries/list';
import { Balances, lotBalances } from '@gudang/projections/stock/balances';
import { WithPostingDate, withResults } from '@gudang/projections/trade/schemas';
import { action } from '../http/action.ts';
import { type Feature, route } from '../http/route.ts';
import { labelRoutes } from '../labels/routes.ts';
import { documentRoutes } from '../trade/routes.ts';
import { TAKING_FROM_LOTS } from './refusals.ts';
import { SortingSession } from './sorting-session.ts';
import { traceRoute } from './trace-route.ts';

const MergedLot = WithPostingDate(LotView);
const Split = WithPostingDate(Shape({ source_lot: LotView, lot: LotView }));

const reading = { method: 'GET', access: 'lots:read', reads: lotReads } as const;
const managing = { access: 'lots:write', response: LotView } as const;

export const lots: Feature = {
  tag: 'Lots',
  description:
    'Traceable quantities with one origin and one cost: their movements, sorting, holds, genealogy and recall.',
  schemas: {
    Lot: LotView,
    LotMovement: LotMovementResource,
    LotSplit: Split,
    MergedLot,
    LotTrace: Trace,
    TracedSale,
    Recall,
  },
  routes: [
    route({
      ...reading,
      url: '/lots',
      summary: 'List lots',
      query: lotList.query,
      response: PageOf(LotView),
      handle: (call, { query }) => listLots(call, query),
    }),
    route({
      ...reading,
      url: '/lots/:id',
      summary: 'Get a lot',
      is_lookup: true,
      response: LotView,
      handle: (call, { params }) => getLot(call, params.id),
    }),
    route({
      ...reading,
      url: '/lots/:id/movements',
      summary: "List every change in a lot's quantity or value",
      query: lotMovementList.query,
      response: PageOf(LotMovementResource),
      handle: (call, { params, query }) => listLotMovements(call, params.id, query),
    }),
    route({
      ...reading,
      url: '/lots/:id/balances',
      summary: "A lot's quantity at the end of each day on which it moved",
      response: Balances,
      handle: (call, { params }) => lotBalances(call, params.id),
    }),
    traceRoute,
    route({
      ...reading,
      url: '/lots/:id/recall',
      summary: 'Where all that came from a lot is now, who has it, and the mass balance',
      response: Recall,
      handle: (call, { params }) => recallOf(call, params.id),
    }),
    route({
      ...managing,
      method: 'POST',
      url: '/lots/:id/recall',
      summary: 'Hold a lot and all that came from it, in one step',
      body: Shape({ ...Remark.properties, reason: Text(1, 2000) }),
      response: Recall,
      async handle(call, { params, body }) {
        await call.execute(recallLot({ ...params, ...body }));
        return call.inSnapshot(lotReads, () => recallOf(call, params.id));
      },
    }),
    action(
      {
        ...managing,
        url: '/lots/:id/hold',
        summary: 'Put a lot on hold',
        refuses: ['INVALID_STATE', 'LOT_CLOSED'],
        body: Remark,
      },
      holdLot,
    ),
    action(
      {
        ...managing,
        url: '/lots/:id/release',
        summary: 'Take a lot off hold',
        refuses: ['INVALID_STATE', 'LOT_CLOSED'],
        body: Remark,
      },
      releaseLot,
    ),
    action(
      {
        ...managing,
        url: '/lots/:id/correct',
        summary: "Mend a lot's expiry date or supplier's lot number, and its descendants'",
        body: CorrectionRequest,
      },
      correctLot,
    ),
    action(
      {
        ...managing,
        url: '/lots/merge',
        summary: 'Merge whole lots into a new one',
        refuses: [...TAKING_FROM_LOTS, 'LOT_ON_HOLD'],
        body: MergeRequest,
        response: MergedLot,
      },
      mergeLots,
    ),
    action(
      {
        url: '/lots/:id/transfer',
        summary: 'Move a lot or a part of it',
        refuses: TAKING_FROM_LOTS,
        access: 'lots:transfer',
        body: TransferRequest,
        response: Split,
      },
      transferLot,
    ),
    action(
      {
        url: '/lots/:id/regrade',
        summary: 'Give a lot, or a part of it, another grade',
        refuses: TAKING_FROM_LOTS,
        access: 'lots:sort',
        body: RegradeRequest,
        response: Split,
      },
      regradeLot,
    ),
    ...labelRoutes({
      base: '/lots',
      command: printLotLabel,
      body: LotLabelRequest,
      print: 'labels:print',
      read: 'lots:read',
      reads: lotReads,
      find: lotRow,
    }),
    ...documentRoutes('/sorting-sessions', sortingSessionList, 'lots:read', SortingSession),
    route({
      method: 'POST',
      url: '/sorting-sessions',
      summary: 'Sort a lot into grades',
      refuses: [...TAKING_FROM_LOTS, 'LOT_ON_HOLD'],
      access: 'lots:sort',
      body: SortRequest,
      status: 201,
      response: SortingSession,
      handle: (call, { body }) =>
        call.execute(sortLot({ ...body, may_revalue: call.may('lots:write') })).then(withResults),
    }),
    ...documentRoutes('/stock-adjustments', adjustmentList, 'lots:read'),
    action(
      {
        ...managing,
        url: '/stock-adjustments',
        summary: "Correct a lot's quantity",
        refuses: TAKING_FROM_LOTS,
        body: AdjustmentRequest,
        response: Adjustments.View,
      },
      adjustLot,
    ),
  ],
};
