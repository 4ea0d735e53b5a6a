import { Text } from '@gudang/domain/values/fields';
import { id, instant, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { AUDIT_ENTRIES } from '../../audit/entries.ts';
import { auditProjection } from '../../audit/projection.ts';
import { auditValues, hasAction } from '../../audit/queries.ts';
import { stockProjection } from '../../stock/projection.ts';
import { equalTo, idEqualTo, matching, periodOfInstants, reportFilter } from '../filters.ts';
import { defineReport } from '../report.ts';

const filters = {
  user_id: idEqualTo('user_id'),
  entity_id: idEqualTo('entity_id'),
  entity_type: equalTo('entity_type', Text(1, 50)),
  action: reportFilter(Text(1, 50), hasAction),
  ...periodOfInstants('created_at'),
};

export const auditExport = defineReport({
  title: 'Audit log',
  access: 'audit:read',
  reads: [stockProjection, auditProjection],
  filters,
  columns: [
    id('id'),
    instant('created_at'),
    id('user_id'),
    text('username'),
    text('action'),
    text('entity_type'),
    id('entity_id'),
    text('status'),
    text('error_message'),
    text('ip_address'),
    text('old_values'),
    text('new_values'),
    text('transaction_details'),
  ],
  rows: (scope) => sql`
    SELECT
      id,
      created_at,
      user_id,
      username,
      action,
      entity_type,
      entity_id,
      status,
      error_message,
      ip_address,
      transaction_details::text,
      (${auditValues(scope.context, 'old_values')})::text AS old_values,
      (${auditValues(scope.context, 'new_values')})::text AS new_values
    FROM ${sql.raw(AUDIT_ENTRIES)} AS entries
    WHERE tenant_id = ${scope.tenant_id}
      AND ${matching(scope, filters)}
    ORDER BY created_at, revision, line`,
});
