import { stringify } from 'csv-stringify/sync';
import type { Sheet } from './sheet.ts';
import { isNumeric } from './sheet.ts';

/** A spreadsheet would run such text as a formula. One that already has the guard gets another, so it can be undone. */
const LOOKS_LIKE_FORMULA = /^'*[=+\-@\t\r]/;

export async function* csvOf({ columns, batches }: Sheet): AsyncGenerator<string> {
  const options = { record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ } as const;
  // The byte-order mark is what makes Excel read the file as UTF-8.
  yield stringify([columns.map(({ name }) => name)], { ...options, bom: true });
  for await (const rows of batches) {
    const records = rows.map((row) =>
      columns.map((column) => {
        const text = String(row[column.name] ?? '');
        return !isNumeric(column) && LOOKS_LIKE_FORMULA.test(text) ? `'${text}` : text;
      }),
    );
    yield stringify(records, options);
  }
}
