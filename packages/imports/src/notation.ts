// How people write numbers and dates. A column is read one way throughout, and never on a guess.

/** Each way of reading gives a cell's plain form, or undefined if the cell cannot be read that way. */
export type Readings = Record<string, (text: string) => string | undefined>;

const CURRENCY = /^(?:Rp\.?|[A-Z]{0,2}\p{Sc}|[A-Z]{3})\s*|\s*(?:\p{Sc}|[A-Z]{3}|[.,]-)$/gu;

function numberReading(mark: '.' | ',', groupMark: '.' | ','): (text: string) => string | undefined {
  const groupedDigits = `[1-9]\\d{0,2}(?<separator>[${groupMark}'’\\s])\\d{3}(?:\\k<separator>\\d{3})*`;
  const pattern = new RegExp(
    `^(?<whole>\\d*|${groupedDigits})(?:[${mark}](?<fraction>\\d+))?(?<exponent>[eE][+-]?\\d{1,3})?$`,
  );
  return (text) => {
    const bare = text.replace(/^rp/i, 'Rp').replace(CURRENCY, '');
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

/**
 * Gives the reader for a column. A cell that can be read one way only settles the way for all. With no
 * such cell, or with cells that disagree, a cell that two ways read differently is ambiguous.
 */
export function readerFor(
  readings: Readings,
  texts: string[],
  chosen: string | undefined,
): (text: string) => string[] {
  const ways = Object.entries(readings).flatMap(([name, read]) => ((chosen ?? name) === name ? read : []));
  const proven = ways.filter((way) =>
    texts.some(
      (text) => way(text) !== undefined && ways.every((other) => other === way || other(text) === undefined),
    ),
  );
  const used = proven.length === 1 ? proven : ways;
  return (text) => [...new Set(used.flatMap((way) => way(text) ?? []))];
}
