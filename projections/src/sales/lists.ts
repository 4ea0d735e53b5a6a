import { Sales, SalesReturns } from '@gudang/domain/sales/documents';
import { defineDocumentList } from '../trade/document-list.ts';

export const saleList = defineDocumentList(Sales, {
  period: { day: 'sales_date' },
  line_filters: ['item_type_id', 'item_grade_id', 'product_id'],
  filters: { status: 'choice', customer_id: 'id' },
  search: ['customer_name'],
  sorts: ['status', 'customer_name', 'delivery_address', 'sales_date', 'total_amount'],
});

export const salesReturnList = defineDocumentList(SalesReturns, {
  period: { day: 'return_date' },
  line_filters: ['inventory_lot_id', 'item_type_id', 'item_grade_id', 'product_id', 'restocked_lot_id'],
  filters: { sales_id: 'id', customer_id: 'id' },
  search: ['customer_name'],
  sorts: ['customer_name', 'return_date', 'total_amount'],
});
