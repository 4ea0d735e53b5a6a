import type { Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent, type EventType } from '../kernel/event.ts';
import { Refusal } from '../kernel/refusal.ts';
import { defineEntity, type State } from '../kernel/state.ts';
import { CurrencyFixed, refuseFutureDay } from '../settings/settings.ts';
import { Day, Notes, Nullable, Omissible, Shape } from '../values/fields.ts';

export const ClosedPeriod = Shape({ closed_through: Nullable(Day) });
type ClosedPeriod = Static<typeof ClosedPeriod>;

export const CloseRequest = Shape({ through: Day, notes: Omissible(Notes) });

export const ReopenRequest = Shape(
  { through: Omissible(Day), notes: Omissible(Notes) },
  { description: '`through` is the last day that stays closed. Without it, every day is reopened.' },
);

const LastClosedDay = defineEntity<string>('closed_through');

export function closedPeriodOf(state: State): ClosedPeriod {
  return { closed_through: state.get(LastClosedDay, '') ?? null };
}

export function refuseClosedDay(state: State, day: string): void {
  const closed_through = state.get(LastClosedDay, '');
  if (closed_through === undefined || day > closed_through) return;
  const message = `The books are closed through ${closed_through}, so nothing can be dated ${day}`;
  throw new Refusal('PERIOD_CLOSED', message, { closed_through, date: day });
}

const PeriodChange = { closed_through: Nullable(Day), previously: Nullable(Day), notes: Nullable(Notes) };

function periodEvent(
  type: string,
  description: string,
): EventType<Record<keyof typeof PeriodChange, string | null>, ClosedPeriod> {
  return defineEvent({
    type,
    schema: Shape(PeriodChange, { description }),
    evolve(state, { data }) {
      state.set(LastClosedDay, '', data.closed_through ?? undefined);
      state.set(CurrencyFixed, '', true);
    },
    answer: closedPeriodOf,
  });
}

export const PeriodEvents = {
  closed: periodEvent('PeriodClosed', 'The books were closed through a day.'),
  reopened: periodEvent('PeriodReopened', 'Closed days were opened again.'),
};

export const closePeriod = defineCommand({
  action: 'closed',
  entity_type: 'period',
  attempt: CloseRequest,
  decide({ through, notes = null }: Static<typeof CloseRequest>, state, { now }): Decision<ClosedPeriod> {
    const period = closedPeriodOf(state);
    if (through === period.closed_through) return { unchanged: period };
    refuseFutureDay(state, now, 'through', through);
    refuseClosedDay(state, through);
    return PeriodEvents.closed.of({ closed_through: through, previously: period.closed_through, notes });
  },
});

export const reopenPeriod = defineCommand({
  action: 'reopened',
  entity_type: 'period',
  attempt: ReopenRequest,
  decide({ through = null, notes = null }: Static<typeof ReopenRequest>, state): Decision<ClosedPeriod> {
    const period = closedPeriodOf(state);
    const previously = period.closed_through;
    if (through === previously) return { unchanged: period };
    if (through && through > (previously ?? '')) {
      throw new Refusal('INVALID_STATE', `The books are not closed through ${through}`, period);
    }
    return PeriodEvents.reopened.of({ closed_through: through, previously, notes });
  },
});
