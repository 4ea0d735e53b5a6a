import type { Static } from 'typebox';
import type { Recorded } from '../kernel/event.ts';
import { invalid, Refusal } from '../kernel/refusal.ts';
import { defineEntity, type State } from '../kernel/state.ts';
import { DayOrToday, Notes, Omissible, Shape } from '../values/fields.ts';
import type { Cause } from './cause.ts';

export const ReversalRequest = Shape({
  notes: Omissible(Notes),
  transaction_date: DayOrToday,
});

/**
 * `entry` is the stored event that holds what `id` names, if there is one. Events never change, so the
 * caller may fetch it beforehand, and the state need not keep every movement.
 */
export type Reversal = Static<typeof ReversalRequest> & { id: string; entry: Recorded | undefined };

/** By the id of a movement that has been reversed. */
export const Reversed = defineEntity<true>('reversed');

export function refuseSecondReversal(
  state: State,
  movement: { id: string; reversal_of?: string | null },
): void {
  if (movement.reversal_of) {
    throw new Refusal('INVALID_STATE', 'A reversal cannot be reversed: record the entry again');
  }
  if (state.get(Reversed, movement.id)) throw new Refusal('INVALID_STATE', 'This has already been reversed');
}

export function refuseDayBeforeEntry(day: string, entryDay: string): void {
  if (day < entryDay) {
    throw invalid({ transaction_date: [`must not be before ${entryDay}, the entry's own date`] });
  }
}

/** With no date given, a reversal is dated today, which a change of time zone can put before its entry. */
export function entryAsCause(day: string): Cause {
  return { day, what: 'the entry was posted' };
}
