import { barcodeKey, isGtin } from '../barcodes/barcode.ts';
import { inBrackets } from '../barcodes/gs1.ts';
import { invalid } from '../kernel/refusal.ts';
import { find } from '../kernel/state.ts';
import { type Bars, LabelRequest, labelPrinting } from '../labels/labels.ts';
import { Omissible, Shape, Text } from '../values/fields.ts';
import { inUnits } from './naming.ts';
import { type Pack, type Product, Products } from './product.ts';

export const ProductLabelRequest = Shape({
  ...LabelRequest.properties,
  pack: Omissible(Text(1, 50, { description: "One of the product's packs, to label that." })),
});

function barsOf(gtin: string): Bars {
  if (gtin.length === 8) return { symbology: 'ean8', data: gtin };
  if (gtin.length === 12) return { symbology: 'upca', data: gtin };
  const fourteenDigits = barcodeKey(gtin);
  if (fourteenDigits.startsWith('0')) return { symbology: 'ean13', data: fourteenDigits.slice(1) };
  return { symbology: 'gs1-128', data: inBrackets({ gtin, batch: null, expiry_date: null }) };
}

function namedPack(product: Product, name: string): Pack | undefined {
  const { packed_as } = inUnits(product, 1, name);
  return product.packs?.find((pack) => pack.name === packed_as?.name);
}

export const printProductLabel = labelPrinting(
  'product',
  (state, id, _now, request) => {
    const product = find(state, Products, id);
    const pack = request.pack ? namedPack(product, request.pack) : undefined;
    if (pack && !pack.barcode) {
      throw invalid({ pack: ['must have a barcode, or its label would scan as one unit'] });
    }
    const gtin = (pack?.barcode ? [pack.barcode] : product.barcodes)?.find(isGtin);
    const contents = pack ? [`${pack.name}: ${pack.quantity} ${product.unit}`] : [];
    return {
      code: gtin ?? pack?.barcode ?? product.sku,
      title: product.name,
      lines: [`SKU ${product.sku}`, product.category, ...contents],
      ...(gtin && { bars: barsOf(gtin) }),
    };
  },
  ProductLabelRequest,
);
