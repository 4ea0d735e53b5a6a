import { AdjustmentReason, MovementType } from '@gudang/domain/stock/movement';
import { Choice, Id, Text } from '@gudang/domain/values/fields';
import { sql } from 'kysely';
import type { Static } from 'typebox';
import { getProduct } from '../products/queries.ts';
import type { QueryContext } from '../queries/context.ts';
import { dayRange, equals, filter } from '../queries/filters.ts';
import { folded } from '../queries/folding.ts';
import { defineList, type Page } from '../queries/list.ts';
import { candidates, indexedParts } from '../queries/search.ts';
import type { HistoryEntry, ProductHistory } from './schemas.ts';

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
    document_id: equals('document_id', Id),
    created_by: equals('created_by', Id),
    warehouse_id: equals('warehouse_id', Id),
    place_type: filter(Choice(['unassigned']), () => sql`warehouse_id IS NULL`),
    reservation_id: equals('reservation_id', Id),
    ...dayRange('transaction_date'),
  },
  totals: {
    from: 'movement_totals',
    shared_filters: ['type', 'transaction_type', 'reason', 'created_by', 'start_date', 'end_date'],
    spans_revisions: true,
  },
  folded_search: 'search_text',
  sorts: {
    created_at: RECORDED_ORDER,
    transaction_date: 'transaction_date',
    transaction_type: 'transaction_type',
    type: 'transaction_type',
    quantity: 'quantity',
    reference: folded('reference'),
  },
  default_sort: '-created_at',
  tiebreak: RECORDED_ORDER,
});

const REVERSED_BY = sql<string | null>`(
  SELECT id
  FROM stock_movements AS later
  WHERE reversal_of = stock_movements.id
)`;

const AUTHOR = sql<Entry['created_by']>`json_build_object('id', created_by, 'username', created_by_username)`;

const PRODUCT = sql<Entry['product']>`(
  SELECT json_build_object('id', id, 'sku', sku, 'name', name)
  FROM products
  WHERE id = product_id
)`;

export async function listHistory(
  context: QueryContext,
  query: { search?: string; product_id?: string },
): Promise<Page<Entry>> {
  // One product's movements are few, and have an index of their own.
  const parts = query.product_id ? [] : await indexedParts(context, query.search);
  const rows = context.db
    .selectFrom(candidates(context, 'stock_movements', 'search_text', parts).as('stock_movements'))
    .where('tenant_id', '=', context.tenant_id)
    .select([
      'id',
      'product_id',
      'transaction_type',
      'quantity',
      'transaction_date',
      'reason',
      'reference',
      'notes',
      'previous_stock',
      'new_stock',
      'created_at',
      'warehouse_id',
      'warehouse_stock',
      'packed_as',
      'reservation_id',
      'document_type',
      'document_id',
      'document_line_id',
      'cost',
      'revaluation',
      'stock_cost',
      'average_cost',
      'reversal_of',
      REVERSED_BY.as('reversed_by'),
      AUTHOR.as('created_by'),
      PRODUCT.as('product'),
    ]);
  return historyList.page(context, query, rows);
}

export async function productHistory(
  context: QueryContext,
  productId: string,
  query: object,
): Promise<Static<typeof ProductHistory>> {
  const product = await getProduct(context, productId);
  const page = await listHistory(context, { ...query, product_id: productId });
  return { product, ...page };
}
