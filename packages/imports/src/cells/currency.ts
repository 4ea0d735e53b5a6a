import { isKnownUnit } from '@gudang/domain/imports/unit-spellings';

const CODES = new Set(Intl.supportedValuesOf('currency'));
const SIGN = /^(?:[A-Z]{0,3}\p{Sc}|rp\.?|rupiah|rs\.?|rm|kr\.?|zł)$/iu;

const marksByCode = new Map<string, string[]>();

export function isCurrency(mark: string): boolean {
  // KGS is the code of a currency too.
  if (isKnownUnit(mark)) return false;
  // "Cup" and "top" are words, and only in capitals are they codes.
  return SIGN.test(mark) || CODES.has(mark) || /^(idr|usd|eur|sgd|myr|gbp)$/i.test(mark);
}

function signOf(currency: string, currencyDisplay: 'symbol' | 'narrowSymbol'): string {
  const parts = new Intl.NumberFormat('en', { style: 'currency', currency, currencyDisplay }).formatToParts(
    1,
  );
  return parts.find(({ type }) => type === 'currency')?.value ?? currency;
}

function marksOf(code: string): string[] {
  const sign = signOf(code, 'narrowSymbol');
  const words = { IDR: ['rupiah'], INR: ['rs'] }[code] ?? [];
  // Such as S$, US$ and AUD$.
  const prefixed = [1, 2, 3].map((length) => code.slice(0, length) + sign);
  return [code, sign, signOf(code, 'symbol'), ...prefixed, ...words].map((mark) => mark.toLowerCase());
}

/** Whether a sign or a code can stand for the currency with this code. */
export function isOwnCurrency(mark: string, code: string): boolean {
  const marks = marksByCode.get(code) ?? marksOf(code);
  marksByCode.set(code, marks);
  return marks.includes(mark.toLowerCase().replace(/\.$/, ''));
}
