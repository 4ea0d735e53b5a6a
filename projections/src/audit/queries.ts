import type { Tables } from '@gudang/database/tables';
import { forbidden } from '@gudang/domain/identity/principal';
import { notFound } from '@gudang/domain/kernel/refusal';
import { Id, Text } from '@gudang/domain/values/fields';
import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import type { Static } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { equals, filter, instantRange } from '../queries/filters.ts';
import { defineList, type Page } from '../queries/list.ts';
import type { ListRules } from '../queries/list-rules.ts';
import { SEARCHED_FIELDS } from './entries.ts';
import { type AuditEntry, AuditStatus } from './schemas.ts';
import { entriesToSearch } from './search.ts';
import { entriesShownTo, isInsider, readerOf, totalsShownTo } from './shown.ts';

type Entry = Static<typeof AuditEntry>;

interface AuditQuery {
  user_id?: unknown;
  entity_id?: string | string[];
  search?: string;
}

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

/** The recorded id finds the entries through an index, and the shown one leaves out those that hide it. */
export function isByUser(id: string): RawBuilder<boolean> {
  return sql`(recorded_user_id = ${id} AND user_id IS NOT NULL)`;
}

const RULES: ListRules = {
  filters: {
    user_id: filter(Id, isByUser),
    action: filter(Text(1, 50), hasAction),
    entity_type: equals('entity_type', Text(1, 50)),
    entity_id: equals('entity_id', Id),
    status: equals('status', AuditStatus),
    request_id: equals('request_id', Text(1, 64)),
    ...instantRange('created_at'),
  },
  search: SEARCHED_FIELDS,
  sorts: { created_at: 'created_at', action: 'action', entity_type: 'entity_type', status: 'status' },
  default_sort: '-created_at',
  tiebreak: ['created_at', 'revision', 'line', 'id'],
};

export const auditQuery = defineList(RULES).query;

const USER = sql<Entry['user']>`CASE
  WHEN user_id IS NOT NULL THEN json_build_object(
    'id', user_id,
    'username', username,
    'email', email
  )
END`;

const DETAILS_WITH_PRODUCT_NAME = sql<Entry['transaction_details']>`
  transaction_details || jsonb_build_object('product_name', (
    SELECT name
    FROM products
    WHERE id = (transaction_details ->> 'product_id')::uuid
      AND tenant_id = audit_logs.tenant_id
  ))`;

function entries(
  context: QueryContext,
  shown = sql.raw<Tables['audit_logs']>(entriesShownTo(readerOf(context))),
): SelectQueryBuilder<Tables, 'audit_logs', Entry> {
  return context.db
    .selectFrom(shown.as('audit_logs'))
    .where('tenant_id', '=', context.tenant_id)
    .select([
      'id',
      'action',
      'entity_type',
      'entity_id',
      'status',
      'error_code',
      'old_values',
      'new_values',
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

/** The count tables credit an outsider with entries that do not show them. */
async function isCounted({ db, tenant_id, principal }: QueryContext, user_id: unknown): Promise<boolean> {
  if (user_id === undefined || user_id === principal.id) return true;
  if (Array.isArray(user_id)) return false;
  const { rows } = await sql<{ is_insider: boolean }>`
    SELECT ${sql.raw(isInsider('asked.id', 'asked.tenant_id'))} AS is_insider
    FROM (VALUES (${user_id}::uuid, ${tenant_id}::uuid)) AS asked (id, tenant_id)`.execute(db);
  return rows[0]?.is_insider === true;
}

async function pageOf(context: QueryContext, query: AuditQuery): Promise<Page<Entry>> {
  // One entity's entries are few, and have an index of their own.
  const rows = entries(context, query.entity_id ? undefined : await entriesToSearch(context, query.search));
  if (!(await isCounted(context, query.user_id))) return defineList(RULES).page(context, query, rows);
  const totals: ListRules['totals'] = {
    from: totalsShownTo(readerOf(context)),
    shared_filters: ['action', 'entity_type', 'status', 'start_date', 'end_date'],
    own_filters: { user_id: equals('user_id', Id) },
    grain: ({ start_date, end_date }) => (start_date || end_date ? 'true' : 'created_at IS NULL'),
  };
  return defineList({ ...RULES, totals }).page(context, query, rows);
}

const ONLY_OWN = 'You may read only your own audit entries';

export function listAuditEntries(context: QueryContext, query: AuditQuery): Promise<Page<Entry>> {
  if (context.may('audit:read')) return pageOf(context, query);
  const user_id = context.principal.id;
  if ((query.user_id ?? user_id) !== user_id) return context.deny(forbidden(ONLY_OWN));
  return pageOf(context, { ...query, user_id });
}

export async function getAuditEntry(context: QueryContext, id: string): Promise<Entry> {
  const entry = await entries(context)
    .where('id', '=', id)
    .executeTakeFirstOrThrow(() => notFound('audit_log', id));
  if (context.may('audit:read') || entry.user?.id === context.principal.id) return entry;
  return context.deny(forbidden(ONLY_OWN));
}
