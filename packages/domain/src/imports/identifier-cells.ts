// A product's barcodes and its packs, each as one cell of a file.

import { invalid } from '../kernel/refusal.ts';
import { type Identifiers, ProductIdentifiers } from '../products/product.ts';
import { inputReader } from '../schema/read-input.ts';
import { Text } from '../values/fields.ts';
import type { RowValues } from './load.ts';

export const identifierCells = {
  barcodes: Text(1, 10_000),
  packs: Text(1, 10_000),
  external_id: ProductIdentifiers.properties.external_id,
};

/** How a spreadsheet shows a long number, with its last digits lost. */
const SCIENTIFIC_NOTATION = /^\d([.,]\d+)?E\+\d+$/i;

const readIdentifiers = inputReader(ProductIdentifiers);

function barcodesIn(cell: string): string[] {
  if (SCIENTIFIC_NOTATION.test(cell)) {
    throw invalid({ barcodes: [`"${cell}" was rounded by a spreadsheet: format the column as text`] });
  }
  return cell.split(/[\s,;|]+/).filter(Boolean);
}

function packsIn(cell: string): unknown {
  const unreadable = (): Error =>
    invalid({ packs: ['must be like "Box=12=4006381333931; Case=48", or JSON'] });
  if (cell.startsWith('[')) {
    try {
      return JSON.parse(cell);
    } catch {
      throw unreadable();
    }
  }
  const packs = cell.split(';').filter((pack) => pack.trim());
  return packs.map((pack) => {
    const [name, quantity, ...barcode] = pack.split('=');
    if (quantity === undefined) throw unreadable();
    return { name, quantity, barcode: barcode.join('=').trim() || null };
  });
}

/** Those of the two lists that the row has. */
export function listsIn({ barcodes, packs }: RowValues): Identifiers {
  if (barcodes === undefined && packs === undefined) return {};
  return readIdentifiers({
    ...(barcodes !== undefined && { barcodes: barcodesIn(String(barcodes)) }),
    ...(packs !== undefined && { packs: packsIn(String(packs)) }),
  }) as Identifiers;
}
