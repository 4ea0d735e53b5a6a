import { valueReader } from '@gudang/domain/schema/read-value';
import type { SchemaNode } from '@gudang/domain/values/fields';
import { type Cell, textOf } from '@gudang/files/reading/table';
import { type CellReader, type Column, cellReader, notationOf } from '../cells/read-cell.ts';
import type { Columns } from '../columns/choose-columns.ts';
import type { Job } from '../job.ts';
import { NOTHING } from '../options.ts';
import { codeFrom, isPlainSku } from './generate-codes.ts';
import type { Section } from './sections.ts';

export interface FieldReader {
  field: string;
  /** One for each line of the section, or none if the field has no column. */
  cells: Cell[];
  /** What `default[field]` gives. */
  fallback: unknown;
  read: CellReader;
}

/** A product has one only if it needs one, and a list fills the gaps with a mark. */
const IDENTIFIERS = ['barcodes', 'packs', 'external_id'];
const NONE = /^(-+|n\/a)$/i;

export function isBlank(cell: Cell): boolean {
  return typeof cell === 'string' && cell.trim() === '';
}

/** A column's cells, after `value[field][…]` and `generate_codes` have had their say. */
function cellsOf(field: string, columns: Columns, { body }: Section, { options, tenant }: Job): Cell[] {
  const index = columns.get(field)?.index;
  if (index === undefined) return [];
  const meanings = options.value[field];
  const isIdentifier = IDENTIFIERS.includes(field);
  const isRewritten = field === 'sku' && options.generate_codes && !tenant.relaxed_codes;
  return body.map(({ cells }) => {
    const cell = cells[index] ?? '';
    const meaning = meanings?.get(textOf(cell));
    if (meaning !== undefined) return meaning === NOTHING ? '' : meaning;
    if (isIdentifier && typeof cell === 'string' && NONE.test(cell.trim())) return '';
    if (!isRewritten || isBlank(cell) || (typeof cell === 'object' && ('problem' in cell || cell.is_date)))
      return cell;
    const text = typeof cell === 'string' ? cell.trim() : (cell.shown ?? cell.numeral);
    // A number that a spreadsheet spoiled is left to be refused.
    return isPlainSku(text) || /\dE\+\d+$/i.test(text) ? cell : codeFrom(text);
  });
}

function defaultOf(field: string, schema: SchemaNode, job: Job): unknown {
  const given = job.options.default[field];
  if (!given) return undefined;
  return valueReader(schema)(given, (text) => job.report({ field: `default[${field}]`, text }));
}

function firstProblem({ cells, read }: FieldReader, currencies: Cell[]): string | undefined {
  let problem: string | undefined;
  const flag = (text: string): undefined => {
    problem = text;
  };
  for (const [index, cell] of cells.entries()) {
    if (!isBlank(cell)) read(cell, flag, { currency: textOf(currencies[index]) });
    if (problem) return problem;
  }
  return undefined;
}

/** "Packs" also heads a column that counts them. */
function countInPlaceOfPacks({ field, cells }: FieldReader): string | undefined {
  const texts = field === 'packs' ? cells.map(textOf).filter(Boolean) : [];
  return texts.length > 0 && texts.every((text) => /^\d+$/.test(text)) ? 'it is only a number' : undefined;
}

/** A column that may be ignored, and cannot be read, is taken out of `columns`. */
export function fieldReaders(columns: Columns, section: Section, job: Job): FieldReader[] {
  const { fields, options, target } = job;
  const cellsByField = new Map(
    Object.keys(fields).map((field) => [field, cellsOf(field, columns, section, job)]),
  );
  const currencies = cellsByField.get('currency') ?? [];
  const readers: FieldReader[] = [];
  for (const [field, schema] of Object.entries(fields)) {
    const alike = Object.entries(fields).filter(([, other]) => notationOf(other) === notationOf(schema));
    const column: Column = {
      field,
      heading: columns.get(field),
      cells: cellsByField.get(field) ?? [],
      cellsLikeIt: () => alike.flatMap(([other]) => cellsByField.get(other) ?? []),
      currencies: currencies.map(textOf).filter(Boolean),
    };
    const fallback = defaultOf(field, schema, job);
    if (!column.heading && fallback === undefined) continue;
    const reader = { field, cells: column.cells, fallback, read: cellReader(column, job) };
    const isAskedFor =
      options.map[field] || options.default[field] || target.kind.stock_fields?.includes(field);
    const mayBeIgnored =
      target.kind.later_fields?.includes(field) || (field === 'name' && target.name === 'stock');
    const problem =
      !isAskedFor && (mayBeIgnored ? firstProblem(reader, currencies) : countInPlaceOfPacks(reader));
    if (problem) {
      job.warnings.add(
        `"${column.heading?.text}" was not read as ${field}, because a cell cannot be: ${problem}.`,
      );
      columns.delete(field);
    } else if (field === 'currency') {
      // The amounts that are read after it depend on it.
      readers.unshift(reader);
    } else {
      readers.push(reader);
    }
  }
  return readers;
}
