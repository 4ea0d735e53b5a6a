import { ASSET_STATUSES, Assets } from '@gudang/domain/assets/asset';
import { bookingsInTheWay, type Departures, obstacleTo } from '@gudang/domain/assets/availability';
import { invalid } from '@gudang/domain/kernel/refusal';
import { find } from '@gudang/domain/kernel/state';
import { settingsOf } from '@gudang/domain/settings/settings';
import { instantOf } from '@gudang/domain/values/calendar';
import { Choice, Id, Instant, Moment, Nullable, Shape } from '@gudang/domain/values/fields';
import { journalOf } from '@gudang/journal/names';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../queries/context.ts';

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
  departures: Departures,
): Promise<Static<typeof Availability>> {
  const now = context.now();
  return context.readState(journalOf(context.tenant_id), (state) => {
    const asset = find(state, Assets, id);
    const { timezone } = settingsOf(state);
    const from = start_date ? instantOf(start_date, timezone, 'start') : now;
    const until = end_date ? instantOf(end_date, timezone, 'end') : null;
    if (until !== null && until < from) throw invalid({ end_date: ['must not be before start_date'] });
    const claim = { asset, period: { from, until }, now, ...departures };
    // Without dates the question is about this moment: a later booking is listed, but does not count.
    const thisMoment = { from: now, until: new Date(Date.parse(now) + 1).toISOString() };
    const period = start_date || end_date ? claim.period : thisMoment;
    return {
      asset_id: id,
      available: !obstacleTo(state, { ...claim, period }),
      current_status: asset.current_status,
      is_out: asset.current_loan_id !== null,
      bookings: bookingsInTheWay(state, claim)
        .sort((a, b) => a.from.localeCompare(b.from))
        .map((booking) => ({ loan_id: booking.loan_id, start_date: booking.from, due_date: booking.until })),
    };
  });
}
