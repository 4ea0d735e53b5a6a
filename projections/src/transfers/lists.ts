import { StockTransfers } from '@gudang/domain/transfers/documents';
import { defineDocumentList } from '../trade/document-list.ts';

export const stockTransferList = defineDocumentList(StockTransfers, {
  period: { day: 'transaction_date' },
  line_filters: ['product_id'],
  filters: { status: 'choice', from_warehouse_id: 'id', to_warehouse_id: 'id', reference: 'text' },
  search: ['reference'],
  sorts: ['status', 'transaction_date', 'arrival_date'],
});
