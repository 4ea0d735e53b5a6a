import { isKnownUnit } from '@gudang/domain/imports/unit-spellings';
import { isCurrency } from '../cells/currency.ts';
import { looseForm } from './names.ts';

/** One cell of a header. */
export interface Heading {
  index: number;
  text: string;
  /** Its loose form, less any currency, unit or scale. */
  name: string;
  /** The currency or the unit that it names, as in `Harga (Rp)`, `Qty (kg)` and `Harga per dus`. */
  currency?: string;
  unit?: string;
  /** What its figures are counted in, as 1000 in `Harga (Rp 000)`. */
  scale?: string;
}

type Meaning = Omit<Heading, 'index' | 'text'>;

const BRACKETED_ENDING = /^(.+?)[([]\s*(?:in |dalam |per |\/)?([^()[\]]+?)\s*[)\]][\s*:]*$/is;
const LAST_WORD = /^(.+?)[\s_/]+(?:in |dalam )?([^\s_/]+)$/is;
const PRICE_PER = /^(.*(?:harga|price|cost|hpp).*?)[\s_/([]+(?:per[\s_])?(\p{L}+)[.)\]\s]*$/isu;
const MAX_LENGTH = 200;

const SCALES: [string, RegExp][] = [
  [
    '1000000',
    /(?:in |dalam )?(?<![\p{L}\d])(?:juta(?:an)?|jt|millions?|(?:x ?1)?[.,'’]?000[.,]000)(?![\p{L}\d])/iu,
  ],
  [
    '1000',
    /(?:in |dalam )?(?:(?<![\p{L}\d]|per |\/)(?:ribu(?:an)?|rb|thousands?|x ?(?:rp\.? ?)?1[.,]?000|k(?=\)))|(?<![\d.,])['’]?000s?|(?<=rp)\.000)(?![\p{L}\d])/iu,
  ],
];

/** The scale that a text names, and the text without it. */
export function splitScale(text: string): { scale?: string; rest: string } {
  const [scale, words] = SCALES.find(([, pattern]) => pattern.test(text)) ?? [];
  if (!words) return { rest: text };
  const rest = text.replace(words, '').replace(/[([]\s*[)\]]/, '');
  return { scale, rest: rest.trim() };
}

function meaningOf(text: string): Meaning {
  const [, price = '', per = ''] = PRICE_PER.exec(text) ?? [];
  // "Cost per unit" is of whatever unit the goods have.
  if (isKnownUnit(per) && !/^(units?|each)$/i.test(per)) {
    return { ...meaningOf(price.replace(/[([]/, ' ').replace(/[)\]]/, '').trim()), unit: per };
  }
  const bracketed = BRACKETED_ENDING.exec(text);
  const [, start = '', ending = ''] = bracketed ?? LAST_WORD.exec(text) ?? [];
  if (isCurrency(ending)) return { ...meaningOf(start.trim()), currency: ending };
  const isUnit =
    isKnownUnit(ending) && (bracketed || /^(qty|quantity|berat|weight|stok|stock)$/i.test(start));
  return isUnit ? { name: looseForm(start), unit: ending } : { name: looseForm(text) };
}

export function headingOf(text: string, index: number): Heading {
  // A question, such as "In stock?", heads a column of yes and no.
  if (text.length > MAX_LENGTH || /[?%]\)?$/.test(text)) return { index, text, name: '' };
  const { scale, rest } = splitScale(text);
  return { index, text, ...meaningOf(rest), scale };
}
