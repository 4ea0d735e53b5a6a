import type { Tables } from '@gudang/database/tables';
import { forbidden } from '@gudang/domain/identity/principal';
import { notFound } from '@gudang/domain/kernel/refusal';
import { Id, Text } from '@gudang/domain/values/fields';
import { AUDIT_ENTRIES, AUDIT_TOTALS } from '@gudang/projections/audit/entries';
import { BANK_FIELDS } from '@gudang/projections/audit/entry';
import { equals, filter, instantRange } from '@gudang/projections/queries/filters';
import { defineList, type Page, same } from '@gudang/projections/queries/list';
import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import type { Static } from 'typebox';
import type { Call } from '../http/call.ts';
import { type AuditEntry, AuditStatus } from './schemas.ts';

type Entry = Static<typeof AuditEntry>;

/** Entries are in the past tense, and the filter also takes the plain verb. */
const ACTIONS_BY_VERB = new Map([
  ['create', ['created']],
  ['update', ['updated']],
  ['archive', ['archived']],
  ['restore', ['restored']],
  ['delete', ['deleted', 'archived']],
]);

export function hasAction(action: string): RawBuilder<boolean> {
  return sql`action IN (${sql.join(ACTIONS_BY_VERB.get(action) ?? [action])})`;
}

export const auditList = defineList({
  filters: {
    user_id: equals('user_id', Id),
    action: filter(Text(1, 50), hasAction),
    entity_type: equals('entity_type', Text(1, 50)),
    entity_id: equals('entity_id', Id),
    status: equals('status', AuditStatus),
    request_id: equals('request_id', Text(1, 64)),
    ...instantRange('created_at'),
  },
  totals: {
    from: AUDIT_TOTALS,
    filters: same('user_id', 'action', 'entity_type', 'status', 'start_date', 'end_date'),
    grain: ({ start_date, end_date }) => (start_date || end_date ? 'true' : 'created_at IS NULL'),
  },
  search: [
    'username',
    'action',
    'entity_type',
    'error_message',
    `(new_values - ${BANK_FIELDS})::text`,
    'transaction_details::text',
  ],
  sorts: { created_at: 'created_at', action: 'action', entity_type: 'entity_type', status: 'status' },
  default_sort: '-created_at',
  tiebreak: ['created_at', 'revision', 'line', 'id'],
});

export function auditValues(
  call: Call,
  column: 'old_values' | 'new_values',
): RawBuilder<Entry['new_values']> {
  return sql.raw(call.may('suppliers:read') ? column : `${column} - ${BANK_FIELDS}`);
}

function entries(call: Call): SelectQueryBuilder<Tables, 'audit_logs', Entry> {
  return call.db
    .selectFrom(sql.raw<Tables['audit_logs']>(AUDIT_ENTRIES).as('audit_logs'))
    .where('tenant_id', '=', call.tenant_id)
    .select(['id', 'action', 'entity_type', 'entity_id', 'status', 'error_code'])
    .select([
      auditValues(call, 'old_values').as('old_values'),
      auditValues(call, 'new_values').as('new_values'),
    ])
    .select(['error_message', 'ip_address', 'user_agent', 'request_id', 'created_at', 'api_key_id'])
    .select([
      sql<Entry['user']>`CASE WHEN user_id IS NOT NULL THEN json_build_object(
        'id', user_id, 'username', username, 'email', (SELECT email FROM users WHERE users.id = user_id)) END
      `.as('user'),
      sql<Entry['transaction_details']>`transaction_details || jsonb_build_object('product_name', (
        SELECT name FROM products
        WHERE id = (transaction_details ->> 'product_id')::uuid AND tenant_id = audit_logs.tenant_id))
      `.as('transaction_details'),
    ]);
}

const ONLY_OWN = 'You may read only your own audit entries';

export function listAuditEntries(call: Call, query: { user_id?: unknown }): Promise<Page<Entry>> {
  if (call.may('audit:read')) return auditList.page(call, query, entries(call));
  const user_id = call.principal.id;
  if ((query.user_id ?? user_id) !== user_id) return call.deny(forbidden(ONLY_OWN));
  return auditList.page(call, { ...query, user_id }, entries(call));
}

export async function getAuditEntry(call: Call, id: string): Promise<Entry> {
  const entry = await entries(call)
    .where('id', '=', id)
    .executeTakeFirstOrThrow(() => notFound('audit_log', id));
  return call.may('audit:read') || entry.user?.id === call.principal.id
    ? entry
    : call.deny(forbidden(ONLY_OWN));
}
