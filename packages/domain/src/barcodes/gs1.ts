// GS1's ways of writing a GTIN, a batch and an expiry date. Their application identifiers (AIs) are 01, 10 and 17.

import { DateTime } from 'luxon';
import Type, { type Static } from 'typebox';
import { Day, Nullable, Shape } from '../values/fields.ts';
import { barcodeKey, isGtin } from './barcode.ts';

export const Gs1Data = Shape({
  gtin: Type.String({ description: 'AI 01, as 14 digits.' }),
  batch: Nullable(Type.String({ description: 'AI 10.' })),
  expiry_date: Nullable(Day),
});
export type Gs1Data = Static<typeof Gs1Data>;

/** Values by their AI. */
type Elements = Map<string, string>;

/** How a scanner sends the FNC1 that ends an element. */
const GROUP_SEPARATOR = '\x1d';

/** The elements that need no separator: their length with the AI, by its first two digits. GS1 adds none to these. */
const FIXED_LENGTHS: [RegExp, number][] = [
  [/^00/, 20],
  [/^0[1-3]/, 16],
  [/^04/, 18],
  [/^1[1-9]/, 8],
  [/^20/, 4],
  [/^3[1-6]/, 10],
  [/^41/, 16],
];

/** At most 20 characters, from the part of GS1's set that also needs no escape in brackets or in a URI. */
const FITS_AS_BATCH = /^[\w.-]{1,20}$/;

export const ID_DIGITS_IN_BATCH = 20;

function bracketedElements(text: string): Elements {
  const matches = text.matchAll(/\((\d{2,4})\)(.*?)(?=\(\d{2,4}\)|$)/g);
  return new Map(
    [...matches].map(([, ai = '', value = '']) => [ai, value.replaceAll(GROUP_SEPARATOR, '').trim()]),
  );
}

/** Longer AIs are filed under their first two digits, which none shares with 01, 10 or 17. */
function scannedElements(text: string): Elements {
  const elements: Elements = new Map();
  for (let rest of text.split(GROUP_SEPARATOR)) {
    while (/^\d\d/.test(rest)) {
      const length = FIXED_LENGTHS.find(([start]) => start.test(rest))?.[1] ?? rest.length;
      elements.set(rest.slice(0, 2), rest.slice(2, length));
      rest = rest.slice(length);
    }
  }
  return elements;
}

function linkElements(link: string): Elements {
  try {
    const { pathname, searchParams } = new URL(link);
    const elements: Elements = new Map(searchParams);
    const [pairs = ''] = pathname.match(/\/01\/\d{8,14}(\/\d{2,4}\/[^/]+)*\/?$/) ?? [];
    for (const [, ai = '', value = ''] of pairs.matchAll(/\/(\d+)\/([^/]+)/g)) {
      elements.set(ai, decodeURIComponent(value));
    }
    return elements;
  } catch {
    // It is no URL, or one of its escapes is broken.
    return new Map();
  }
}

function elementsOf(text: string): Elements {
  if (/^https?:\/\//i.test(text)) return linkElements(text);
  return text.startsWith('(') ? bracketedElements(text) : scannedElements(text);
}

/** The day 00 stands for the last of its month. */
function dayFrom(yymmdd = ''): string | null {
  const isWholeMonth = /^\d{4}00$/.test(yymmdd);
  const digits = isWholeMonth ? `${yymmdd.slice(0, 4)}01` : yymmdd;
  const day = DateTime.fromFormat(`20${digits}`, 'yyyyMMdd', { zone: 'utc' });
  return (isWholeMonth ? day.endOf('month') : day).toISODate();
}

/** Reads GS1 data as it is scanned, in brackets or as a Digital Link. Without a sound GTIN there is none. */
export function readGs1(text: string): Gs1Data | undefined {
  const elements = elementsOf(text);
  const gtin = elements.get('01') ?? '';
  if (!isGtin(gtin)) return undefined;
  return {
    gtin: barcodeKey(gtin),
    batch: elements.get('10') || null,
    expiry_date: dayFrom(elements.get('17')),
  };
}

/** The batch is last, so that it needs no separator. Two digits cannot give a year of another century. */
export function inBrackets({ gtin, batch, expiry_date }: Gs1Data): string {
  const expiry = expiry_date?.startsWith('20') ? `(17)${expiry_date.slice(2).replaceAll('-', '')}` : '';
  return `(01)${barcodeKey(gtin)}${expiry}${batch ? `(10)${batch}` : ''}`;
}

export function digitalLinkOf(gtin: string, batch: string): string {
  return `https://id.gs1.org/01/${barcodeKey(gtin)}/10/${batch}`;
}

/** A lot's code, or the end of its id if AI 10 cannot hold that. A code cut short would name the lot's parent. */
export function batchOf({ id, lot_code }: { id: string; lot_code: string }): string {
  if (FITS_AS_BATCH.test(lot_code)) return lot_code;
  return id.replaceAll('-', '').slice(-ID_DIGITS_IN_BATCH).toUpperCase();
}
