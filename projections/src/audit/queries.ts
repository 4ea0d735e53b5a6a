import type { Tables } from '@gudang/database/tables';
import { forbidden } from '@gudang/domain/identity/principal';
import { notFound } from '@gudang/domain/kernel/refusal';
import { Id, Text } from '@gudang/domain/values/fields';
import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import type { Static } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { equals, filter, instantRange } from '../queries/filters.ts';
import { defineList, type Page } from '../queries/list.ts';
import { AUDIT_ENTRIES, AUDIT_TOTALS } from './entries.ts';
import { BANK_FIELDS } from './entry.ts';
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
    shared_filters: ['user_id', 'action', 'entity_type', 'status', 'start_date', 'end_date'],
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

/** An entry's values, without the bank details for a caller who may not read suppliers. */
export function auditValues(
  context: QueryContext,
  column: 'old_values' | 'new_values',
): RawBuilder<Entry['new_values']> {
  return sql.raw(context.may('suppliers:read') ? column : `${column} - ${BANK_FIELDS}`);
}

const USER = sql<Entry['user']>`CASE
  WHEN user_id IS NOT NULL THEN json_build_object(
    'id', user_id,
    'username', username,
    'email', (SELECT email FROM users WHERE users.id = user_id)
  )
END`;

const DETAILS_WITH_PRODUCT_NAME = sql<Entry['transaction_details']>`
  transaction_details || jsonb_build_object('product_name', (
    SELECT name
    FROM products
    WHERE id = (transaction_details ->> 'product_id')::uuid
      AND tenant_id = audit_logs.tenant_id
  ))`;

function entries(context: QueryContext): SelectQueryBuilder<Tables, 'audit_logs', Entry> {
  return context.db
    .selectFrom(sql.raw<Tables['audit_logs']>(AUDIT_ENTRIES).as('audit_logs'))
    .where('tenant_id', '=', context.tenant_id)
    .select([
      'id',
      'action',
      'entity_type',
      'entity_id',
      'status',
      'error_code',
      auditValues(context, 'old_values').as('old_values'),
      auditValues(context, 'new_values').as('new_values'),
      'error_message',
      'ip_address',
      'user_agent',
      'request_id',
      'created_at',
      'api_key_id',
      USER.as('user'),
      DETAILS_WITH_PRODUCT_NAME.as('transaction_details'),
    ]);
}

const ONLY_OWN = 'You may read only your own audit entries';

export function listAuditEntries(context: QueryContext, query: { user_id?: unknown }): Promise<Page<Entry>> {
  if (context.may('audit:read')) return auditList.page(context, query, entries(context));
  const user_id = context.principal.id;
  if ((query.user_id ?? user_id) !== user_id) return context.deny(forbidden(ONLY_OWN));
  return auditList.page(context, { ...query, user_id }, entries(context));
}

export async function getAuditEntry(context: QueryContext, id: string): Promise<Entry> {
  const entry = await entries(context)
    .where('id', '=', id)
    .executeTakeFirstOrThrow(() => notFound('audit_log', id));
  if (context.may('audit:read') || entry.user?.id === context.principal.id) return entry;
  return context.deny(forbidden(ONLY_OWN));
}
