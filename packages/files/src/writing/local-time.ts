/** Gives an instant as the clocks of a zone show it, such as `2026-04-28 15:00:00`, which any spreadsheet reads as a time. */
export function clockIn(timezone: string): (instant: string) => string {
  // Swedish writes a time in just that way.
  const format = new Intl.DateTimeFormat('sv-SE', {
    timeZone: timezone,
    dateStyle: 'short',
    timeStyle: 'medium',
  });
  return (instant) => format.format(new Date(instant));
}
