import { isCurrency } from '../cells/currency.ts';
import { isKnownUnit } from '../cells/units.ts';
import { looseForm } from './names.ts';

/** One cell of a header. */
export interface Heading {
  index: number;
  text: string;
  /** Its loose form, less any currency or unit. */
  name: string;
  /** The currency or the unit that it names, as in `Harga (Rp)` and `Qty (kg)`. */
  currency?: string;
  unit?: string;
}

const BRACKETED_ENDING = /^(.+?)[([]\s*(?:in |dalam |per )?([^()[\]]+?)\s*[)\]][\s*:]*$/is;
const LAST_WORD = /^(.+?)[\s_/]+(?:in |dalam )?([^\s_/]+)$/is;
const MAX_LENGTH = 200;

export function headingOf(text: string, index: number): Heading {
  // A question, such as "In stock?", heads a column of yes and no.
  if (text.length > MAX_LENGTH || /[?%]\)?$/.test(text)) return { index, text, name: '' };
  const bracketed = BRACKETED_ENDING.exec(text);
  const [, start = '', ending = ''] = bracketed ?? LAST_WORD.exec(text) ?? [];
  if (isCurrency(ending)) return { index, text, name: looseForm(start), currency: ending };
  const isUnit =
    isKnownUnit(ending) && (bracketed || /^(qty|quantity|berat|weight|stok|stock)$/i.test(start));
  if (isUnit) return { index, text, name: looseForm(start), unit: ending };
  return { index, text, name: looseForm(text) };
}
