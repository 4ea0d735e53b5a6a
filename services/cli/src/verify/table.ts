/** Sorted rows under a heading. Users' text could otherwise forge a line, or steer the terminal. */
export function table(heading: string[], rows: unknown[][]): string[] {
  if (rows.length === 0) return [];
  const lines = rows.map((row) => row.map((cell) => String(cell ?? '').replace(/\p{Cc}/gu, ' ')).join('\t'));
  return ['', heading.join('\t'), ...lines.sort()];
}
