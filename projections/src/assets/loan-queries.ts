import type { Db } from '@gudang/database/connect';
import { LoanStatus, type LoanView } from '@gudang/domain/assets/loan';
import { forbidden } from '@gudang/domain/identity/principal';
import { notFound } from '@gudang/domain/kernel/refusal';
import { Id } from '@gudang/domain/values/fields';
import { type AliasedRawBuilder, type RawBuilder, sql } from 'kysely';
import type { QueryContext } from '../queries/context.ts';
import { equals, instantRange } from '../queries/filters.ts';
import { defineList, mapPage, type Page } from '../queries/list.ts';
import { lookUp } from '../queries/lookups.ts';
import { getAsset } from './queries.ts';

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

type LoanRow = LoanView & { tenant_id: string; shown_status: LoanStatus };

/** Like `loanView`, it shows a late loan as overdue before the job has marked it. */
export function shownLoanStatus(context: QueryContext): RawBuilder<LoanStatus> {
  return sql`CASE
    WHEN loan_status = 'borrowed' AND due_date < ${context.now()} THEN 'overdue'
    ELSE loan_status
  END`;
}

function loanRows(context: QueryContext): AliasedRawBuilder<LoanRow, 'listed'> {
  return sql<LoanRow>`(
    SELECT
      *,
      ${shownLoanStatus(context)} AS shown_status,
      (
        SELECT json_build_object('id', id, 'asset_code', asset_code, 'name', name, 'serial_number', serial_number)
        FROM assets
        WHERE id = asset_id
      ) AS asset
    FROM loans
    WHERE tenant_id = ${context.tenant_id}
  )`.as('listed');
}

function viewOf({ shown_status, ...loan }: LoanRow): LoanView {
  return { ...loan, loan_status: shown_status };
}

/** All the tenant's loans, or only the caller's own for one who may not read the others. */
export async function listLoans(context: QueryContext, query: object): Promise<Page<LoanView>> {
  const all = context.db.selectFrom(loanRows(context)).selectAll();
  const visible = context.may('loans:read') ? all : all.where('user_id', '=', context.principal.id);
  return mapPage(await loanList.page(context, query, visible), viewOf);
}

export async function listLoansOfAsset(
  context: QueryContext,
  assetId: string,
  query: object,
): Promise<Page<LoanView>> {
  const asset = await getAsset(context, assetId);
  return listLoans(context, { ...query, asset_id: asset.id });
}

export async function getLoan(context: QueryContext, id: string): Promise<LoanView> {
  const fetch = (db: Db, ids: readonly string[]): Promise<LoanRow[]> =>
    db.selectFrom(loanRows(context)).selectAll().where(sql<boolean>`id = ANY(${ids})`).execute();
  // A loan's status goes by the clock, so only those that are asked for at one time share a statement.
  const name = `loans of ${context.tenant_id} at ${context.now()}`;
  const [loan] = await lookUp(context, { name, by: 'id', fetch }, id);
  if (!loan) throw notFound('loan', id);
  if (context.may('loans:read') || loan.user_id === context.principal.id) return viewOf(loan);
  return context.deny(forbidden('You may see only your own loans'));
}
