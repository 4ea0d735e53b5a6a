import { LoanStatus } from '@gudang/domain/assets/loan';
import { count, id, instant, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { shownLoanStatus } from '../../assets/loan-queries.ts';
import { assetsProjection } from '../../assets/projection.ts';
import { equalTo, idEqualTo, matching, periodOfInstants } from '../filters.ts';
import { defineReport } from '../report.ts';

const filters = {
  asset_id: idEqualTo('asset_id'),
  user_id: idEqualTo('user_id'),
  status: equalTo('loan_status', LoanStatus),
  // A loan belongs to the period in which it began or, if it never did, in which it was asked for.
  ...periodOfInstants('coalesce(borrowed_at, requested_at)'),
};

export const loans = defineReport({
  title: 'Loans',
  access: 'loans:read',
  reads: [assetsProjection],
  filters,
  columns: [
    id('id'),
    id('asset_id'),
    text('asset_code'),
    text('asset'),
    id('user_id'),
    text('username'),
    text('loan_status'),
    instant('requested_at'),
    instant('borrowed_at'),
    instant('due_date'),
    instant('returned_at'),
  ],
  figures: [
    { column: count('started'), value: (column) => sql`count(${column('borrowed_at')})` },
    { column: count('returned'), value: (column) => sql`count(${column('returned_at')})` },
    {
      column: count('overdue'),
      value: (column) => sql`count(*) FILTER (WHERE ${column('loan_status')} = 'overdue')`,
    },
  ],
  rows: (scope) => sql`
    SELECT *
    FROM (
      SELECT
        loans.id,
        asset_id,
        asset_code,
        name AS asset,
        user_id,
        username,
        ${shownLoanStatus(scope.context)} AS loan_status,
        requested_at,
        borrowed_at,
        due_date,
        returned_at,
        revision
      FROM loans
      JOIN assets ON assets.id = asset_id
      WHERE loans.tenant_id = ${scope.tenant_id}
    ) AS loans
    WHERE ${matching(scope, filters)}
    ORDER BY revision`,
});
