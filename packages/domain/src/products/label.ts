import { AssetKeys } from '../assets/asset.ts';
import { assetKeysOf } from '../assets/register.ts';
import { BarcodeOwners, barcodeKey, isGtin } from '../barcodes/barcode.ts';
import { inBrackets } from '../barcodes/gs1.ts';
import { invalid, Refusal } from '../kernel/refusal.ts';
import { find, type State } from '../kernel/state.ts';
import { LabelRequest, labelPrinting } from '../labels/labels.ts';
import type { Bars } from '../values/bars.ts';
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

function isAssetCode(state: State, code: string): boolean {
  return assetKeysOf({ asset_code: code }).some((key) => state.get(AssetKeys, key) !== undefined);
}

/**
 * The codes that may stand for the product or its pack, best first. A lookup tries assets, then barcodes and then
 * SKUs, so a code that it would find earlier is left out: a till would sell the wrong thing.
 */
function codesToPrint(state: State, product: Product, pack: Pack | undefined): string[] {
  const barcodes = pack?.barcode ? [pack.barcode] : (product.barcodes ?? []);
  const isSkuFree = state.get(BarcodeOwners, barcodeKey(product.sku)) === undefined;
  const skus = !pack && isSkuFree ? [product.sku] : [];
  const codes = [...barcodes.filter(isGtin), ...skus, ...barcodes.filter((code) => !isGtin(code))];
  return codes.filter((code) => !isAssetCode(state, code));
}

export const printProductLabel = labelPrinting(
  'product',
  (state, id, _now, request) => {
    const product = find(state, Products, id);
    const pack = request.pack ? namedPack(product, request.pack) : undefined;
    if (pack && !pack.barcode) {
      throw invalid({ pack: ['must have a barcode, or its label would scan as one unit'] });
    }
    const [code] = codesToPrint(state, product, pack);
    if (!code) {
      const taken = pack?.barcode ?? product.sku;
      const message = `A label of ${taken} would scan as something else: give this a barcode of its own`;
      throw new Refusal('INVALID_STATE', message, { code: taken });
    }
    const hasGtin = isGtin(code) && state.get(BarcodeOwners, barcodeKey(code)) === id;
    const contents = pack ? [`${pack.name}: ${pack.quantity} ${product.unit}`] : [];
    return {
      code,
      title: product.name,
      lines: [`SKU ${product.sku}`, product.category, ...contents],
      ...(hasGtin && { bars: barsOf(code) }),
    };
  },
  ProductLabelRequest,
);
