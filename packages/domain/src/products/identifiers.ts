// What names a product besides its SKU: its barcodes, its packs and its id in another system.

import {
  BarcodeOwners,
  barcodeKey,
  checkDigitOf,
  isGtin,
  looksLikeGtin,
  refuseTakenBarcode,
  takenBarcode,
} from '../barcodes/barcode.ts';
import { invalid } from '../kernel/refusal.ts';
import type { State, WritableState } from '../kernel/state.ts';
import { recordOwner, refuseTaken, uniqueExternalId } from '../kernel/unique.ts';
import { foldCase } from '../values/fields.ts';
import type { Identifiers, Pack } from './product.ts';

const EXTERNAL_ID = uniqueExternalId('product');

/** In one form, so that two lists of the same packs compare as equal. */
function tidyPack({ name, quantity, barcode }: Pack): Pack {
  return { name, quantity, barcode: barcode ?? null };
}

/** All three, as answers show them. An entity or an event leaves out those that were never given. */
export function identifiersOf({ barcodes, packs, external_id }: Identifiers): Required<Identifiers> {
  return { barcodes: barcodes ?? [], packs: packs?.map(tidyPack) ?? [], external_id: external_id ?? null };
}

export function identifiersInUse(given: Identifiers): Identifiers {
  const { barcodes, packs, external_id } = identifiersOf(given);
  return {
    ...(barcodes.length > 0 && { barcodes }),
    ...(packs.length > 0 && { packs }),
    ...(external_id && { external_id }),
  };
}

interface PlacedBarcode {
  code: string;
  field: 'barcodes' | 'packs';
  /** Its place in a request. */
  path: string;
}

function barcodesOf({ barcodes = [], packs = [] }: Identifiers): PlacedBarcode[] {
  return [
    ...barcodes.map(
      (code, index): PlacedBarcode => ({ code, field: 'barcodes', path: `barcodes[${index}]` }),
    ),
    ...packs.flatMap(({ barcode: code }, index): PlacedBarcode[] =>
      code ? [{ code, field: 'packs', path: `packs[${index}].barcode` }] : [],
    ),
  ];
}

function refuseUnsound(identifiers: Identifiers): void {
  const problems: Record<string, string[]> = {};
  for (const { code, path } of barcodesOf(identifiers)) {
    if (!looksLikeGtin(code) || isGtin(code)) continue;
    problems[path] = [`has a wrong check digit: this GTIN would end in ${checkDigitOf(code)}`];
  }
  const names = identifiers.packs?.map(({ name }) => foldCase(name)) ?? [];
  for (const [index, name] of names.entries()) {
    if (names.indexOf(name) < index) problems[`packs[${index}].name`] = ['is the name of an earlier pack'];
  }
  if (Object.keys(problems).length > 0) throw invalid(problems);
}

/** `identifiers` are all that the product would have. A new product has no `productId`. */
export function refuseBadIdentifiers(state: State, identifiers: Identifiers, productId?: string): void {
  refuseUnsound(identifiers);
  const barcodes = barcodesOf(identifiers);
  const keys = barcodes.map(({ code }) => barcodeKey(code));
  if (keys.length > 0) state.preload(BarcodeOwners, keys);
  for (const [index, { code, field }] of barcodes.entries()) {
    if (keys.indexOf(barcodeKey(code)) < index) throw takenBarcode(field, code);
    refuseTakenBarcode(state, field, code, productId);
  }
  refuseTaken(state, EXTERNAL_ID, identifiers, productId);
}

/** Frees what a product had, and gives it what it has now. Both hold only the fields that changed. */
export function recordIdentifiers(
  state: WritableState,
  productId: string,
  before: Identifiers,
  after: Identifiers,
): void {
  for (const { code } of barcodesOf(before)) state.set(BarcodeOwners, barcodeKey(code), undefined);
  for (const { code } of barcodesOf(after)) state.set(BarcodeOwners, barcodeKey(code), productId);
  recordOwner(state, EXTERNAL_ID, productId, before, after);
}
