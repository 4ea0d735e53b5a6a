// Nothing is posted before its cause.

import { invalid } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import { settingsOf } from '../settings/settings.ts';

/** Something that had to happen before an entry could. */
export interface Cause {
  day: string;
  /** Completes "when ...". */
  what: string;
}

export function laterCause(a: Cause | undefined, b: Cause): Cause {
  return a && a.day >= b.day ? a : b;
}

export function notBefore({ day, what }: Cause): string {
  return `must not be before ${day}, when ${what}`;
}

/** The day on which an entry dated `day` is posted. `field` is the request's field that holds the date. */
export function postingDayOf(state: State, field: string, day: string, cause: Cause | undefined): string {
  if (!cause || cause.day <= day) return day;
  if (settingsOf(state).strict_backdating) throw invalid({ [field]: [notBefore(cause)] });
  return cause.day;
}
