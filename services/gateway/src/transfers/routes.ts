import { StockTransfers } from '@gudang/domain/transfers/documents';
import {
  ArrivalRequest,
  cancelTransfer,
  receiveTransfer,
  StockTransferRequest,
  transferStock,
} from '@gudang/domain/transfers/transfer';
import { stockTransferList } from '@gudang/projections/transfers/lists';
import { action } from '../http/action.ts';
import type { Route } from '../http/route.ts';
import { TAKING_PRODUCTS } from '../stock/refusals.ts';
import { documentRoutes } from '../trade/routes.ts';

const moving = {
  access: 'stock:write',
  or_access: 'lots:transfer',
  body: ArrivalRequest,
  schemas: { ArrivalRequest },
  response: StockTransfers.View,
} as const;

export const transferRoutes: Route[] = [
  ...documentRoutes('/stock/transfers', stockTransferList, 'stock:read'),
  action(
    {
      ...moving,
      url: '/stock/transfers',
      summary: 'Move products to a warehouse',
      refuses: TAKING_PRODUCTS,
      body: StockTransferRequest,
    },
    transferStock,
  ),
  action(
    {
      ...moving,
      url: '/stock/transfers/:id/receive',
      summary: 'Receive goods that are in transit',
      refuses: ['INVALID_STATE', 'PERIOD_CLOSED'],
    },
    receiveTransfer,
  ),
  action(
    {
      ...moving,
      url: '/stock/transfers/:id/cancel',
      summary: 'Put goods in transit back',
      refuses: ['INVALID_STATE', 'PERIOD_CLOSED'],
    },
    cancelTransfer,
  ),
];
