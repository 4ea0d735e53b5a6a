import { setImmediate as letOthersRun } from 'node:timers/promises';
import { stringify } from 'csv-stringify/sync';
import { withFormulaGuard } from '../formula-guard.ts';
import { type Column, isNumeric, type Row } from './columns.ts';
import type { Sheet } from './sheet.ts';

const OPTIONS = { record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ } as const;
/** CSV is written on the thread that answers requests, so it pauses after this many rows. */
const ROWS_A_SLICE = 250;

function cellOf(row: Row, column: Column): string {
  const value = row[column.name] ?? '';
  return isNumeric(column) ? value : withFormulaGuard(value);
}

export async function* csvOf({ columns, batches }: Sheet): AsyncGenerator<string> {
  const header = columns.map(({ name }) => name);
  // The byte-order mark is what makes Excel read the file as UTF-8.
  yield stringify([header], { ...OPTIONS, bom: true });
  for await (const rows of batches) {
    for (let start = 0; start < rows.length; start += ROWS_A_SLICE) {
      await letOthersRun();
      const slice = rows.slice(start, start + ROWS_A_SLICE);
      const records = slice.map((row) => columns.map((column) => cellOf(row, column)));
      yield stringify(records, OPTIONS);
    }
  }
}
