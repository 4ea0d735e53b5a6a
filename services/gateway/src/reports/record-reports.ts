import { LoanStatus } from '@gudang/domain/assets/loan';
import { Text } from '@gudang/domain/values/fields';
import { shownLoanStatus } from '@gudang/projections/assets/loan-queries';
import { assetsProjection } from '@gudang/projections/assets/projection';
import { AUDIT_ENTRIES } from '@gudang/projections/audit/entries';
import { auditProjection } from '@gudang/projections/audit/projection';
import { auditValues, hasAction } from '@gudang/projections/audit/queries';
import { masterDataProjection } from '@gudang/projections/master-data/projection';
import { stockProjection } from '@gudang/projections/stock/projection';
import { sql } from 'kysely';
import Type from 'typebox';
import { hasIds, idFilters } from './lot-stock-reports.ts';
import { columns, duringPeriod, given, nameOf, PERIOD, type Report } from './report.ts';

/** A loan belongs to the period in which it began or, if it never did, in which it was asked for. */
export const loans: Report = {
  title: 'Loans',
  access: 'loans:read',
  reads: [assetsProjection],
  filters: { ...idFilters('asset_id', 'user_id'), status: Type.Optional(LoanStatus), ...PERIOD },
  columns: columns(
    'id asset_id asset_code asset user_id username loan_status requested_at borrowed_at due_date returned_at',
  ),
  figures: {
    started: 'count(borrowed_at)',
    returned: 'count(returned_at)',
    overdue: "count(*) FILTER (WHERE loan_status = 'overdue')",
  },
  rows: (scope) => sql`
    SELECT * FROM (
      SELECT loans.id, asset_id, asset_code, name AS asset, user_id, username, ${shownLoanStatus(scope.call)} AS loan_status,
        requested_at, borrowed_at, due_date, returned_at, revision
      FROM loans JOIN assets ON assets.id = asset_id WHERE loans.tenant_id = ${scope.tenant_id}) AS loans
    WHERE ${duringPeriod(scope, 'coalesce(borrowed_at, requested_at)')} AND ${hasIds(scope, 'asset_id', 'user_id')}
      AND ${given(scope, { status: 'loan_status = ?' })}
    ORDER BY revision`,
};

export const assetsExport: Report = {
  title: 'Assets',
  access: 'assets:read',
  reads: [assetsProjection, masterDataProjection],
  filters: idFilters('category_id'),
  columns: columns(
    'asset_code name serial_number category current_status asset_condition description holder_username',
  ),
  rows: (scope) => sql`
    SELECT *, ${nameOf('category_id')} AS category FROM assets
    WHERE tenant_id = ${scope.tenant_id} AND NOT is_archived AND ${hasIds(scope, 'category_id')} ORDER BY folded_code`,
};

export const auditExport: Report = {
  title: 'Audit log',
  access: 'audit:read',
  reads: [stockProjection, auditProjection],
  filters: {
    ...idFilters('user_id', 'entity_id'),
    entity_type: Type.Optional(Text(1, 50)),
    action: Type.Optional(Text(1, 50)),
    ...PERIOD,
  },
  columns: columns(
    'id created_at user_id username action entity_type entity_id status error_message ip_address old_values new_values transaction_details',
  ),
  rows: (scope) => sql`
    SELECT id, created_at, user_id, username, action, entity_type, entity_id, status, error_message, ip_address, transaction_details::text,
      (${auditValues(scope.call, 'old_values')})::text AS old_values, (${auditValues(scope.call, 'new_values')})::text AS new_values
    FROM ${sql.raw(AUDIT_ENTRIES)} AS entries
    WHERE tenant_id = ${scope.tenant_id} AND ${duringPeriod(scope, 'created_at')} AND ${hasIds(scope, 'user_id', 'entity_id', 'entity_type')}
      AND ${scope.query.action ? hasAction(String(scope.query.action)) : sql`true`}
    ORDER BY created_at, revision, line`,
};
