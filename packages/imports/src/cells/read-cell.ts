import { isKnownUnit } from '@gudang/domain/imports/unit-spellings';
import { valueReader } from '@gudang/domain/schema/read-value';
import { amountOf, times } from '@gudang/domain/values/decimal';
import type { SchemaNode } from '@gudang/domain/values/fields';
import { type Cell, textOf } from '@gudang/files/reading/table';
import type { Heading } from '../columns/heading.ts';
import type { Job } from '../job.ts';
import type { Remedy } from '../problems.ts';
import { isMoney } from '../target.ts';
import { isCurrency, isOwnCurrency } from './currency.ts';
import { splitMarks } from './notation.ts';
import { DAYS, type Flag, NUMBERS, notationReader } from './read-notation.ts';

export interface PricedPer {
  field: string;
  unit: string;
}

/** What a row says about a cell, and what reading the cell shows about the row. */
export interface RowContext {
  /** From the row's currency column. */
  currency?: string;
  /** The unit that was written with the quantity. */
  unit?: string;
  /** The unit that the header of a price or a cost says it is for. */
  priced_per?: PricedPer;
  is_rounded_to_zero?: boolean;
}

export interface Column {
  field: string;
  heading: Heading | undefined;
  cells: Cell[];
  /** Gives the cells of all the columns that are written like this one: as numbers, or as dates. */
  cellsLikeIt(): Cell[];
  /** What the file's currency column holds. */
  currencies: string[];
}

/** Gives a cell's value as its field's schema wants it, or flags what is wrong with it. */
export type CellReader = (cell: Cell, flag: Flag, row: RowContext) => unknown;

type SoundCell = Exclude<Cell, { problem: string }>;
type SoundReader = (cell: SoundCell, flag: Flag, row: RowContext) => unknown;

/** How a spreadsheet shows a long number, with its last digits lost. */
const SCIENTIFIC_NOTATION = /^\d([.,]\d+)?E\+\d+$/i;
/** A spreadsheet keeps 15 digits of a number. */
const TOO_MANY_DIGITS = /^\d{16,}$/;
/** Not negative, and short enough to calculate with. */
const SMALL_NUMBER = /^\d{1,40}(\.\d{1,40})?(e-\d\d?)?$/i;
const CODES = ['sku', 'code', 'asset_code'];

const ROUND_PRICES: Remedy = { options: { round_prices: true }, note: 'Prices are rounded to the cent.' };

export function notationOf(schema: SchemaNode): 'day' | 'number' | 'text' {
  if (schema.format === 'date') return 'day';
  return schema['x-decimal'] !== undefined || schema.type === 'integer' ? 'number' : 'text';
}

function textsIn(cells: Cell[]): string[] {
  return cells.filter((cell) => typeof cell === 'string').map((cell) => cell.trim());
}

function currencyShownBy(cell: SoundCell): string | undefined {
  if (typeof cell === 'string' || !cell.shown) return undefined;
  const { before, after } = splitMarks(cell.shown.trim());
  return [before, after].find((mark) => mark && isCurrency(mark));
}

function textReader(field: string, schema: SchemaNode): SoundReader {
  const check = valueReader(schema);
  return (cell, flag) => {
    const isNumber = typeof cell !== 'string';
    if (isNumber && cell.is_date) {
      if (CODES.includes(field)) return flag('was made a date by a spreadsheet: format the column as text');
      return check(cell.day ?? cell.numeral, flag);
    }
    const text = isNumber ? (cell.shown ?? cell.numeral) : cell.trim();
    if (SCIENTIFIC_NOTATION.test(text) || (isNumber && TOO_MANY_DIGITS.test(cell.numeral))) {
      return flag(`"${text}" was rounded by a spreadsheet: format the column as text`);
    }
    return check(text, flag);
  };
}

function dayReader({ cells, cellsLikeIt }: Column, schema: SchemaNode, job: Job): SoundReader {
  const check = valueReader(schema);
  const read = notationReader(DAYS, textsIn(cells), job.options.date_order, () => textsIn(cellsLikeIt()));
  return (cell, flag) => {
    const day =
      typeof cell === 'string'
        ? read(cell.trim(), flag)
        : (cell.day ?? flag(`"${cell.numeral}" is not a date`));
    return day && check(day, flag);
  };
}

