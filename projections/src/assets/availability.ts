import { ASSET_STATUSES, Assets, Bookings, overlap } from '@gudang/domain/assets/asset';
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
): Promise<Static<typeof Availability>> {
  const now = context.now();
  return context.readState(journalOf(context.tenant_id), (state) => {
    const { current_status, current_loan_id, is_archived } = find(state, Assets, id);
    const { timezone } = settingsOf(state);
    const from = start_date ? instantOf(start_date, timezone, 'start') : now;
    const until = end_date ? instantOf(end_date, timezone, 'end') : null;
    if (until !== null && until < from) throw invalid({ end_date: ['must not be before start_date'] });
    const bookings = (state.get(Bookings, id) ?? []).filter((booking) => {
      const isStillOut = from <= now && booking.loan_id === current_loan_id;
      return isStillOut || overlap(booking, { from, until });
    });
    // Without dates the question is about this moment, and a later booking does not count.
    const isBooked =
      start_date || end_date ? bookings.length > 0 : bookings.some((booking) => booking.from <= now);
    return {
      asset_id: id,
      available: !isBooked && !is_archived && current_status === 'active',
      current_status,
      is_out: current_loan_id !== null,
      bookings: bookings
        .sort((a, b) => a.from.localeCompare(b.from))
        .map((booking) => ({ loan_id: booking.loan_id, start_date: booking.from, due_date: booking.until })),
    };
  });
}
