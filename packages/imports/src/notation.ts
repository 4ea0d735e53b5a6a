// How people write numbers and dates. A column is read one way throughout, and never on a guess.

/** Each way of reading gives a cell's plain form, or undefined if the cell cannot be read that way. */
export type Readings = Record<string, (text: string) => string | undefined>;

const CURRENCY = /^(?:Rp\.?|[A-Z]{0,2}\p{Sc}|[A-Z]{3})\s*|\s*(?:\p{Sc}|[A-Z]{3}|[.,]-)$/gu;

function numberReading(mark: '.' | ',', groupMark: '.' | ','): (text: string) => string | undefined {
  const pattern = new RegExp(
    `^(\\d*|[1-9]\\d{0,2}([${groupMark}'’\\s])\\d{3}(?:\\2\\d{3})*)(?:[${mark}](\\d+))?([eE][+-]?\\d{1,3})?$`,
  );
  return (text) => {
    const bare = text.replace(/^rp/i, 'Rp').replace(CURRENCY, '');
    const [, whole, , fraction, exponent = ''] = pattern.exec(bare.replace(/^[-+−]/, '')) ?? [];
    if (!whole && !fraction) return undefined;
    return `${/^[-−]/.test(bare) ? '-' : ''}${whole?.replace(/\D/g, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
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

function dayReading(isDayFirst: boolean): (text: string) => string | undefined {
  return (text) => {
    const parts = text.replace(/[T ]\d\d?:\d\d(:\d\d(\.\d+)?)?( ?[AP]M)?$/i, '').split(/[\s,./-]+/);
    const [first = '', second = '', third = ''] = parts;
    const isMonthFirst = /^\D/.test(first) || (!isDayFirst && /^\d/.test(second));
    const [year, month, day] = /^\d{4}$/.test(first)
      ? [first, second, third]
      : isMonthFirst
        ? [third, first, second]
        : [third, second, first];
    const number = /^\d/.test(month) ? Number(month) : MONTHS.findIndex((names) => names.test(month)) + 1;
    if (parts.length !== 3 || !/^\d{4}$/.test(year) || !/^\d\d?$/.test(day) || !(number >= 1 && number <= 12))
      return undefined;
    return `${year}-${String(number).padStart(2, '0')}-${day.padStart(2, '0')}`;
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
