import Big from 'big.js';
import type { DecimalRule } from './fields.ts';

const MAX_WHOLE_DIGITS = 15;
const NUMERAL = /^-?(\d{1,40}(\.\d{1,40})?)([eE][+-]?\d{1,3})?$/;

export type DecimalReading = { value: string } | { problem: string };

/** Checks a numeral against a rule and gives its one canonical spelling. It never rounds. */
export function readDecimal(numeral: string, { places, sign }: DecimalRule): DecimalReading {
  if (!NUMERAL.test(numeral)) return { problem: 'must be a number' };
  const number = new Big(numeral);
  if (number.e >= MAX_WHOLE_DIGITS) {
    return { problem: `must have at most ${MAX_WHOLE_DIGITS} digits before the decimal point` };
  }
  if (!number.round(places).eq(number)) {
    return { problem: places === 0 ? 'must be a whole number' : `must have at most ${places} decimals` };
  }
  if (sign === 'positive' && number.lte(0)) return { problem: 'must be more than 0' };
  if (sign === 'not-negative' && number.lt(0)) return { problem: 'must not be negative' };
  if (sign === 'not-zero' && number.eq(0)) return { problem: 'must not be 0' };
  return { value: number.eq(0) ? '0' : number.toFixed() };
}
