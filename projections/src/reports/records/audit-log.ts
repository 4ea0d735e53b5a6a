import { Id, Text } from '@gudang/domain/values/fields';
import { id, instant, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { auditProjection } from '../../audit/projection.ts';
import { hasAction, isByUser } from '../../audit/queries.ts';
import { entriesShownTo, readerOf } from '../../audit/shown.ts';
import { identityProjection } from '../../identity/projection.ts';
import { stockProjection } from '../../stock/projection.ts';
import { equalTo, idEqualTo, matching, periodOfInstants, reportFilter } from '../filters.ts';
import { defineReport } from '../report.ts';

const filters = {
  user_id: reportFilter(Id, isByUser),
  entity_id: idEqualTo('entity_id'),
  entity_type: equalTo('entity_type', Text(1, 50)),
  action: reportFilter(Text(1, 50), hasAction),
  ...periodOfInstants('created_at'),
};

export const auditExport = defineReport({
  title: 'Audit log',
  access: 'audit:read',
  reads: [stockProjection, auditProjection, identityProjection],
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
      old_values::text,
      new_values::text
    FROM ${sql.raw(entriesShownTo(readerOf(scope.context)))} AS entries
    WHERE tenant_id = ${scope.tenant_id}
      AND ${matching(scope, filters)}
    ORDER BY created_at, revision, line`,
});
