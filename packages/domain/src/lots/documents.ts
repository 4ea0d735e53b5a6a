import Type from 'typebox';
import { Amount, Choice, Day, Id, Instant, Nullable, Omissible, Shape, Text } from '../values/fields.ts';
import { type DocumentKind, defineDocument } from './document.ts';
import { Cost, Price, Quantity, QuantityChange, QuantityOrZero, SupplierLotNo, UnitCost } from './lot.ts';

const goods = { item_type_id: Id, item_grade_id: Nullable(Id), unit_id: Id };
const supplier = { supplier_id: Id, supplier_name: Type.String() };
const customer = { customer_id: Id, customer_name: Type.String() };

export const InvoiceNo = Text(0, 100);
export const Classification = Choice(['FINAL', 'PROVISIONAL']);
export const AdjustmentType = Choice(['SHRINKAGE', 'DAMAGE', 'EXPIRED', 'FOUND', 'CORRECTION']);
export const Resolution = Choice(['RESTOCK', 'SCRAP']);
export const ReturnCondition = Text(1, 50);
export const Address = Text(0, 1000);

export const Purchases = defineDocument(
  'purchase',
  'PO',
  {
    status: Choice(['DRAFT', 'SUBMITTED', 'PARTIALLY_RECEIVED', 'RECEIVED', 'CANCELLED']),
    ...supplier,
    purchase_date: Day,
    supplier_invoice_no: Nullable(InvoiceNo),
    total_amount: Cost,
  },
  {
    ...goods,
    classification_status: Classification,
    qty_ordered: Quantity,
    unit_price: UnitCost,
    amount: Cost,
    qty_received: QuantityOrZero,
    qty_accepted: QuantityOrZero,
    qty_rejected: QuantityOrZero,
  },
);

export const Receipts = defineDocument(
  'receipt',
  'GR',
  {
    status: Choice(['DRAFT', 'FINALIZED', 'CANCELLED', 'REVERSED']),
    purchase_id: Nullable(Id),
    ...supplier,
    receipt_date: Day,
    total_value: Cost,
  },
  {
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
);

export const SortingSessions = defineDocument(
  'sorting_session',
  'SRT',
  {
    source_lot_id: Id,
    sorting_date: Instant,
    input_qty: Quantity,
    output_qty: QuantityOrZero,
    shrinkage_qty: QuantityOrZero,
    unsorted_qty: QuantityOrZero,
    input_value: Cost,
    output_value: Cost,
    shrinkage_value: Cost,
    revaluation: Cost,
    reversed_at: Omissible(Instant),
  },
  { ...goods, qty_result: Quantity, unit_cost: UnitCost, value: Cost, lot_id: Id, lot_code: Type.String() },
);

export const Adjustments = defineDocument('stock_adjustment', 'ADJ', {
  inventory_lot_id: Id,
  lot_code: Type.String(),
  adjustment_type: AdjustmentType,
  reason_id: Nullable(Id),
  adjustment_date: Day,
  qty_change: QuantityChange,
  value_change: Cost,
  qty_after: QuantityOrZero,
  reversed_at: Omissible(Instant),
});

const Allocation = Shape({
  inventory_lot_id: Id,
  lot_code: Type.String(),
  qty_allocated: Type.String({
    ...QuantityOrZero,
    description: 'What is picked and what is still reserved.',
  }),
  qty_picked: QuantityOrZero,
  qty_returned: QuantityOrZero,
  cost: Type.String({ ...Cost, description: 'Of what was picked.' }),
  returned_cost: Cost,
});

export const Sales = defineDocument(
  'sale',
  'SO',
  {
    status: Choice(['DRAFT', 'ALLOCATED', 'PARTIALLY_PICKED', 'COMPLETED', 'CANCELLED']),
    ...customer,
    delivery_address: Nullable(Address),
    sales_date: Day,
    total_amount: Amount,
  },
  { ...goods, qty_sold: Quantity, selling_price: Price, amount: Amount, allocations: Type.Array(Allocation) },
);

export const SalesReturns = defineDocument(
  'sales_return',
  'SR',
  { sales_id: Id, ...customer, return_date: Day, total_amount: Amount },
  {
    sales_line_id: Id,
    inventory_lot_id: Id,
    ...goods,
    qty_returned: Quantity,
    return_condition: Nullable(ReturnCondition),
    resolution: Resolution,
    restocked_lot_id: Nullable(Id),
    amount: Amount,
    cost: Cost,
  },
);

export const PurchaseReturns = defineDocument(
  'purchase_return',
  'PR',
  { ...supplier, return_date: Day, total_value: Cost },
  { inventory_lot_id: Id, lot_code: Type.String(), qty_returned: Quantity, value: Cost },
);

export const StockCounts = defineDocument(
  'stock_count',
  'SC',
  { status: Choice(['DRAFT', 'POSTED', 'CANCELLED']), count_date: Day },
  {
    product_id: Nullable(Id),
    inventory_lot_id: Nullable(Id),
    code: Type.String({ description: 'The SKU or the lot code.' }),
    counted_qty: QuantityOrZero,
    book_qty: QuantityChange,
    difference: QuantityChange,
    opening_qty: Type.String({ ...QuantityChange, description: 'What the books held when that day began.' }),
    previous_count_id: Nullable(Id),
  },
);

export const documentKinds: readonly DocumentKind[] = [
  Purchases,
  Receipts,
  SortingSessions,
  Adjustments,
  Sales,
  SalesReturns,
  PurchaseReturns,
  StockCounts,
];

/** As long as a list can be while its longest event still fits in one append. */
export const LINES = { minItems: 1, maxItems: 1200 };
