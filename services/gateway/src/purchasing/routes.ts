import { LotView } from '@gudang/domain/lots/view';
import { type Purchase, PurchaseReturns, Purchases, Receipts } from '@gudang/domain/purchasing/documents';
import { editPurchase, PurchaseEdit } from '@gudang/domain/purchasing/edit';
import type { ReceivedLots } from '@gudang/domain/purchasing/events';
import { PurchaseWarning } from '@gudang/domain/purchasing/lookups';
import {
  cancelPurchase,
  draftPurchase,
  PurchaseRequest,
  submitPurchase,
} from '@gudang/domain/purchasing/purchase';
import { cancelReceipt, draftReceipt, generateLots, ReceiptRequest } from '@gudang/domain/purchasing/receive';
import { PurchaseReturnRequest, returnToSupplier } from '@gudang/domain/purchasing/returns';
import { Remark } from '@gudang/domain/trade/remark';
import { Id, Shape } from '@gudang/domain/values/fields';
import { purchaseList, purchaseReturnList, receiptList } from '@gudang/projections/purchasing/lists';
import { viewFieldsOf } from '@gudang/projections/trade/schemas';
import Type from 'typebox';
import { action } from '../http/action.ts';
import type { Feature } from '../http/route.ts';
import { TAKING_FROM_LOTS } from '../lots/refusals.ts';
import { MOVING_PRODUCTS, TAKING_PRODUCTS } from '../stock/refusals.ts';
import { purchaseOrderRoute, receivedNoteRoute } from '../trade/print-routes.ts';
import { documentRoutes } from '../trade/routes.ts';

const FinalizedReceipt = Type.Unsafe<ReceivedLots>(
  Shape({ receipt_id: Id, lots: Type.Array(LotView), ...viewFieldsOf(Receipts) }),
);

const FlaggedPurchase = Type.Unsafe<Purchase>(
  Shape({ ...viewFieldsOf(Purchases), warnings: Type.Optional(Type.Array(PurchaseWarning)) }),
);

const buying = { access: 'purchases:write', response: FlaggedPurchase } as const;
const receiving = { access: 'purchases:receive', response: Receipts.View } as const;

export const purchasing: Feature = {
  tag: 'Purchasing and receiving',
  description: 'Purchases, the receipts that turn them into lots or stock, and returns to suppliers.',
  schemas: { PurchaseWithWarnings: FlaggedPurchase, PurchaseWarning, FinalizedReceipt },
  routes: [
    ...documentRoutes('/purchases', purchaseList, 'purchases:read'),
    purchaseOrderRoute,
    action(
      {
        ...buying,
        url: '/purchases',
        summary: 'Draft a purchase',
        refuses: ['DUPLICATE_ENTRY', 'ARCHIVED_PRODUCT', 'INVALID_STATE', 'PERIOD_CLOSED'],
        body: PurchaseRequest,
      },
      draftPurchase,
    ),
    action(
      {
        ...buying,
        method: 'PUT',
        url: '/purchases/:id',
        summary: 'Change a purchase; a line that is sent back with its `id` is kept',
        refuses: ['DUPLICATE_ENTRY', 'ARCHIVED_PRODUCT', 'INVALID_STATE', 'PERIOD_CLOSED'],
        body: PurchaseEdit,
      },
      editPurchase,
    ),
    action(
      {
        ...buying,
        url: '/purchases/:id/submit',
        summary: 'Place a purchase',
        refuses: ['INVALID_STATE', 'PERIOD_CLOSED'],
        body: Remark,
      },
      submitPurchase,
    ),
    action(
      {
        ...buying,
        url: '/purchases/:id/cancel',
        summary: 'End what is still open of a purchase',
        refuses: ['INVALID_STATE'],
        body: Remark,
      },
      cancelPurchase,
    ),
    ...documentRoutes('/receipts', receiptList, 'purchases:read'),
    receivedNoteRoute,
    action(
      {
        ...receiving,
        url: '/receipts',
        summary: 'Write down a delivery',
        refuses: ['OVER_RECEIPT', 'ARCHIVED_PRODUCT', 'INVALID_STATE', 'PERIOD_CLOSED'],
        body: ReceiptRequest,
      },
      draftReceipt,
    ),
    action(
      {
        ...receiving,
        url: '/receipts/:id/generate-lots',
        summary: 'Finalize a receipt: what was accepted becomes lots, or stock of products',
        refuses: [...MOVING_PRODUCTS, 'OVER_RECEIPT'],
        response: FinalizedReceipt,
      },
      generateLots,
    ),
    action(
      {
        ...receiving,
        url: '/receipts/:id/cancel',
        summary: 'Drop a draft receipt',
        refuses: ['INVALID_STATE'],
        body: Remark,
      },
      cancelReceipt,
    ),
    ...documentRoutes('/purchase-returns', purchaseReturnList, 'purchases:read'),
    action(
      {
        ...buying,
        url: '/purchase-returns',
        summary: 'Send goods back to their supplier',
        refuses: [...TAKING_PRODUCTS, ...TAKING_FROM_LOTS],
        body: PurchaseReturnRequest,
        response: PurchaseReturns.View,
      },
      returnToSupplier,
    ),
  ],
};
