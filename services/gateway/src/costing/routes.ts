import { ReversalRequest } from '@gudang/domain/corrections/reversal';
import { CostsRequest, correctCosts, reverseCostCorrection } from '@gudang/domain/costing/correct-costs';
import { CostCorrections } from '@gudang/domain/costing/documents';
import { RevaluationRequest, revalueProduct } from '@gudang/domain/costing/revalue';
import { costCorrectionList } from '@gudang/projections/costing/lists';
import { ProductResource } from '@gudang/projections/products/schemas';
import { action } from '../http/action.ts';
import { type Feature, route } from '../http/route.ts';
import { productResource } from '../products/schemas.ts';
import { documentRoutes } from '../trade/routes.ts';

const correcting = { access: 'purchases:write', response: CostCorrections.View } as const;

export const costing: Feature = {
  tag: 'Costs',
  description: "Late prices and charges on receipts, and revaluing a product's stock.",
  schemas: { ReversalRequest },
  routes: [
    action(
      {
        ...correcting,
        url: '/receipts/:id/costs',
        summary: "Correct a receipt's prices, or add charges",
        refuses: ['INVALID_STATE', 'PERIOD_CLOSED'],
        body: CostsRequest,
      },
      correctCosts,
    ),
    ...documentRoutes('/cost-corrections', costCorrectionList, 'purchases:read'),
    action(
      {
        ...correcting,
        url: '/cost-corrections/:id/reverse',
        summary: 'Book the opposite of a cost correction',
        refuses: ['INVALID_STATE', 'PERIOD_CLOSED'],
        body: ReversalRequest,
      },
      reverseCostCorrection,
    ),
    route({
      method: 'POST',
      url: '/products/:id/revalue',
      summary: "Write a product's stock up or down",
      refuses: ['PERIOD_CLOSED'],
      access: 'stock:write',
      body: RevaluationRequest,
      response: ProductResource,
      handle: async (call, { params, body }) =>
        productResource(call, await call.execute(revalueProduct({ ...body, ...params }))),
    }),
  ],
};
