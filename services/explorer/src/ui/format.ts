// Numbers keep every digit that the API gave. Nothing here rounds.
import { type ExactNumber, isExact } from '@gudang/domain/values/exact-json';

export type Figure = number | string | ExactNumber;

export function isFigure(value: unknown): value is number | ExactNumber {
  return typeof value === 'number' || isExact(value);
}

export function digitsOf(figure: Figure): string {
  return isExact(figure) ? figure.$decimal : String(figure);
}

export function decimalsIn(figure: Figure): number {
  return digitsOf(figure).split('.')[1]?.length ?? 0;
}

/** With its thousands marked, and at least `places` decimals. */
export function formatNumber(figure: Figure, places = 0): string {
  const [whole = '', decimals = ''] = digitsOf(figure).split('.');
  const grouped = whole.replace(/\B(?=(\d{3})+$)/g, ',').replace('-', '−');
  const fraction = decimals.padEnd(places, '0');
  return fraction ? `${grouped}.${fraction}` : grouped;
}

export function formatMoney(figure: Figure): string {
  return formatNumber(figure, decimalsIn(figure) > 0 ? 2 : 0);
}

export function signOf(figure: Figure): number {
  return Math.sign(Number(digitsOf(figure)));
}

export function formatChange(figure: Figure, places = 0): string {
  return `${signOf(figure) > 0 ? '+' : ''}${formatNumber(figure, places)}`;
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${formatNumber(count)} ${count === 1 ? noun : plural}`;
}

const DAY: Intl.DateTimeFormatOptions = { day: 'numeric', month: 'short', year: 'numeric' };
const dayFormat = new Intl.DateTimeFormat('en-GB', { ...DAY, timeZone: 'UTC' });
const timeFormats = new Map<string, Intl.DateTimeFormat>();

export function dayIn(timeZone: string, instant = new Date().toISOString()): string {
  // Swedish writes dates as the API does.
  return new Date(instant).toLocaleDateString('sv', { timeZone });
}

export function formatDay(day: string): string {
  return dayFormat.format(new Date(day));
}

export function formatTime(instant: string, timeZone: string): string {
  const format =
    timeFormats.get(timeZone) ??
    new Intl.DateTimeFormat('en-GB', { ...DAY, hour: '2-digit', minute: '2-digit', timeZone });
  timeFormats.set(timeZone, format);
  return format.format(new Date(instant));
}

const SPELLINGS: Record<string, string> = {
  qty: 'quantity',
  sku: 'SKU',
  gtin: 'GTIN',
  pic: 'responsible',
  ip: 'IP',
};

/** A field's name or a status, such as `qty_on_hand` or `PARTIALLY_PICKED`, as a heading. */
export function inWords(name: string): string {
  const words = name
    .toLowerCase()
    .replace(/_ids?$/, '')
    .replace(/_no$/, '_no.')
    .replace(/(?<=\d)_(?=\d)/, '–')
    .split(/[_-]/);
  const text = words.map((word) => (Object.hasOwn(SPELLINGS, word) ? SPELLINGS[word] : word)).join(' ');
  return text.charAt(0).toUpperCase() + text.slice(1);
}