/** Flags a currency other than the tenant's, and says whether the amount may be taken. */
function currencyCheck(column: Column, { tenant, options }: Job): (mark: string, flag: Flag) => boolean {
  let isMixed: boolean | undefined;
  function hasSeveralCurrencies(): boolean {
    const written = textsIn(column.cells)
      .map(splitMarks)
      .flatMap(({ before, after }) => before ?? after ?? []);
    return new Set(written.filter(isCurrency)).size > 1 || new Set(column.currencies).size > 1;
  }
  return (mark, flag) => {
    if (options.ignore_currency || isOwnCurrency(mark, tenant.currency)) return true;
    isMixed ??= hasSeveralCurrencies();
    const note = `Amounts in ${mark} are taken as ${tenant.currency}, and NOT converted. If the business keeps its books in ${mark}, change the setting currency instead.`;
    const remedy = isMixed ? undefined : { options: { ignore_currency: true }, note };
    flag(`is in ${mark}, but the tenant's currency is ${tenant.currency}`, remedy);
    return false;
  };
}

function numberReader(column: Column, schema: SchemaNode, job: Job): SoundReader {
  const { field, heading } = column;
  const check = valueReader(schema);
  const bareIn = (cells: Cell[]): string[] => textsIn(cells).map((text) => splitMarks(text).bare);
  const read = notationReader(NUMBERS, bareIn(column.cells), job.options.decimal_mark, () =>
    bareIn(column.cellsLikeIt()),
  );
  const isTaken = currencyCheck(column, job);
  const scale = job.options.scale[field];
  const isInCents = schema['x-decimal']?.places === 2 && isMoney(field);

  function plainOf(cell: SoundCell, flag: Flag, row: RowContext): string | undefined {
    if (typeof cell !== 'string' && cell.is_date) return flag('is a date, where a number is needed');
    if (typeof cell !== 'string' && cell.is_percent) return flag('is a percentage, where a number is needed');
    const { bare, before, after } = typeof cell === 'string' ? splitMarks(cell.trim()) : { bare: '' };
    if (isMoney(field)) {
      if ([before, after].some((mark) => mark && !isCurrency(mark)))
        return flag(`"${textOf(cell)}" is not an amount`);
      const marks = [before, after, currencyShownBy(cell), heading?.currency, row.currency];
      if (!marks.every((mark) => !mark || isTaken(mark, flag))) return undefined;
      if (heading?.unit) row.priced_per = { field, unit: heading.unit };
    } else {
      const isUnit = !after || (field === 'quantity' ? !isCurrency(after) : isKnownUnit(after));
      if (before || !isUnit) return flag(`"${textOf(cell)}" is not a quantity`);
      if (field === 'quantity') row.unit = after ?? heading?.unit;
    }
    return typeof cell === 'string' ? read(bare, flag) : cell.numeral;
  }

  return (cell, flag, row) => {
    const written = plainOf(cell, flag, row);
    if (written === undefined) return undefined;
    if (scale && !SMALL_NUMBER.test(written))
      return flag(`"${textOf(cell)}" cannot be multiplied by ${scale}`);
    const plain = scale ? times(written, scale) : written;
    if (!isInCents) return check(plain, flag);
    const isRounded = job.options.round_prices && SMALL_NUMBER.test(plain);
    const amount = isRounded ? amountOf(plain, '1') : plain;
    if (Number(amount) === 0 && Number(plain) > 0) row.is_rounded_to_zero = true;
    return check(amount, (problem) =>
      problem.endsWith('decimals')
        ? flag(`${problem}, or give round_prices=true`, ROUND_PRICES)
        : flag(problem),
    );
  };
}

/** The whole column is needed, because its other cells show how its numbers or dates are written. */
export function cellReader(column: Column, job: Job): CellReader {
  const schema = job.fields[column.field] as SchemaNode;
  const read = {
    text: () => textReader(column.field, schema),
    day: () => dayReader(column, schema, job),
    number: () => numberReader(column, schema, job),
  }[notationOf(schema)]();
  return (cell, flag, row) =>
    typeof cell === 'object' && 'problem' in cell ? flag(cell.problem) : read(cell, flag, row);
}
