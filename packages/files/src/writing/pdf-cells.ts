// Values as a PDF shows them to people.
import { type Column, isNumeric, type Row } from './columns.ts';

/** Thousands are set apart, and money has two decimals at least. */
export function numeralOf({ kind }: Pick<Column, 'kind'>, digits: string): string {
  const [whole = '', fraction = ''] = digits.split('.');
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ',');
  const decimals = kind === 'money' ? fraction.padEnd(2, '0') : fraction;
  return decimals ? `${grouped}.${decimals}` : grouped;
}

export function timeFormat(timezone: string): Intl.DateTimeFormat {
  // Swedish writes a time as 2026-04-28 15:00.
  return new Intl.DateTimeFormat('sv-SE', { timeZone: timezone, dateStyle: 'short', timeStyle: 'short' });
}

export function rowFormatter(columns: Column[], timezone: string): (row: Row) => string[] {
  const localTime = timeFormat(timezone);
  return (row) =>
    columns.map((column) => {
      const value = row[column.name];
      if (!value) return '';
      if (column.kind === 'instant') return localTime.format(new Date(value));
      return isNumeric(column) ? numeralOf(column, value) : value;
    });
}
