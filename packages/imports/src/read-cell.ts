import { valueReader } from '@gudang/domain/schema/read-value';
import { amountOf } from '@gudang/domain/values/decimal';
import type { SchemaNode } from '@gudang/domain/values/fields';
import { type Cell, textOf } from '@gudang/files/reading/table';
import { DAY_READINGS, NUMBER_READINGS, readerFor } from './notation.ts';
import type { ImportOptions } from './options.ts';

/** Gives a cell's value as its field's schema wants it, or reports what is wrong with it. */
export type CellReader = (cell: Cell, report: (problem: string) => void) => unknown;

/** The whole column is needed, because its other cells show how its numbers or dates are written. */
export function cellReader(schema: SchemaNode, column: Cell[], options: ImportOptions): CellReader {
  const check = valueReader(schema);
  const isDay = schema.format === 'date';
  const isNumber = schema['x-decimal'] !== undefined || schema.type === 'integer';
  if (!isDay && !isNumber) return (cell, report) => check(textOf(cell), report);

  const isMoney = schema['x-decimal']?.places === 2;
  const texts = column.flatMap((cell) => (typeof cell === 'string' ? cell.trim() : []));
  const readText = isDay
    ? readerFor(DAY_READINGS, texts, options.date_order)
    : readerFor(NUMBER_READINGS, texts, options.decimal_mark);
  const expected = isDay ? 'a date with its whole year' : 'a number';
  const setting = isDay ? 'date_order=dmy or mdy' : 'decimal_mark=point or comma';

  function readingsOf(cell: Cell): (string | undefined)[] {
    if (typeof cell === 'string') return readText(cell.trim());
    if ('problem' in cell) return [];
    return [isDay ? cell.day : cell.numeral];
  }

  return (cell, report) => {
    const [plain, other] = readingsOf(cell);
    if (plain === undefined) {
      return report(`"${textOf(cell).slice(0, 50)}" is not ${expected}, written like the rest of its column`);
    }
    if (other !== undefined) {
      return report(`"${textOf(cell)}" could be ${plain} or ${other}: give ${setting}`);
    }
    if (!isMoney) return check(plain, report);
    const isRounded = options.round_prices && /^\d{1,40}\.\d{1,40}$/.test(plain);
    return check(isRounded ? amountOf(plain, '1') : plain, (problem) =>
      report(problem.endsWith('decimals') ? `${problem}, or give round_prices=true` : problem),
    );
  };
}
