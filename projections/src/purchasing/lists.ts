import { PurchaseReturns, Purchases, Receipts } from '@gudang/domain/purchasing/documents';
import { defineDocumentList } from '../trade/document-list.ts';

export const purchaseList = defineDocumentList(Purchases, {
  period: { day: 'purchase_date' },
  line_filters: ['item_type_id', 'item_grade_id', 'product_id'],
  filters: { status: 'choice', supplier_id: 'id', supplier_invoice_no: 'text' },
  search: ['supplier_name', 'supplier_invoice_no'],
  sorts: ['status', 'supplier_name', 'purchase_date', 'supplier_invoice_no'],
});

export const receiptList = defineDocumentList(Receipts, {
  period: { day: 'receipt_date' },
  line_filters: ['item_type_id', 'item_grade_id', 'product_id', 'warehouse_id', 'lot_id'],
  filters: { status: 'choice', purchase_id: 'id', supplier_id: 'id' },
  search: ['supplier_name'],
  sorts: ['status', 'supplier_name', 'receipt_date'],
});

export const purchaseReturnList = defineDocumentList(PurchaseReturns, {
  period: { day: 'return_date' },
  line_filters: ['inventory_lot_id', 'product_id', 'purchase_line_id'],
  filters: { supplier_id: 'id' },
  search: ['supplier_name'],
  sorts: ['supplier_name', 'return_date'],
});
