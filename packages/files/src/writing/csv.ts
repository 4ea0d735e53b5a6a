import { setImmediate as letOthersRun } from 'node:timers/promises';
import { stringify } from 'csv-stringify/sync';
import { withFormulaGuard } from '../formula-guard.ts';
import { type Column, isNumeric, type Row } from './columns.ts';
import { withMark } from './decimal-mark.ts';
import { clockIn } from './local-time.ts';
import type { Sheet } from './sheet.ts';

/**
 * Where the comma is the decimal mark, a spreadsheet expects semicolons between cells. Text that holds any separator is
 * quoted, so that a spreadsheet which expects another does not cut a formula out of it.
 */
const OPTIONS = {
  point: { record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ },
  comma: { record_delimiter: 'windows', delimiter: ';', quoted_match: /[\r\n\t]|^(?!-?\d+,\d+$)[^,]*,/ },
} as const;
/** CSV is written on the thread that answers requests, so it pauses after this many rows. */
const ROWS_A_SLICE = 250;

function cellWriter(column: Column, { decimal_mark, timezone }: Sheet): (row: Row) => string {
  const written = (write: (value: string) => string) => (row: Row) => {
    const value = row[column.name];
    return value ? write(value) : '';
  };
  if (column.kind === 'instant' && timezone) return written(clockIn(timezone));
  if (!isNumeric(column)) return written(withFormulaGuard);
  return written((numeral) => withMark(numeral, decimal_mark));
}

export async function* csvOf(sheet: Sheet): AsyncGenerator<string> {
  const { columns, batches, decimal_mark = 'point' } = sheet;
  const options = OPTIONS[decimal_mark];
  const writers = columns.map((column) => cellWriter(column, sheet));
  const header = columns.map(({ name }) => name);
  // The byte-order mark is what makes Excel read the file as UTF-8.
  yield stringify([header], { ...options, bom: true });
  for await (const rows of batches) {
    for (let start = 0; start < rows.length; start += ROWS_A_SLICE) {
      await letOthersRun();
      const slice = rows.slice(start, start + ROWS_A_SLICE);
      const records = slice.map((row) => writers.map((cellOf) => cellOf(row)));
      yield stringify(records, options);
    }
  }
}
