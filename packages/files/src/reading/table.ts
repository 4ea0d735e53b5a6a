import { Refusal } from '@gudang/domain/kernel/refusal';

export const MAX_FILE_BYTES = 32 * 1024 * 1024;
const MAX_ROWS = 200_000;
/** Room for the header, and for a title above it. */
const MAX_HEADING_LINES = 50;
export const MAX_COLUMNS = 500;

/** A number that a spreadsheet stored as one needs no guess about its decimal mark. */
export interface NumberCell {
  numeral: string;
  /** The day that it stands for, if it is taken as a date. */
  day: string | undefined;
  /** It is formatted as a date or a time. */
  is_date?: true;
  /** It is formatted as a percentage, so the numeral 0.15 shows as 15%. */
  is_percent?: true;
  /** What the sheet shows, where that matters for a text field, such as `004207`. */
  shown?: string;
}

/** A `problem` completes the sentence "the cell ...". */
export type Cell = string | NumberCell | { problem: string };

export interface Line {
  /** As the spreadsheet would number it. */
  number: number;
  cells: Cell[];
}

export interface Sheet {
  name: string | null;
  is_hidden: boolean;
  /** A sheet costs time and memory only once it is read. */
  read(): Promise<Line[]>;
}

export function textOf(cell: Cell | undefined): string {
  if (typeof cell !== 'object') return (cell ?? '').trim();
  return 'problem' in cell ? '#ERROR' : (cell.shown ?? cell.numeral);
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
