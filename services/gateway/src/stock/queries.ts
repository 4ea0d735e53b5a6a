import { AdjustmentReason, MovementType } from '@gudang/domain/stock/movement';
import { Id, Text } from '@gudang/domain/values/fields';
import { dayRange, equals } from '@gudang/projections/queries/filters';
import { defineList, type Page, same } from '@gudang/projections/queries/list';
import { sql } from 'kysely';
import type { Static } from 'typebox';
import type { Call } from '../http/call.ts';
import type { HistoryEntry } from './schemas.ts';

type Entry = Static<typeof HistoryEntry>;

// The journal's order, which gateways' clocks may not agree with.
const RECORDED_ORDER = ['revision', 'line'];

export const historyList = defineList({
  filters: {
    product_id: equals('product_id', Id),
    type: equals('transaction_type', MovementType),
    transaction_type: equals('transaction_type', MovementType),
    reason: equals('reason', AdjustmentReason),
    reference: equals('reference', Text(1, 100)),
    created_by: equals('created_by', Id),
    ...dayRange('transaction_date'),
  },
  totals: {
    from: 'movement_totals',
    filters: same('type', 'transaction_type', 'reason', 'created_by', 'start_date', 'end_date'),
    spans_revisions: true,
  },
  search: ['reference', 'notes'],
  sorts: {
    created_at: RECORDED_ORDER,
    transaction_date: 'transaction_date',
    transaction_type: 'transaction_type',
    type: 'transaction_type',
    quantity: 'quantity',
    reference: 'reference',
  },
  default_sort: '-created_at',
  tiebreak: RECORDED_ORDER,
});

export function listHistory(call: Call, query: object): Promise<Page<Entry>> {
  const rows = call.db
    .selectFrom('stock_movements')
    .where('tenant_id', '=', call.tenant_id)
    .select([
      'id',
      'product_id',
      'transaction_type',
      'quantity',
      'transaction_date',
      'reason',
      'reference',
      'notes',
    ])
    .select(['previous_stock', 'new_stock', 'created_at', 'reversal_of'])
    .select([
      sql<string | null>`(SELECT id FROM stock_movements AS later WHERE reversal_of = stock_movements.id)`.as(
        'reversed_by',
      ),
      sql<Entry['created_by']>`json_build_object('id', created_by, 'username', created_by_username)`.as(
        'created_by',
      ),
      sql<Entry['product']>`(
        SELECT json_build_object('id', id, 'sku', sku, 'name', name) FROM products WHERE id = product_id
      )`.as('product'),
    ]);
  return historyList.page(call, query, rows);
}
