import Big from 'big.js';
import type { DecimalRule } from './fields.ts';

const MAX_WHOLE_DIGITS = 15;
const TOO_LARGE = { problem: `must have at most ${MAX_WHOLE_DIGITS} digits before the decimal point` };
const NUMERAL = /^-?(\d{1,40}(\.\d{1,40})?)([eE][+-]?\d{1,3})?$/;

export type DecimalReading = { value: string } | { problem: string };

/** Checks a numeral against a rule and gives its one canonical spelling. It never rounds. */
export function readDecimal(numeral: string, { places, sign }: DecimalRule): DecimalReading {
  if (!NUMERAL.test(numeral)) return { problem: 'must be a number' };
  const number = new Big(numeral);
  if (number.e >= MAX_WHOLE_DIGITS) return TOO_LARGE;
  if (!number.round(places).eq(number)) {
    return { problem: places === 0 ? 'must be a whole number' : `must have at most ${places} decimals` };
  }
  if (sign === 'positive' && number.lte(0)) return { problem: 'must be more than 0' };
  if (sign === 'not-negative' && number.lt(0)) return { problem: 'must not be negative' };
  if (sign === 'not-zero' && number.eq(0)) return { problem: 'must not be 0' };
  return { value: number.eq(0) ? '0' : number.toFixed() };
}

// Division is the one operation that cannot be exact. These two round it once, half up.
const ToAmount = Big();
ToAmount.DP = 2;
const ToUnitCost = Big();
ToUnitCost.DP = 6;

export function sum(values: Iterable<string>): string {
  let total = new Big(0);
  for (const value of values) total = total.plus(value);
  return total.toFixed();
}

/** A double holds the sum of two of these exactly, and adds them many times as fast. */
const SMALL_WHOLE_NUMBER = /^-?\d{1,15}$/;

function areSmallAndWhole(a: string, b: string): boolean {
  return SMALL_WHOLE_NUMBER.test(a) && SMALL_WHOLE_NUMBER.test(b);
}

export function plus(a: string, b: string): string {
  if (areSmallAndWhole(a, b)) return String(Number(a) + Number(b));
  return new Big(a).plus(b).toFixed();
}

export function minus(a: string, b: string): string {
  if (areSmallAndWhole(a, b)) return String(Number(a) - Number(b));
  return new Big(a).minus(b).toFixed();
}

export function times(a: string, b: string): string {
  return new Big(a).times(b).toFixed();
}

/** It never rounds: a quotient that needs more decimals, or is too large, has a problem. */
export function exactQuotient(dividend: string, divisor: string, places: number): DecimalReading {
  const quotient = new Big(dividend).div(divisor).round(places);
  if (!quotient.times(divisor).eq(dividend)) return { problem: `must have at most ${places} decimals` };
  if (quotient.e >= MAX_WHOLE_DIGITS) return TOO_LARGE;
  return { value: quotient.toFixed() };
}

export function negated(value: string): string {
  return minus('0', value);
}

export function exceeds(a: string, b: string): boolean {
  return new Big(a).gt(b);
}

export function least(a: string, b: string): string {
  return exceeds(a, b) ? b : a;
}

export function isZero(value: string): boolean {
  return new Big(value).eq(0);
}

export function withPercentMore(value: string, percent: string): string {
  return new Big(percent).times('0.01').plus(1).times(value).toFixed();
}

/** A quantity at a price, to the cent. */
export function amountOf(qty: string, price: string): string {
  return new Big(qty).times(price).round(2).toFixed();
}

/** The part of an amount that goes with part of a quantity. The whole quantity takes exactly all of it. */
export function shareOf(amount: string, part: string, whole: string): string {
  return new ToAmount(amount).times(part).div(whole).toFixed();
}

/**
 * Shares an amount out in proportion to weights, of which at least one is above 0. Each part is the difference of two
 * rounded running totals, so the parts add up exactly and none is off by more than its last place.
 */
export function spread(amount: string, weights: readonly string[], places = 2): string[] {
  const Rounded = Big();
  Rounded.DP = places;
  const whole = sum(weights);
  let weightSoFar = new Big(0);
  let sharedSoFar = '0';
  return weights.map((weight) => {
    weightSoFar = weightSoFar.plus(weight);
    const shared = new Rounded(amount).times(weightSoFar.toFixed()).div(whole).toFixed();
    const part = minus(shared, sharedSoFar);
    sharedSoFar = shared;
    return part;
  });
}

export function unitCostOf(amount: string, qty: string): string {
  return new ToUnitCost(amount).div(qty).toFixed();
}
