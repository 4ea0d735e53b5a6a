// What the figures in a table prove about its columns. They are only compared here, so doubles will do.
import { type Line, textOf } from '@gudang/files/reading/table';
import { NUMBER_READINGS, splitMarks } from '../cells/notation.ts';
import type { Heading } from './heading.ts';

/** A cell's number, in one way of reading. A blank or a dash is 0, and what is no number is NaN. */
export type Figure = (line: Line, column: Heading) => number;

const WAYS: Figure[] = Object.values(NUMBER_READINGS).map((read) => ({ cells }, { index }) => {
  const cell = cells[index] ?? '';
  if (typeof cell !== 'string') return Number(textOf(cell));
  return /^\s*-?\s*$/.test(cell) ? 0 : Number(read(splitMarks(cell.trim()).bare));
});

/** Whether `test` holds with a decimal point, or else with a decimal comma. */
export function holdsEitherWay(test: (figure: Figure) => boolean): boolean {
  return WAYS.some(test);
}

export function isFilled({ index }: Heading, body: Line[]): boolean {
  return body.some(({ cells }) => textOf(cells[index]));
}

/** Whether `sum` is `count` times `price`, but for rounding, in every row that has a price and a sum. */
export function isProductOf(sum: Heading, count: Heading, price: Heading, body: Line[]): boolean {
  if (sum === count || sum === price || count === price) return false;
  return holdsEitherWay((figure) => {
    const isPriced = (line: Line): boolean => figure(line, price) > 1 && figure(line, sum) > 0;
    const agrees = (line: Line): boolean =>
      Math.abs(figure(line, count) * figure(line, price) - figure(line, sum)) < 1;
    return body.every((line) => !isPriced(line) || agrees(line)) && body.some(isPriced);
  });
}
