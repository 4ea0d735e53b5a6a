import type { ImportKind } from '@gudang/domain/imports/kinds';
import type { ImportRow } from '@gudang/domain/imports/load';
import { invalid } from '@gudang/domain/kernel/refusal';
import { valueReader } from '@gudang/domain/schema/read-value';
import { amountOf } from '@gudang/domain/values/decimal';
import { foldCase, type SchemaNode } from '@gudang/domain/values/fields';
import { readCsv } from '@gudang/files/reading/csv';
import { type Cell, type Line, textOf, unreadable } from '@gudang/files/reading/table';
import { readXlsx } from '@gudang/files/reading/xlsx';
import { matchHeader } from './headers.ts';
import { DAY_READINGS, NUMBER_READINGS, readerFor } from './notation.ts';

const HEADER_WITHIN_LINES = 50;

export interface ImportOptions {
  map: Record<string, string>;
  default: Record<string, string>;
  round_prices?: boolean;
  dry_run?: boolean;
  decimal_mark?: string;
  date_order?: string;
  encoding?: string;
}

export type ReportCell = (row: number, field: string, problem: string) => void;

function cellReader(
  schema: SchemaNode,
  column: Cell[],
  options: ImportOptions,
): (cell: Cell, report: (problem: string) => void) => unknown {
  const check = valueReader(schema);
  const isDay = schema.format === 'date';
  if (!isDay && !schema['x-decimal'] && schema.type !== 'integer')
    return (cell, report) => check(textOf(cell), report);
  const texts = column.flatMap((cell) => (typeof cell === 'string' ? cell.trim() : []));
  const read = isDay
    ? readerFor(DAY_READINGS, texts, options.date_order)
    : readerFor(NUMBER_READINGS, texts, options.decimal_mark);
  const [what, setting] = isDay
    ? ['a date with its whole year', 'date_order=dmy or mdy']
    : ['a number', 'decimal_mark=point or comma'];
  return (cell, report) => {
    const [plain, other] = typeof cell === 'string' ? read(cell.trim()) : [isDay ? cell.day : cell.numeral];
    if (plain === undefined)
      return report(`"${textOf(cell).slice(0, 50)}" is not ${what}, written like the rest of its column`);
    if (other !== undefined)
      return report(`"${textOf(cell)}" could be ${plain} or ${other}: give ${setting}`);
    if (schema['x-decimal']?.places !== 2) return check(plain, report);
    const isRounded = options.round_prices && /^\d{1,40}\.\d{1,40}$/.test(plain);
    return check(isRounded ? amountOf(plain, '1') : plain, (problem) =>
      report(problem.endsWith('decimals') ? `${problem}, or give round_prices=true` : problem),
    );
  };
}

async function linesOf(
  file: Buffer,
  options: ImportOptions,
  score: (cells: Cell[]) => number,
): Promise<Line[]> {
  const signature = file.toString('hex', 0, 4);
  if (signature === 'd0cf11e0')
    throw unreadable('it is an old XLS workbook, or has a password. Save it as XLSX or CSV');
  return signature === '504b0304' ? readXlsx(file) : readCsv(file, options.encoding, score);
}

/** The rows of a file whose cells are all sound. The others are reported. */
export async function readRows(
  kind: ImportKind,
  file: Buffer,
  options: ImportOptions,
  report: ReportCell,
): Promise<{ rows: ImportRow[]; ignored_columns: string[] }> {
  const fields = Object.keys(kind.fields);
  const score = (cells: Cell[]): number => matchHeader(cells, fields, options.map).size;
  const lines = await linesOf(file, options, score);
  const header = lines.slice(0, HEADER_WITHIN_LINES).sort((a, b) => score(b.cells) - score(a.cells))[0];
  if (!header) throw invalid({ file: ['is empty'] });
  const columns = matchHeader(header.cells, fields, options.map);
  for (const field of fields) {
    const isNeeded = options.map[field] || (kind.key.includes(field) && !options.default[field]);
    if (isNeeded && !columns.has(field))
      throw invalid({ [field]: [`has no column: name one with map[${field}]=Header`] });
    if ((columns.get(field)?.length ?? 0) > 1)
      throw invalid({ [field]: ['has two columns with the same header'] });
  }

  const body = lines.slice(lines.indexOf(header) + 1);
  const readers = fields.map((field) => {
    const [index = -1] = columns.get(field) ?? [];
    const schema = kind.fields[field] as SchemaNode;
    const refuseDefault = (problem: string): never => {
      throw invalid({ [`default[${field}]`]: [problem] });
    };
    const fallback = options.default[field]
      ? valueReader(schema)(options.default[field], refuseDefault)
      : undefined;
    return {
      field,
      index,
      fallback,
      read: cellReader(
        schema,
        body.map(({ cells }) => cells[index] ?? ''),
        options,
      ),
    };
  });

  const rows: ImportRow[] = [];
  const rowByKey = new Map<string, number>();
  for (const { number, cells } of body) {
    const values: ImportRow['values'] = {};
    let isSound = true;
    const flag = (field: string, problem: string): void => {
      isSound = false;
      report(number, field, problem);
    };
    if (cells.slice(header.cells.length).some(textOf))
      flag('row', 'has more cells than the header: is a separator in a cell unquoted?');
    for (const { field, index, fallback, read } of readers) {
      const cell = cells[index] ?? '';
      const value = textOf(cell) === '' ? fallback : read(cell, (problem) => flag(field, problem));
      if (value !== undefined) values[field] = value as string;
      else if (textOf(cell) === '' && kind.key.includes(field)) flag(field, 'is required');
    }
    if (kind.key.some((field) => values[field] === undefined)) continue;
    const key = foldCase(kind.key.map((field) => values[field]).join('\0'));
    if (rowByKey.has(key)) flag(kind.key.at(-1) ?? '', `is also in row ${rowByKey.get(key)}`);
    else rowByKey.set(key, number);
    if (isSound) rows.push({ number, values });
  }
  const used = [...columns.values()].flat();
  return {
    rows,
    ignored_columns: header.cells.flatMap((cell, index) => (used.includes(index) ? [] : textOf(cell) || [])),
  };
}
