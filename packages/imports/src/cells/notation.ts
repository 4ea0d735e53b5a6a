// How people write numbers and dates. A column is read one way throughout, and never on a guess.

/** Each way of reading gives a cell's plain form, or undefined if the cell cannot be read that way. */
export type Readings = Record<string, (text: string) => string | undefined>;

const MARKED_NUMBER =
  /^(?<sign>[-+−]?)(?<before>[\p{L}\p{Sc}]+\.?)?\s*(?<digits>[-+−]?[\d.,'’\s]*\d(?:[eE][+-]?\d+)?)(?:[.,]-+)?\s*(?<after>[\p{L}\p{Sc}][\p{L}\p{Sc}\d]*\.?)?$/u;
const MAX_NUMBER_LENGTH = 100;

/** Parts a number from the currency or the unit that is written before or after it. */
export function splitMarks(text: string): { bare: string; before?: string; after?: string } {
  const groups = text.length <= MAX_NUMBER_LENGTH ? MARKED_NUMBER.exec(text)?.groups : undefined;
  if (!groups) return { bare: text };
  return { bare: `${groups.sign}${groups.digits}`, before: groups.before, after: groups.after };
}

function numberReading(mark: '.' | ',', groupMark: '.' | ','): (text: string) => string | undefined {
  const groupedDigits = `[1-9]\\d{0,2}(?<separator>[${groupMark}'’\\s])\\d{3}(?:\\k<separator>\\d{3})*`;
  const pattern = new RegExp(
    `^(?<whole>\\d*|${groupedDigits})(?:[${mark}](?<fraction>\\d+))?(?<exponent>[eE][+-]?\\d{1,3})?$`,
  );
  return (bare) => {
    const { whole, fraction, exponent = '' } = pattern.exec(bare.replace(/^[-+−]/, ''))?.groups ?? {};
    if (!whole && !fraction) return undefined;
    // Nobody groups thousands before an exponent, so the point in 1.400E+03 is a decimal mark.
    if (exponent && /\D/.test(whole ?? '')) return undefined;
    const sign = /^[-−]/.test(bare) ? '-' : '';
    const digits = whole?.replace(/\D/g, '') || '0';
    const decimals = fraction ? `.${fraction}` : '';
    return `${sign}${digits}${decimals}${exponent}`;
  };
}

export const NUMBER_READINGS: Readings = { point: numberReading('.', ','), comma: numberReading(',', '.') };

const MONTHS = [
  'jan',
  'feb|peb',
  'mar',
  'apr',
  'may|mei',
  'jun',
  'jul',
  'aug|agu|agt',
  'sep',
  'oct|okt',
  'nov',
  'dec|des',
].map((names) => new RegExp(`^(${names})`, 'i'));

const TIME_OF_DAY = /[T ]\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?$/i;

/** A year that comes first, or a month in letters, settles the order whatever `isDayFirst` says. */
function dateParts(parts: string[], isDayFirst: boolean): { year: string; month: string; day: string } {
  const [first = '', second = '', third = ''] = parts;
  if (/^\d{4}$/.test(first)) return { year: first, month: second, day: third };
  const isMonthFirst = /^\D/.test(first) || (!isDayFirst && /^\d/.test(second));
  if (isMonthFirst) return { year: third, month: first, day: second };
  return { year: third, month: second, day: first };
}

function dayReading(isDayFirst: boolean): (text: string) => string | undefined {
  return (text) => {
    const parts = text.replace(TIME_OF_DAY, '').split(/[\s,./-]+/);
    if (parts.length !== 3) return undefined;
    const { year, month, day } = dateParts(parts, isDayFirst);
    const monthNumber = /^\d/.test(month)
      ? Number(month)
      : MONTHS.findIndex((names) => names.test(month)) + 1;
    const isMonth = monthNumber >= 1 && monthNumber <= 12;
    if (!/^\d{4}$/.test(year) || !isMonth || !/^\d\d?$/.test(day)) return undefined;
    return `${year}-${String(monthNumber).padStart(2, '0')}-${day.padStart(2, '0')}`;
  };
}

export const DAY_READINGS: Readings = { dmy: dayReading(true), mdy: dayReading(false) };

/** By way of reading, a text that can be read in that way alone. Two entries mean that the texts disagree. */
export function provenWays(readings: Readings, texts: string[]): Map<string, string> {
  const ways = Object.entries(readings);
  const proofs = new Map<string, string>();
  for (const text of texts) {
    if (/^\d*$/.test(text)) continue;
    const [only, other] = ways.filter(([, read]) => read(text) !== undefined);
    if (only && !other && !proofs.has(only[0])) proofs.set(only[0], text);
  }
  return proofs;
}
