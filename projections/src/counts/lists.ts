import { StockCounts } from '@gudang/domain/counts/documents';
import { defineDocumentList } from '../trade/document-list.ts';

export const stockCountList = defineDocumentList(StockCounts, {
  period: { day: 'count_date' },
  line_filters: ['product_id', 'inventory_lot_id'],
  filters: { status: 'choice' },
  sorts: ['status', 'count_date'],
});
