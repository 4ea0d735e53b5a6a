import Type from 'typebox';
import { ExternalId } from '../kernel/unique.ts';
import { Cost, Quantity, QuantityOrZero, SupplierLotNo, UnitCost } from '../lots/lot.ts';
import { type DocumentOf, defineDocument } from '../trade/document.ts';
import { lineGoods, NullForProduct, productOnLine } from '../trade/goods.ts';
import { isZero } from '../values/decimal.ts';
import { Choice, Day, Id, Nullable, Omissible, Text } from '../values/fields.ts';

const supplier = { supplier_id: Id, supplier_name: Type.String() };

export const InvoiceNo = Text(0, 100);
export const Classification = Choice(['FINAL', 'PROVISIONAL']);

export const Purchases = defineDocument({
  name: 'purchase',
  prefix: 'PO',
  header: {
    status: Choice(['DRAFT', 'SUBMITTED', 'PARTIALLY_RECEIVED', 'RECEIVED', 'CANCELLED']),
    ...supplier,
    purchase_date: Day,
    supplier_invoice_no: Nullable(InvoiceNo),
    total_amount: Cost,
    external_id: Omissible(ExternalId),
  },
  line: {
    ...lineGoods,
    classification_status: Classification,
    qty_ordered: Quantity,
    unit_price: UnitCost,
    amount: Cost,
    qty_received: QuantityOrZero,
    qty_accepted: QuantityOrZero,
    qty_rejected: QuantityOrZero,
    qty_returned: Type.Optional(
      Type.String({ ...QuantityOrZero, description: 'What went back, and can be received again.' }),
    ),
  },
  shown: { of: ({ qty_returned }) => ({ qty_returned: qty_returned ?? '0' }) },
});
export type Purchase = DocumentOf<typeof Purchases>;
export type OrderedLine = Purchase['lines'][number];

export const Receipts = defineDocument({
  name: 'receipt',
  prefix: 'GR',
  has_posting_date: true,
  header: {
    status: Choice(['DRAFT', 'FINALIZED', 'CANCELLED', 'REVERSED']),
    purchase_id: Nullable(Id),
    ...supplier,
    receipt_date: Day,
    total_value: Cost,
  },
  line: {
    purchase_line_id: Nullable(Id),
    ...lineGoods,
    qty_received: Quantity,
    qty_accepted: QuantityOrZero,
    qty_rejected: QuantityOrZero,
    unit_cost: UnitCost,
    value: Cost,
    charges: Type.Optional(
      Type.String({ ...Cost, description: 'Its share of freight and the like, beside `value`.' }),
    ),
    warehouse_id: NullForProduct(Id),
    warehouse_location_id: Nullable(Id),
    expiry_date: Nullable(Day),
    supplier_lot_no: Nullable(SupplierLotNo),
    lot_id: Nullable(Id),
  },
  shown: { of: ({ charges }) => ({ charges: charges ?? '0' }) },
});
export type Receipt = DocumentOf<typeof Receipts>;
export type ReceiptLine = Receipt['lines'][number];

export function isStockedProduct({ product_id, qty_accepted }: ReceiptLine): boolean {
  return Boolean(product_id) && !isZero(qty_accepted);
}

export const PurchaseReturns = defineDocument({
  name: 'purchase_return',
  prefix: 'PR',
  has_posting_date: true,
  header: { ...supplier, return_date: Day, total_value: Cost },
  line: {
    inventory_lot_id: NullForProduct(Id),
    lot_code: NullForProduct(Type.String()),
    ...productOnLine,
    warehouse_id: Omissible(Id),
    purchase_line_id: Omissible(Id),
    qty_returned: Quantity,
    value: NullForProduct(Cost),
  },
});
