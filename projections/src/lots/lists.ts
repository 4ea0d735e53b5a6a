import { Adjustments, SortingSessions } from '@gudang/domain/lots/documents';
import { defineDocumentList } from '../trade/document-list.ts';

export const sortingSessionList = defineDocumentList(SortingSessions, {
  period: { instant: 'sorting_date' },
  line_filters: ['item_type_id', 'item_grade_id', 'lot_id'],
  filters: { source_lot_id: 'id' },
  sorts: ['sorting_date', 'input_qty', 'output_qty', 'shrinkage_qty', 'unsorted_qty', 'reversed_at'],
});

export const adjustmentList = defineDocumentList(Adjustments, {
  period: { day: 'adjustment_date' },
  filters: { inventory_lot_id: 'id', adjustment_type: 'choice', reason_id: 'id' },
  search: ['lot_code'],
  sorts: ['lot_code', 'adjustment_type', 'adjustment_date', 'qty_change', 'qty_after', 'reversed_at'],
});
