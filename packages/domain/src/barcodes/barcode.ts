// A barcode names one thing in a tenant: a product, one of its packs, or an item type.

import { duplicate, Refusal } from '../kernel/refusal.ts';
import { defineEntity, type State } from '../kernel/state.ts';
import { foldCase } from '../values/fields.ts';

/** The id of the product or the item type that has a barcode, by `barcodeKey`. */
export const BarcodeOwners = defineEntity<string>('barcode');

/** A GTIN is 8, 12, 13 or 14 digits, of which the last checks the others. */
export function looksLikeGtin(code: string): boolean {
  return /^(\d{8}|\d{12,14})$/.test(code);
}

export function checkDigitOf(gtin: string): number {
  const fromTheRight = [...gtin.slice(0, -1)].reverse();
  const total = fromTheRight.reduce(
    (sum, digit, index) => sum + Number(digit) * (index % 2 === 0 ? 3 : 1),
    0,
  );
  return (10 - (total % 10)) % 10;
}

export function isGtin(code: string): boolean {
  return looksLikeGtin(code) && code.endsWith(String(checkDigitOf(code)));
}

/** Scanners give one GTIN in several lengths, which differ only in their leading zeros. */
export function barcodeKey(code: string): string {
  return looksLikeGtin(code) ? code.padStart(14, '0') : foldCase(code);
}

/** `field` is the request's list that holds it. */
export function takenBarcode(field: string, code: string): Refusal {
  return new Refusal('DUPLICATE_ENTRY', `The barcode "${code}" is already in use`, duplicate(field).details);
}

export function refuseTakenBarcode(state: State, field: string, code: string, ownerId?: string): void {
  if ((state.get(BarcodeOwners, barcodeKey(code)) ?? ownerId) !== ownerId) throw takenBarcode(field, code);
}
