// A workbook stores dates, percentages and codes such as 004207 as plain numbers. Only the format tells them apart.
import { format, getFormatInfo, isValidFormat } from 'numfmt';
import type { Cell, NumberCell } from './table.ts';

const DAY_MS = 86_400_000;
/** A spreadsheet stores a day as a count from an epoch. This one is near the year 3000. */
const MAX_DAY_NUMBER = 400_000;
/** Excel's own limit. */
const MAX_PATTERN_LENGTH = 255;
/** As in `[$€-407]`, which numfmt does not class as a currency. `[$-407]` names only a language. */
const BRACKETED_CURRENCY = /\[\$[^\]-]/;

export interface NumberFormat {
  kind: 'plain' | 'date' | 'percent' | 'currency' | 'code';
  pattern: string;
}

export const PLAIN: NumberFormat = { kind: 'plain', pattern: 'General' };

/** Thousands marks, fixed decimals and exponents count as plain, because they would spoil a code or a barcode. */
export function numberFormatOf(pattern: string): NumberFormat {
  if (pattern === '0' || pattern.length > MAX_PATTERN_LENGTH || !isValidFormat(pattern)) return PLAIN;
  const { type, isDate, isPercent, maxDecimals } = getFormatInfo(pattern);
  if (isDate) return { kind: 'date', pattern };
  if (isPercent) return { kind: 'percent', pattern };
  if (type === 'currency' || BRACKETED_CURRENCY.test(pattern)) return { kind: 'currency', pattern };
  if (type === 'number' && maxDecimals === 0) return { kind: 'code', pattern };
  return PLAIN;
}

/** In ISO form, since the order in which a sheet shows day and month depends on who opens it. */
function shownDate(number: number, day: string | undefined): string {
  if (day === undefined) return format('[hh]:mm:ss', number);
  return Number.isInteger(number) ? day : `${day} ${format('hh:mm:ss', number)}`;
}

function withFormat(cell: NumberCell, number: number, { kind, pattern }: NumberFormat): NumberCell {
  if (kind === 'plain') return cell;
  if (kind === 'date') return { ...cell, is_date: true, shown: shownDate(number, cell.day) };
  // The format would round it, and two codes could become one.
  if (kind === 'code' && !Number.isSafeInteger(number)) return cell;

  const shown = format(pattern, number, { throws: false }).trim();
  // A format may hide a number, which must not then pass for a blank cell.
  const formatted = shown === '' || shown === cell.numeral ? cell : { ...cell, shown };
  return kind === 'percent' ? { ...formatted, is_percent: true } : formatted;
}

export function numberCell(stored: string, numberFormat: NumberFormat, epoch_ms: number): Cell {
  const number = Number(stored);
  if (!Number.isFinite(number)) return { problem: 'holds a damaged number' };
  const isWhole = /^-?\d+$/.test(stored);
  // A spreadsheet shows 15 digits; what a double holds beyond them is noise.
  const numeral = isWhole ? stored : String(Number(number.toPrecision(15)));
  const mayBeDay = number >= 1 && number < MAX_DAY_NUMBER;
  const day = mayBeDay
    ? new Date(epoch_ms + Math.floor(number) * DAY_MS).toISOString().slice(0, 10)
    : undefined;
  return withFormat({ numeral, day }, number, numberFormat);
}

/** Strict OOXML writes a date as ISO 8601 text, and a time of day with no date before it. */
export function isoDateCell(stored: string, epoch_ms: number): Cell {
  const local = stored.replace(/(Z|[+-]\d\d:\d\d)$/, '');
  const isTimeOfDay = /^T?\d\d:/.test(local);
  const since_ms = isTimeOfDay
    ? Date.parse(`1970-01-01T${local.replace('T', '')}Z`)
    : Date.parse(`${local}Z`) - epoch_ms;
  return numberCell(String(since_ms / DAY_MS), { kind: 'date', pattern: '' }, epoch_ms);
}
