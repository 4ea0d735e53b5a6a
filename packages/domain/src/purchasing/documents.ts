import Type from 'typebox';
import { ExternalId } from '../kernel/unique.ts';
import { Cost, Quantity, QuantityOrZero, SupplierLotNo, UnitCost } from '../lots/lot.ts';
import { type DocumentOf, defineDocument } from '../trade/document.ts';
import { goods } from '../trade/lines.ts';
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
    ...goods,
    classification_status: Classification,
    qty_ordered: Quantity,
    unit_price: UnitCost,
    amount: Cost,
    qty_received: QuantityOrZero,
    qty_accepted: QuantityOrZero,
    qty_rejected: QuantityOrZero,
  },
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
    ...goods,
    qty_received: Quantity,
    qty_accepted: QuantityOrZero,
    qty_rejected: QuantityOrZero,
    unit_cost: UnitCost,
    value: Cost,
    warehouse_id: Id,
    warehouse_location_id: Nullable(Id),
    expiry_date: Nullable(Day),
    supplier_lot_no: Nullable(SupplierLotNo),
    lot_id: Nullable(Id),
  },
});
export type Receipt = DocumentOf<typeof Receipts>;
export type ReceiptLine = Receipt['lines'][number];

export const PurchaseReturns = defineDocument({
  name: 'purchase_return',
  prefix: 'PR',
  has_posting_date: true,
  header: { ...supplier, return_date: Day, total_value: Cost },
  line: { inventory_lot_id: Id, lot_code: Type.String(), qty_returned: Quantity, value: Cost },
});
