import { ASSET_STATUSES, type Asset, Assets, Bookings, overlap } from '@gudang/domain/assets/asset';
import { invalid, notFound } from '@gudang/domain/kernel/refusal';
import { find } from '@gudang/domain/kernel/state';
import { settingsOf } from '@gudang/domain/settings/settings';
import { instantOf } from '@gudang/domain/values/calendar';
import { Choice, foldCase, Id, Instant, Moment, Nullable, Shape, Text } from '@gudang/domain/values/fields';
import { journalOf } from '@gudang/journal/names';
import { sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { equals, equalsInAnyCase, filter } from '../queries/filters.ts';
import { defineList, type Page } from '../queries/list.ts';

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

export function listAssets(context: QueryContext, query: object): Promise<Page<Asset>> {
  return assetList.page(
    context,
    query,
    context.db.selectFrom('assets').selectAll().where('tenant_id', '=', context.tenant_id),
  );
}

export function getAsset(context: QueryContext, id: string): Promise<Asset> {
  return context.db
    .selectFrom('assets')
    .selectAll()
    .where((where) => where.and({ id, tenant_id: context.tenant_id }))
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
  context: QueryContext,
  id: string,
  { start_date, end_date }: Static<typeof AvailabilityQuery>,
): Promise<Static<typeof Availability>> {
  const now = context.now();
  return context.readState(journalOf(context.tenant_id), (state) => {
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
