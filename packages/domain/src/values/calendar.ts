import { DateTime, IANAZone } from 'luxon';

export function isTimeZone(name: string): boolean {
  return IANAZone.isValidZone(name);
}

/** The first instant of a day in a zone, and the first instant of the next day. */
export function boundsOfDay(day: string, zone: string): { start: string; end: string } {
  const start = DateTime.fromISO(day, { zone }).startOf('day');
  const end = start.plus({ days: 1 }).startOf('day');
  return { start: start.toJSDate().toISOString(), end: end.toJSDate().toISOString() };
}

// Zone arithmetic costs more than a whole stock decision, and nearly every call is about today.
const latestDayByZone = new Map<string, { day: string; start: string; end: string }>();

/** The day on which an instant, given as `Date.toISOString` writes it, falls in a zone. */
export function dayOf(instant: string, zone: string): string {
  const latest = latestDayByZone.get(zone);
  if (latest && latest.start <= instant && instant < latest.end) return latest.day;
  const day = DateTime.fromISO(instant, { zone }).toFormat('yyyy-MM-dd');
  latestDayByZone.set(zone, { day, ...boundsOfDay(day, zone) });
  return day;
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
