import { BarcodeOwners, barcodeKey, checkDigitOf, isGtin } from '../barcodes/barcode.ts';
import { invalid } from '../kernel/refusal.ts';
import type { UniqueField } from '../kernel/unique.ts';
import { Text } from '../values/fields.ts';

export const Gtin = Text(8, 14, {
  pattern: '^(\\d{8}|\\d{12,14})$',
  'x-message': 'must be 8, 12, 13 or 14 digits',
  description: "Unique among the tenant's barcodes, whatever its leading zeros. Its check digit is checked.",
});

export const uniqueGtin: UniqueField<'gtin'> = { field: 'gtin', owners: BarcodeOwners, keyOf: barcodeKey };

export function refuseMistypedGtin(gtin: string | null | undefined): void {
  if (!gtin || isGtin(gtin)) return;
  throw invalid({ gtin: [`has a wrong check digit: these digits would end in ${checkDigitOf(gtin)}`] });
}
