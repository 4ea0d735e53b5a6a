import { DateTime, IANAZone } from 'luxon';

/** The time from `start` up to, but not including, `end`. */
export interface Span {
  start: string;
  end: string;
}

export function isTimeZone(name: string): boolean {
  return IANAZone.isValidZone(name);
}

/** The first instant of a day in a zone, and the first instant of the next day. */
export function boundsOfDay(day: string, zone: string): Span {
  const start = DateTime.fromISO(day, { zone }).startOf('day');
  const end = start.plus({ days: 1 }).startOf('day');
  return { start: start.toJSDate().toISOString(), end: end.toJSDate().toISOString() };
}

// Zone arithmetic costs more than a whole stock decision, and nearly every call is about today.
const latestDayByZone = new Map<string, Span & { day: string }>();

/** The day on which an instant, given as `Date.toISOString` writes it, falls in a zone, with its bounds. */
export function dayAround(instant: string, zone: string): Span & { day: string } {
  const latest = latestDayByZone.get(zone);
  if (latest && latest.start <= instant && instant < latest.end) return latest;
  const day = DateTime.fromISO(instant, { zone }).toFormat('yyyy-MM-dd');
  const found = { day, ...boundsOfDay(day, zone) };
  latestDayByZone.set(zone, found);
  return found;
}

export function dayOf(instant: string, zone: string): string {
  return dayAround(instant, zone).day;
}

/** A `Moment` in UTC. A plain day stands for its first or its last millisecond in the zone. */
export function instantOf(moment: string, zone: string, edge: 'start' | 'end'): string {
  if (moment.length > 10) return new Date(moment).toISOString();
  const { start, end } = boundsOfDay(moment, zone);
  return edge === 'start' ? start : new Date(Date.parse(end) - 1).toISOString();
}

/** As +07:00. */
export function offsetOf(instant: string, zone: string): string {
  return DateTime.fromISO(instant, { zone }).toFormat('ZZ');
}
