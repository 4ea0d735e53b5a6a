import type { ImportKind } from '@gudang/domain/imports/import-kind';
import type { ImportRow } from '@gudang/domain/imports/load';
import { invalid } from '@gudang/domain/kernel/refusal';
import { valueReader } from '@gudang/domain/schema/read-value';
import { foldCase, type SchemaNode } from '@gudang/domain/values/fields';
import { readSheets } from '@gudang/files/reading/sheets';
import { type Cell, type Line, textOf } from '@gudang/files/reading/table';
import { matchHeader } from './headers.ts';
import type { ImportOptions } from './options.ts';
import type { ReportCell } from './problems.ts';
import { type CellReader, cellReader } from './read-cell.ts';

const HEADER_WITHIN_LINES = 50;

interface FieldReader {
  field: string;
  /** Its column, or -1 if the file has none for it. */
  index: number;
  /** What a blank cell stands for. */
  fallback: unknown;
  read: CellReader;
}

async function linesOf(
  file: Buffer,
  options: ImportOptions,
  score: (cells: Cell[]) => number,
): Promise<Line[]> {
  const sheets = await readSheets(file, { encoding: options.encoding, scoreHeader: score });
  return sheets.find((sheet) => !sheet.is_hidden)?.read() ?? [];
}

function refuseBadColumns(kind: ImportKind, columns: Map<string, number[]>, options: ImportOptions): void {
  for (const field of Object.keys(kind.fields)) {
    const isNeeded = options.map[field] || (kind.key.includes(field) && !options.default[field]);
    if (isNeeded && !columns.has(field)) {
      throw invalid({ [field]: [`has no column: name one with map[${field}]=Header`] });
    }
    if ((columns.get(field)?.length ?? 0) > 1) {
      throw invalid({ [field]: ['has two columns with the same header'] });
    }
  }
}

/** Whether a field has just one column, in which every cell is blank or sound. */
function isReadable(schema: SchemaNode, indexes: number[], body: Line[], options: ImportOptions): boolean {
  const [index] = indexes;
  if (index === undefined || indexes.length > 1) return false;
  const column = body.map(({ cells }) => cells[index] ?? '');
  const read = cellReader(schema, column, options);
  let isSound = true;
  for (const cell of column.filter(textOf)) {
    read(cell, () => {
      isSound = false;
    });
  }
  return isSound;
}

function defaultOf(field: string, schema: SchemaNode, options: ImportOptions): unknown {
  const given = options.default[field];
  if (!given) return undefined;
  return valueReader(schema)(given, (problem) => {
    throw invalid({ [`default[${field}]`]: [problem] });
  });
}

function soundRows(
  kind: ImportKind,
  header: Line,
  body: Line[],
  readers: FieldReader[],
  report: ReportCell,
): ImportRow[] {
  const rows: ImportRow[] = [];
  const rowByKey = new Map<string, number>();
  for (const { number, cells } of body) {
    const values: ImportRow['values'] = {};
    let isSound = true;
    const flag = (field: string, problem: string): void => {
      isSound = false;
      report(number, field, problem);
    };
    if (cells.slice(header.cells.length).some(textOf)) {
      flag('row', 'has more cells than the header: is a separator in a cell unquoted?');
    }
    for (const { field, index, fallback, read } of readers) {
      const cell = cells[index] ?? '';
      const value = textOf(cell) === '' ? fallback : read(cell, (problem) => flag(field, problem));
      if (value !== undefined) values[field] = value as string;
      else if (textOf(cell) === '' && kind.key.includes(field)) flag(field, 'is required');
    }
    if (kind.key.some((field) => values[field] === undefined)) continue;
    const key = foldCase(
      [...kind.key, ...(kind.optional_key ?? [])].map((field) => values[field]).join('\0'),
    );
    if (rowByKey.has(key)) flag(kind.key.at(-1) ?? '', `is also in row ${rowByKey.get(key)}`);
    else rowByKey.set(key, number);
    if (isSound) rows.push({ number, values });
  }
  return rows;
}

/** The rows of a file whose cells are all sound. The others are reported. */
export async function readRows(
  kind: ImportKind,
  file: Buffer,
  options: ImportOptions,
  report: ReportCell,
): Promise<{ rows: ImportRow[]; ignored_columns: string[] }> {
  const fields = Object.keys(kind.fields);
  const score = (cells: Cell[]): number => matchHeader(cells, kind, options.map).size;
  const lines = await linesOf(file, options, score);
  const header = lines.slice(0, HEADER_WITHIN_LINES).sort((a, b) => score(b.cells) - score(a.cells))[0];
  if (!header) throw invalid({ file: ['is empty'] });
  const body = lines.slice(lines.indexOf(header) + 1);
  const columns = matchHeader(header.cells, kind, options.map);
  for (const field of kind.later_fields ?? []) {
    const isAskedFor = options.map[field] || options.default[field];
    if (
      !isAskedFor &&
      !isReadable(kind.fields[field] as SchemaNode, columns.get(field) ?? [], body, options)
    ) {
      columns.delete(field);
    }
  }
  refuseBadColumns(kind, columns, options);

  const readers = fields.map((field): FieldReader => {
    const [index = -1] = columns.get(field) ?? [];
    const schema = kind.fields[field] as SchemaNode;
    const column = body.map(({ cells }) => cells[index] ?? '');
    return {
      field,
      index,
      fallback: defaultOf(field, schema, options),
      read: cellReader(schema, column, options),
    };
  });

  const rows = soundRows(kind, header, body, readers, report);
  const usedIndexes = [...columns.values()].flat();
  const unusedHeaders = header.cells.filter((_cell, index) => !usedIndexes.includes(index));
  return { rows, ignored_columns: unusedHeaders.map(textOf).filter(Boolean) };
}
