// The whole audit log, which queries read through `shown.ts`. A product movement is its own entry, so that it
// is written only once.

import { folded, joined } from '../queries/folding.ts';
import { nullable, required } from '../runner/columns.ts';
import type { Table } from '../runner/table.ts';
import type { Totals } from '../runner/totals.ts';

/** The columns of a movement that its entry always shows. */
export const MOVEMENT_DETAILS = [
  'product_id',
  'transaction_type',
  'quantity',
  'transaction_date',
  'reason',
  'reference',
  'notes',
  'previous_stock',
  'new_stock',
];

/** Those that it shows if the movement has them. */
export const OCCASIONAL_MOVEMENT_DETAILS = [
  'reversal_of',
  'warehouse_id',
  'packed_as',
  'reservation_id',
  'document_type',
  'document_id',
];

/** Those that it shows, if the movement has them, to a reader with `costs:read`. */
export const MOVEMENT_COSTS = ['cost', 'revaluation', 'stock_cost', 'average_cost'];

function objectOf(columns: string[]): string {
  return `jsonb_build_object(${columns.map((column) => `'${column}', ${column}`).join(', ')})`;
}

const DETAILS_WITHOUT_COSTS = `${objectOf(MOVEMENT_DETAILS)} || jsonb_strip_nulls(${objectOf(OCCASIONAL_MOVEMENT_DETAILS)})`;

const COSTS_NEED = `'["costs:read"]'::jsonb`;

export const SEARCHED_FIELDS = [
  'username',
  'action',
  'entity_type',
  'error_message',
  'new_values::text',
  'transaction_details::text',
];

/** A posting is kilobytes of ids, and indexing it would make a command on lots several times as slow. */
export const IS_UNINDEXED = 'transaction_details IS NOT NULL';

/** These would be half of the keys of each new product's entry, and so a good part of an import's time. */
export const UNINDEXED_FIELD_NAMES = [
  'name',
  'unit',
  'price',
  'category',
  'image_id',
  'min_stock',
  'description',
];

function withoutFieldNames(text: string): string {
  return UNINDEXED_FIELD_NAMES.reduce((inner, name) => `replace(${inner}, '"${name}":', ' ')`, text);
}

/** All that any reader can find in a row of `audit_logs`. A redaction may have words of its own. */
const FINDABLE_TEXT = folded(joined([...SEARCHED_FIELDS, 'redactions::text']));

/** A checkout has two of these. Indexing all their text was half of its cost in Postgres, so only what people wrote is. */
export const IS_RESERVATION_STEP = "(entity_type = 'reservation' AND status = 'success')";

const RESERVATION_REMARKS = folded(
  joined([
    'username',
    "(new_values -> 'reference')::text",
    "(new_values -> 'notes')::text",
    "jsonb_path_query_array(new_values, '$.lines.sku')::text",
    "jsonb_path_query_array(new_values, '$.lines.packed_as.name')::text",
  ]),
);

export const INDEXED_AUDIT_TEXT = `CASE
  WHEN ${IS_UNINDEXED} THEN NULL
  WHEN ${IS_RESERVATION_STEP} THEN ${RESERVATION_REMARKS}
  ELSE ${withoutFieldNames(FINDABLE_TEXT)}
END`;

export const AUDIT_ENTRIES = `(
  SELECT
    id, tenant_id, revision, line, created_at,
    user_id, username, api_key_id,
    action, entity_type, entity_id,
    old_values, new_values,
    transaction_details,
    status, error_code, error_message,
    ip_address, user_agent, request_id,
    needs, redactions, borrower_id, is_from_outside
  FROM audit_logs
  UNION ALL
  SELECT
    id, tenant_id, revision, line, created_at,
    created_by, created_by_username, api_key_id,
    'stock_transaction'::text, 'stock'::text, id,
    NULL::jsonb, NULL::jsonb,
    ${DETAILS_WITHOUT_COSTS} || jsonb_strip_nulls(${objectOf(MOVEMENT_COSTS)}),
    'success'::text, NULL::text, NULL::text,
    ip_address, user_agent, request_id,
    CASE WHEN cost IS NOT NULL THEN ${COSTS_NEED} END,
    jsonb_build_array(jsonb_build_object('lacks', ${COSTS_NEED}, 'transaction_details', ${DETAILS_WITHOUT_COSTS})),
    NULL::uuid, false
  FROM stock_movements)`;

export const AUDIT_TOTALS = '(SELECT * FROM audit_totals UNION ALL SELECT * FROM movement_audit_totals)';

export const AUDIT_TOTALS_TABLE: Table = {
  columns: {
    tenant_id: nullable('uuid'),
    created_at: nullable('timestamptz'),
    user_id: nullable('uuid'),
    action: nullable('text'),
    entity_type: nullable('text'),
    status: nullable('text'),
    count: required('bigint'),
  },
  key: 'UNIQUE NULLS NOT DISTINCT (tenant_id, created_at, user_id, action, entity_type, status)',
  fillfactor: 50,
};

/** For all time, under a null `created_at`, and by quarter of an hour: every zone's days begin on one. */
export function auditTotals(
  table: string,
  keys: Record<'user_id' | 'action' | 'entity_type' | 'status', string>,
): Totals[] {
  return ['NULL::timestamptz', "date_bin('15 minutes', created_at, '2000-01-01Z')"].map((created_at) => ({
    table,
    keys: { tenant_id: 'tenant_id', created_at, ...keys },
  }));
}
