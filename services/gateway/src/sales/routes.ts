import { AllocationRequest, allocateSale, cancelSale, deallocateSale } from '@gudang/domain/sales/allocate';
import { AutoAllocationRequest, autoAllocateSale } from '@gudang/domain/sales/auto-allocate';
import { Sales, SalesReturns } from '@gudang/domain/sales/documents';
import { editSale, SaleEdit } from '@gudang/domain/sales/edit';
import { PickingRequest, pickSale } from '@gudang/domain/sales/pick';
import { returnFromCustomer, SalesReturnRequest } from '@gudang/domain/sales/returns';
import { draftSale, SaleRequest } from '@gudang/domain/sales/sale';
import { Remark } from '@gudang/domain/trade/remark';
import { saleList, salesReturnList } from '@gudang/projections/sales/lists';
import { action } from '../http/action.ts';
import type { Feature } from '../http/route.ts';
import { TAKING_FROM_LOTS } from '../lots/refusals.ts';
import { MOVING_PRODUCTS, TAKING_PRODUCTS } from '../stock/refusals.ts';
import { deliveryNoteRoute } from '../trade/print-routes.ts';
import { documentRoutes } from '../trade/routes.ts';

const selling = { access: 'sales:write', response: Sales.View } as const;

export const sales: Feature = {
  tag: 'Sales',
  description: "Sales of lots and products: drafting, allocating, picking, and customers' returns.",
  routes: [
    ...documentRoutes('/sales', saleList, 'sales:read'),
    deliveryNoteRoute,
    action(
      {
        ...selling,
        url: '/sales',
        summary: 'Draft a sale',
        refuses: ['DUPLICATE_ENTRY', 'ARCHIVED_PRODUCT', 'INVALID_STATE', 'PERIOD_CLOSED'],
        body: SaleRequest,
      },
      draftSale,
    ),
    action(
      {
        ...selling,
        method: 'PUT',
        url: '/sales/:id',
        summary: 'Change a sale; a line that is sent back with its `id` is kept',
        refuses: ['DUPLICATE_ENTRY', 'ARCHIVED_PRODUCT', 'INVALID_STATE', 'PERIOD_CLOSED'],
        body: SaleEdit,
      },
      editSale,
    ),
    action(
      {
        ...selling,
        url: '/sales/:id/allocate',
        summary: "Reserve chosen lots or shelves, in place of these lines' reservations",
        refuses: [
          'INSUFFICIENT_STOCK',
          'ARCHIVED_PRODUCT',
          'INVALID_STATE',
          'LOT_ON_HOLD',
          'LOT_CLOSED',
          'LOT_EXPIRED',
        ],
        body: AllocationRequest,
      },
      allocateSale,
    ),
    action(
      {
        ...selling,
        url: '/sales/:id/auto-allocate',
        summary: 'Reserve goods for all lines, lots by FIFO or FEFO',
        refuses: ['INSUFFICIENT_STOCK', 'ARCHIVED_PRODUCT', 'INVALID_STATE'],
        body: AutoAllocationRequest,
      },
      autoAllocateSale,
    ),
    action(
      {
        ...selling,
        url: '/sales/:id/confirm-picking',
        summary: 'Take reserved goods out of stock',
        refuses: [...TAKING_PRODUCTS, ...TAKING_FROM_LOTS, 'LOT_ON_HOLD', 'LOT_EXPIRED'],
        access: 'sales:pick',
        body: PickingRequest,
      },
      pickSale,
    ),
    action(
      {
        ...selling,
        url: '/sales/:id/deallocate',
        summary: 'Free what is still reserved',
        refuses: ['INVALID_STATE'],
        body: Remark,
      },
      deallocateSale,
    ),
    action(
      {
        ...selling,
        url: '/sales/:id/cancel',
        summary: 'End what is not yet picked',
        refuses: ['INVALID_STATE'],
        body: Remark,
      },
      cancelSale,
    ),
    ...documentRoutes('/sales-returns', salesReturnList, 'sales:read'),
    action(
      {
        ...selling,
        url: '/sales-returns',
        summary: 'Take goods back from a customer',
        refuses: MOVING_PRODUCTS,
        body: SalesReturnRequest,
        response: SalesReturns.View,
      },
      returnFromCustomer,
    ),
  ],
};
