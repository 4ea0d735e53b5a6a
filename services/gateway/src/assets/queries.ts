import { ASSET_STATUSES, type Asset, Assets, Bookings, overlap } from '@gudang/domain/assets/asset';
import { LoanStatus, type LoanView } from '@gudang/domain/assets/loan';
import { forbidden } from '@gudang/domain/identity/principal';
import { invalid, notFound } from '@gudang/domain/kernel/refusal';
import { find } from '@gudang/domain/kernel/state';
import { settingsOf } from '@gudang/domain/settings/settings';
import { instantOf } from '@gudang/domain/values/calendar';
import { Choice, foldCase, Id, Instant, Moment, Nullable, Shape, Text } from '@gudang/domain/values/fields';
import { journalOf } from '@gudang/journal/names';
import { equals, equalsInAnyCase, filter, instantRange } from '@gudang/projections/queries/filters';
import { defineList, type Page } from '@gudang/projections/queries/list';
import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { Call } from '../http/call.ts';

const assetStatus = equals('current_status', Choice(ASSET_STATUSES));

export const assetList = defineList({
  filters: {
    ...Object.fromEntries(
      ['category_id', 'pic_user_id', 'holder_user_id'].map((column) => [column, equals(column, Id)]),
    ),
    status: assetStatus,
    current_status: assetStatus,
    asset_code: filter(Text(1, 100), (code) => sql`folded_code = ${foldCase(code)}`),
    serial_number: equalsInAnyCase('serial_number'),
    is_out: equals('(current_loan_id IS NOT NULL)', Type.Boolean()),
    is_archived: equals('is_archived', Type.Boolean({ default: false })),
  },
  search: ['name', 'asset_code', 'serial_number'],
  sorts: {
    asset_code: 'folded_code',
    name: 'lower(name)',
    current_status: 'current_status',
    created_at: 'created_at',
    updated_at: 'updated_at',
  },
  default_sort: '-created_at',
  tiebreak: ['id'],
});

export function listAssets(call: Call, query: object): Promise<Page<Asset>> {
  return assetList.page(
    call,
    query,
    call.db.selectFrom('assets').selectAll().where('tenant_id', '=', call.tenant_id),
  );
}

export function getAsset(call: Call, id: string): Promise<Asset> {
  return call.db
    .selectFrom('assets')
    .selectAll()
    .where((where) => where.and({ id, tenant_id: call.tenant_id }))
    .executeTakeFirstOrThrow(() => notFound('asset', id));
}

export const AvailabilityQuery = Shape({
  start_date: Type.Optional(Moment),
  end_date: Type.Optional(Moment),
});

export const Availability = Shape({
  asset_id: Id,
  available: Type.Boolean({
    description: 'Whether it is free for the whole period. Without dates: right now.',
  }),
  current_status: Choice(ASSET_STATUSES),
  is_out: Type.Boolean(),
  bookings: Type.Array(Shape({ loan_id: Id, start_date: Instant, due_date: Nullable(Instant) })),
});

export function availabilityOf(
  call: Call,
  id: string,
  { start_date, end_date }: Static<typeof AvailabilityQuery>,
): Promise<Static<typeof Availability>> {
  const now = call.services.now();
  return call.readState(journalOf(call.tenant_id), (state) => {
    const { current_status, current_loan_id, is_archived } = find(state, Assets, id);
    const { timezone } = settingsOf(state);
    const from = start_date ? instantOf(start_date, timezone, 'start') : now;
    const until = end_date ? instantOf(end_date, timezone, 'end') : null;
    if (until !== null && until < from) throw invalid({ end_date: ['must not be before start_date'] });
    const bookings = (state.get(Bookings, id) ?? []).filter(
      (one) => overlap(one, { from, until }) || (from <= now && one.loan_id === current_loan_id),
    );
    const isBooked = bookings.some((one) => start_date || end_date || one.from <= now);
    return {
      asset_id: id,
      available: !isBooked && !is_archived && current_status === 'active',
      current_status,
      is_out: current_loan_id !== null,
      bookings: bookings
        .sort((a, b) => a.from.localeCompare(b.from))
        .map(({ loan_id, from: start_date, until: due_date }) => ({ loan_id, start_date, due_date })),
    };
  });
}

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
export function shownLoanStatus(call: Call): RawBuilder<LoanStatus> {
  return sql`CASE WHEN loan_status = 'borrowed' AND due_date < ${call.services.now()} THEN 'overdue' ELSE loan_status END`;
}
function loans(call: Call): SelectQueryBuilder<{ loans: LoanRow }, 'loans', LoanRow> {
  const rows = sql<LoanRow>`(
    SELECT *, ${shownLoanStatus(call)} AS shown_status,
      (SELECT json_build_object('id', id, 'asset_code', asset_code, 'name', name, 'serial_number', serial_number)
       FROM assets WHERE id = asset_id) AS asset
    FROM loans WHERE tenant_id = ${call.tenant_id})`;
  return call.db.selectFrom(rows.as('loans')).selectAll() as never;
}

function shown({ shown_status, ...loan }: LoanRow): LoanView {
  return { ...loan, loan_status: shown_status };
}

export async function listLoans(call: Call, query: object): Promise<Page<LoanView>> {
  const visible = call.may('loans:read') ? loans(call) : loans(call).where('user_id', '=', call.principal.id);
  const { data, pagination } = await loanList.page(call, query, visible);
  return { data: data.map(shown), pagination };
}

export async function getLoan(call: Call, id: string): Promise<LoanView> {
  const loan = await loans(call)
    .where('id', '=', id)
    .executeTakeFirstOrThrow(() => notFound('loan', id));
  return call.may('loans:read') || loan.user_id === call.principal.id
    ? shown(loan)
    : call.deny(forbidden('You may see only your own loans'));
}
