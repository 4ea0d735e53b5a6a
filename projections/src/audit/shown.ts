// The audit log as one reader is shown it. Lists, searches, exports, the dashboard and the analysts' view all
// select from this, so none can find what another hides. It is SQL text, because a view takes no parameters.
import { BUILT_IN_PERMISSIONS, type Permission } from '@gudang/domain/identity/permissions';
import { SUPERADMIN } from '@gudang/domain/identity/roles';
import type { QueryContext } from '../queries/context.ts';
import { AUDIT_ENTRIES, AUDIT_TOTALS } from './entries.ts';

interface Reader {
  /** SQL for their own id. */
  id: string;
  /** The permissions whose marked values they see in every entry that they are shown. */
  sees: Permission[];
  /** Whether they see the profiles of the tenant's present members. */
  sees_members: boolean;
  sees_all_loans: boolean;
}

export const ANALYST: Reader = {
  id: 'NULL::uuid',
  sees: ['costs:read'],
  sees_members: false,
  sees_all_loans: true,
};

export function readerOf(context: QueryContext): Reader {
  const held = BUILT_IN_PERMISSIONS.map(({ name }) => name as Permission).filter((name) => context.may(name));
  return {
    id: `'${context.principal.id}'::uuid`,
    // A loan is shown whole or not at all. Whether a profile is shown depends on whose it is.
    sees: [...held.filter((name) => name !== 'users:read'), 'loans:read'],
    sees_members: context.may('users:read'),
    sees_all_loans: context.may('loans:read'),
  };
}

function isMemberOf(tenant_id: string): string {
  return `memberships @> jsonb_build_array(jsonb_build_object('tenant_id', ${tenant_id}))`;
}

/** Whether an id is that of a present member, a superadmin or one of the tenant's keys. Both are SQL. */
export function isInsider(id: string, tenant_id: string): string {
  return `(
    EXISTS (
      SELECT
      FROM users
      WHERE users.id = ${id}
        AND (${isMemberOf(tenant_id)} OR memberships @> '[{"role_id": "${SUPERADMIN.id}"}]')
    )
    OR EXISTS (SELECT FROM api_keys WHERE api_keys.id = ${id} AND api_keys.tenant_id = ${tenant_id}))`;
}

/** A condition on a row of `users`. */
function showsProfile({ id, sees_members }: Reader): string {
  return `(users.id = ${id} OR (${sees_members} AND ${isMemberOf('entry.tenant_id')}))`;
}

/** Another tenant's people can change a user whom the two tenants share. */
const IS_BY_OUTSIDER = `entry.is_from_outside AND NOT ${isInsider('entry.user_id', 'entry.tenant_id')}`;

function unless(condition: string, value: string, instead = 'NULL'): string {
  return `CASE WHEN ${condition} THEN ${instead} ELSE ${value} END`;
}

/** The permissions that an entry needs and the reader lacks, as a JSON list. Null if it needs none. */
function lackedBy(reader: Reader): string {
  const lacked = `entry.needs - '{${reader.sees.join(',')}}'::text[]`;
  const isProfileShown = `entry.needs @> '"users:read"'
    AND EXISTS (SELECT FROM users WHERE users.id = entry.entity_id AND ${showsProfile(reader)})`;
  return `CASE WHEN ${isProfileShown} THEN ${lacked} - 'users:read' ELSE ${lacked} END`;
}

function redacted(reader: Reader, column: string, type: 'jsonb' | 'text'): string {
  const lacked = lackedBy(reader);
  const redaction = `(
    SELECT ${column}
    FROM jsonb_to_recordset(entry.redactions) AS redaction (lacks jsonb, ${column} ${type})
    WHERE lacks = ${lacked})`;
  return unless(`${lacked} <> '[]'`, `entry.${column}`, redaction);
}

/** `recorded_user_id` is for filters only: no index covers the column that is shown in its place. */
export function entriesShownTo(reader: Reader): string {
  return `(
    SELECT
      id, tenant_id, revision, line, created_at,
      action, entity_type, entity_id, status, error_code, request_id,
      user_id AS recorded_user_id,
      ${unless(IS_BY_OUTSIDER, 'user_id')} AS user_id,
      ${unless(IS_BY_OUTSIDER, 'username')} AS username,
      ${unless(IS_BY_OUTSIDER, 'api_key_id')} AS api_key_id,
      (SELECT email FROM users WHERE users.id = entry.user_id AND ${showsProfile(reader)}) AS email,
      ${unless(IS_BY_OUTSIDER, 'ip_address')} AS ip_address,
      ${unless(IS_BY_OUTSIDER, 'user_agent')} AS user_agent,
      ${redacted(reader, 'error_message', 'text')} AS error_message,
      ${redacted(reader, 'old_values', 'jsonb')} AS old_values,
      ${redacted(reader, 'new_values', 'jsonb')} AS new_values,
      ${redacted(reader, 'transaction_details', 'jsonb')} AS transaction_details
    FROM ${AUDIT_ENTRIES} AS entry
    WHERE ${reader.sees_all_loans} OR entity_type <> 'loan' OR borrower_id = ${reader.id})`;
}

/** The counts of those entries. The count tables do not know borrowers, so a reader's own loans are counted here. */
export function totalsShownTo(reader: Reader): string {
  if (reader.sees_all_loans) return AUDIT_TOTALS;
  return `(
    SELECT tenant_id, created_at, user_id, action, entity_type, status, count
    FROM ${AUDIT_TOTALS} AS counted
    WHERE entity_type <> 'loan'
    UNION ALL
    SELECT tenant_id, grain.created_at, user_id, action, entity_type, status, 1
    FROM audit_logs, LATERAL (VALUES (NULL), (audit_logs.created_at)) AS grain (created_at)
    WHERE borrower_id = ${reader.id})`;
}
