import { LoanStatus, type LoanView } from '@gudang/domain/assets/loan';
import { forbidden } from '@gudang/domain/identity/principal';
import { notFound } from '@gudang/domain/kernel/refusal';
import { Id } from '@gudang/domain/values/fields';
import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import type { QueryContext } from '../queries/context.ts';
import { equals, instantRange } from '../queries/filters.ts';
import { defineList, type Page } from '../queries/list.ts';

const loanStatus = equals('shown_status', LoanStatus);

export const loanList = defineList({
  filters: {
    status: loanStatus,
    loan_status: loanStatus,
    asset_id: equals('asset_id', Id),
    user_id: equals('user_id', Id),
    ...instantRange('requested_at'),
  },
  search: ['notes', 'username', "(asset ->> 'name')", "(asset ->> 'asset_code')"],
  sorts: {
    created_at: 'revision',
    requested_at: 'revision',
    loan_status: 'shown_status',
    start_date: 'start_date',
    due_date: 'due_date',
    borrowed_at: 'borrowed_at',
  },
  default_sort: '-created_at',
  tiebreak: ['revision'],
});

type LoanRow = LoanView & { shown_status: LoanStatus };

/** Like `loanView`, it shows a late loan as overdue before the job has marked it. */
export function shownLoanStatus(context: QueryContext): RawBuilder<LoanStatus> {
  return sql`CASE WHEN loan_status = 'borrowed' AND due_date < ${context.now()} THEN 'overdue' ELSE loan_status END`;
}
function loans(context: QueryContext): SelectQueryBuilder<{ loans: LoanRow }, 'loans', LoanRow> {
  const rows = sql<LoanRow>`(
    SELECT *, ${shownLoanStatus(context)} AS shown_status,
      (SELECT json_build_object('id', id, 'asset_code', asset_code, 'name', name, 'serial_number', serial_number)
       FROM assets WHERE id = asset_id) AS asset
    FROM loans WHERE tenant_id = ${context.tenant_id})`;
  return context.db.selectFrom(rows.as('loans')).selectAll() as never;
}

function shown({ shown_status, ...loan }: LoanRow): LoanView {
  return { ...loan, loan_status: shown_status };
}

export async function listLoans(context: QueryContext, query: object): Promise<Page<LoanView>> {
  const visible = context.may('loans:read')
    ? loans(context)
    : loans(context).where('user_id', '=', context.principal.id);
  const { data, pagination } = await loanList.page(context, query, visible);
  return { data: data.map(shown), pagination };
}

export async function getLoan(context: QueryContext, id: string): Promise<LoanView> {
  const loan = await loans(context)
    .where('id', '=', id)
    .executeTakeFirstOrThrow(() => notFound('loan', id));
  return context.may('loans:read') || loan.user_id === context.principal.id
    ? shown(loan)
    : context.deny(forbidden('You may see only your own loans'));
}
