import { CostCorrections } from '@gudang/domain/costing/documents';
import { defineDocumentList } from '../trade/document-list.ts';

export const costCorrectionList = defineDocumentList(CostCorrections, {
  period: { day: 'transaction_date' },
  filters: { receipt_id: 'id' },
  search: ['receipt_number'],
  sorts: ['transaction_date'],
});
