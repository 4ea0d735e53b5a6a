// The kinds of record that have a story, by the names that `/names` gives them.
import type { RecordName } from './names.ts';

export type KindName = RecordName['kind'];

export interface Kind {
  label: string;
  plural: string;
  /** Of its list in the API. */
  path: string;
  needs: string;
  /** The fields that its list shows. The first names it. */
  columns: string[];
  /** What a document's number starts with. */
  prefix?: string;
}

function masterData(label: string, path: string, needs = 'master_data:read', plural = `${label}s`): Kind {
  return { label, plural, path, needs, columns: ['name', 'code'] };
}

function documents(label: string, path: string, needs: string, prefix: string, columns: string[]): Kind {
  return { label, plural: `${label}s`, path, needs, prefix, columns: ['number', ...columns] };
}

export const KINDS: Record<KindName, Kind> = {
  product: {
    label: 'Product',
    plural: 'Products',
    path: '/products',
    needs: 'products:read',
    columns: ['sku', 'name', 'category', 'status', 'current_stock', 'unit', 'price'],
  },
  lot: {
    label: 'Lot',
    plural: 'Lots',
    path: '/lots',
    needs: 'lots:read',
    columns: ['lot_code', 'item_type', 'grade', 'warehouse', 'status', 'qty_on_hand', 'unit', 'value'],
  },
  asset: {
    label: 'Asset',
    plural: 'Assets',
    path: '/assets',
    needs: 'assets:read',
    columns: ['asset_code', 'name', 'serial_number', 'current_status', 'holder_username'],
  },
  sale: documents('Sale', '/sales', 'sales:read', 'SO', [
    'sales_date',
    'customer_name',
    'status',
    'total_amount',
  ]),
  purchase: documents('Purchase', '/purchases', 'purchases:read', 'PO', [
    'purchase_date',
    'supplier_name',
    'status',
    'total_amount',
  ]),
  receipt: documents('Receipt', '/receipts', 'purchases:read', 'GR', [
    'receipt_date',
    'supplier_name',
    'status',
    'total_value',
  ]),
  sales_return: documents('Sales return', '/sales-returns', 'sales:read', 'SR', [
    'return_date',
    'customer_name',
    'total_amount',
  ]),
  purchase_return: documents('Purchase return', '/purchase-returns', 'purchases:read', 'PR', [
    'return_date',
    'supplier_name',
    'total_value',
  ]),
  cost_correction: documents('Cost correction', '/cost-corrections', 'purchases:read', 'CC', [
    'transaction_date',
    'receipt_number',
    'total_amount',
  ]),
  sorting_session: documents('Sort', '/sorting-sessions', 'lots:read', 'SRT', [
    'posting_date',
    'source_lot_id',
    'input_qty',
    'output_qty',
    'shrinkage_qty',
  ]),
  stock_adjustment: documents('Adjustment', '/stock-adjustments', 'lots:read', 'ADJ', [
    'posting_date',
    'lot_code',
    'adjustment_type',
    'qty_change',
  ]),
  stock_count: documents('Stock count', '/stock-counts', 'stock:read', 'SC', [
    'created_at',
    'status',
    'notes',
  ]),
  stock_transfer: documents('Transfer', '/stock/transfers', 'stock:read', 'TR', [
    'transaction_date',
    'from_warehouse_id',
    'to_warehouse_id',
    'status',
  ]),
  supplier: masterData('Supplier', '/suppliers', 'suppliers:read'),
  customer: masterData('Customer', '/customers', 'customers:read'),
  warehouse: masterData('Warehouse', '/warehouses'),
  warehouse_location: masterData('Location', '/warehouse-locations'),
  item_type: masterData('Item type', '/item-types'),
  item_grade: masterData('Grade', '/item-grades'),
  unit: masterData('Unit', '/units'),
  adjustment_reason: masterData('Adjustment reason', '/adjustment-reasons'),
  asset_category: masterData('Asset category', '/asset-categories', 'assets:read', 'Asset categories'),
};

export const KIND_NAMES = Object.keys(KINDS) as KindName[];
