// Values as a worksheet's cells.
import { type Column, isNumeric } from './columns.ts';
import { clockIn } from './local-time.ts';
import { type StyleName, styleNamed, styleWithDecimals } from './xlsx-styles.ts';

const MAX_CELL_CHARACTERS = 32_767;
/** A spreadsheet rounds a number that has more. */
const MAX_DIGITS = 15;
const CODE_OF_A = 65;
const DAY_MS = 86_400_000;
/** A spreadsheet stores a date as the days since this one. */
const EPOCH_MS = Date.UTC(1899, 11, 30);
/** Excel has no days before 1900, and counts a 29 February in that year. */
const FIRST_SAFE_MS = Date.UTC(1900, 2, 1);

/** What XML cannot hold, and an underscore that a reader would take for the start of an escape. */
const NEEDS_ESCAPE = /_(?=x[\da-f]{4}_)|(?![\t\n])[\p{Cc}\ufffe\uffff]/giu;

/** The format's own escape, `_xHHHH_`. */
function escapeOf(character: string): string {
  return `_x${character.charCodeAt(0).toString(16).padStart(4, '0')}_`;
}

export function asXml(text: string): string {
  return text
    .replace(NEEDS_ESCAPE, escapeOf)
    .replaceAll('&', '&amp;')
    .replaceAll('<', '&lt;')
    .replaceAll('>', '&gt;');
}

/** Column 0 is `A`, and column 26 is `AA`. */
export function lettersOf(index: number): string {
  const last = String.fromCharCode(CODE_OF_A + (index % 26));
  return index < 26 ? last : lettersOf(Math.floor(index / 26) - 1) + last;
}

/** An inline string is never a formula. */
export function textCell(reference: string, text: string, style?: StyleName): string {
  const styled = style ? ` s="${styleNamed(style)}"` : '';
  const escaped = asXml(text.slice(0, MAX_CELL_CHARACTERS));
  return `<c r="${reference}"${styled} t="inlineStr"><is><t xml:space="preserve">${escaped}</t></is></c>`;
}

function wouldBeRounded(numeral: string): boolean {
  if (numeral.length <= MAX_DIGITS) return false;
  return numeral.replace(/\D/g, '').replace(/^0+|0+$/g, '').length > MAX_DIGITS;
}

/** It shows every decimal that it has. One that a spreadsheet would round is text, and so stays exact. */
function numberCell(reference: string, numeral: string, fewestDecimals: number): string {
  if (wouldBeRounded(numeral)) return textCell(reference, numeral, 'long_numeral');
  const point = numeral.indexOf('.');
  const decimals = point < 0 ? 0 : numeral.length - point - 1;
  return `<c r="${reference}" s="${styleWithDecimals(Math.max(decimals, fewestDecimals))}"><v>${numeral}</v></c>`;
}

function dateCell(reference: string, iso: string, style: 'day' | 'instant'): string {
  const time = Date.parse(iso);
  if (Number.isNaN(time) || time < FIRST_SAFE_MS) return textCell(reference, iso);
  return `<c r="${reference}" s="${styleNamed(style)}"><v>${(time - EPOCH_MS) / DAY_MS}</v></c>`;
}

export function cellWriter(
  column: Column,
  timezone: string | undefined,
): (reference: string, value: string) => string {
  const { kind } = column;
  if (isNumeric(column)) return (reference, value) => numberCell(reference, value, kind === 'money' ? 2 : 0);
  if (kind === 'instant' && timezone) {
    const clock = clockIn(timezone);
    // A cell has no zone, so what the clock shows is counted as if it were UTC.
    return (reference, value) => dateCell(reference, `${clock(value).replace(' ', 'T')}Z`, kind);
  }
  if (kind === 'instant' || kind === 'day') return (reference, value) => dateCell(reference, value, kind);
  return textCell;
}
