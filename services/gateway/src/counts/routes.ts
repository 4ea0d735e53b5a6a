import { CountRequest, cancelCount, postCount, recordCount } from '@gudang/domain/counts/count';
import { StockCounts } from '@gudang/domain/counts/documents';
import { Remark } from '@gudang/domain/trade/remark';
import { stockCountList } from '@gudang/projections/counts/lists';
import { action } from '../http/action.ts';
import type { Route } from '../http/route.ts';
import { TAKING_FROM_LOTS } from '../lots/refusals.ts';
import { MOVING_PRODUCTS, TAKING_PRODUCTS } from '../stock/refusals.ts';
import { countSheetRoute } from '../trade/print-routes.ts';
import { documentRoutes } from '../trade/routes.ts';

const counting = { access: 'stock:count', body: Remark, response: StockCounts.View } as const;

export const countRoutes: Route[] = [
  ...documentRoutes('/stock-counts', stockCountList, 'stock:read'),
  countSheetRoute,
  action(
    {
      ...counting,
      url: '/stock-counts',
      summary: 'Record a count against the books',
      refuses: MOVING_PRODUCTS,
      body: CountRequest,
    },
    recordCount,
  ),
  action(
    {
      ...counting,
      url: '/stock-counts/:id/post',
      summary: "Book a count's differences",
      refuses: [...TAKING_PRODUCTS, ...TAKING_FROM_LOTS],
    },
    postCount,
  ),
  action(
    { ...counting, url: '/stock-counts/:id/cancel', summary: 'Drop a count', refuses: ['INVALID_STATE'] },
    cancelCount,
  ),
];
