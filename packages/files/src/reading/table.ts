import { Refusal } from '@gudang/domain/kernel/refusal';

export const MAX_FILE_BYTES = 32 * 1024 * 1024;
const MAX_ROWS = 200_000;
/** Room for the header, and for a title above it. */
const MAX_HEADING_LINES = 50;
export const MAX_COLUMNS = 500;

/** A number that a spreadsheet stored as one needs no guess about its decimal mark. */
export type Cell = string | { numeral: string; day: string | undefined };

export interface Line {
  /** As the spreadsheet would number it. */
  number: number;
  cells: Cell[];
}

export function textOf(cell: Cell | undefined): string {
  return (typeof cell === 'object' ? cell.numeral : (cell ?? '')).trim();
}

/** Skips a blank line, and refuses a file that has too many. */
export function addLine(lines: Line[], line: Line): void {
  if (line.cells.every((cell) => textOf(cell) === '')) return;
  lines.push(line);
  if (lines.length > MAX_ROWS + MAX_HEADING_LINES) {
    throw new Refusal('PAYLOAD_TOO_LARGE', `A file may have at most ${MAX_ROWS} rows`);
  }
}

export function unreadable(reason: string): Refusal {
  return new Refusal('INVALID_REQUEST', `The file cannot be read: ${reason}`);
}
