let last_ms = 0;
let last = '';

/** The time in RFC 3339. Many requests share a millisecond, and formatting it is not free. */
export function now(): string {
  const time_ms = Date.now();
  if (time_ms !== last_ms) [last_ms, last] = [time_ms, new Date(time_ms).toISOString()];
  return last;
}
