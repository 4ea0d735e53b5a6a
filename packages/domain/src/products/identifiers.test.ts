import t from 'tap';
import { createAsset } from '../assets/register.ts';
import { AssetCategories, ItemTypes } from '../master-data/kinds.ts';
import { Shop } from '../testing/shop.ts';
import { updateProduct } from './catalogue.ts';
import { printProductLabel } from './label.ts';

const EAN = '4006381333931';
const UPC = '036000291452';
const box = (barcode?: string, name = 'Box') => ({ name, quantity: 12, barcode });

t.test('one GTIN in any length names one thing: a product, a pack or an item type', async (t) => {
  const shop = new Shop();
  const { id } = shop.newProduct();
  shop.given(updateProduct({ id: shop.newProduct().id, barcodes: [EAN], packs: [box('inner-1')] }));
  shop.given(ItemTypes.update({ id: shop.goods().item_type_id, gtin: UPC }));
  for (const taken of [
    { barcodes: [`0${EAN}`] },
    { barcodes: ['INNER-1'] },
    { barcodes: [`0${UPC}`] },
    { packs: [box(EAN)] },
    { barcodes: ['A'], packs: [box('a')] },
    { packs: [box('A'), box('A', 'Case')] },
  ]) {
    t.equal(shop.when(updateProduct({ id, ...taken })).verdict, 'DUPLICATE_ENTRY', JSON.stringify(taken));
  }
});

t.test('a wrong check digit and two packs of one name are refused', async (t) => {
  const shop = new Shop();
  const { id } = shop.newProduct();
  for (const unsound of [
    { barcodes: ['4006381333932'] },
    { packs: [box('96385075')] },
    { packs: [box(), box(undefined, 'BOX')] },
  ]) {
    t.equal(shop.when(updateProduct({ id, ...unsound })).verdict, 'VALIDATION_ERROR');
  }
});

t.test('a barcode or an external id is free once an edit has dropped it, and not before', async (t) => {
  const shop = new Shop();
  const { id } = shop.newProduct();
  const other = shop.newProduct().id;
  shop.given(updateProduct({ id, barcodes: [EAN], external_id: 'x1' }));
  shop.given(updateProduct({ id, barcodes: [], packs: [box(EAN)] }));
  t.equal(shop.when(updateProduct({ id: other, barcodes: [EAN] })).verdict, 'DUPLICATE_ENTRY');
  t.equal(shop.when(updateProduct({ id: other, external_id: 'x1' })).verdict, 'DUPLICATE_ENTRY');
  shop.given(updateProduct({ id, packs: [], external_id: null }));
  t.strictSame(shop.when(updateProduct({ id: other, barcodes: [EAN], external_id: 'x1' })).recorded, [
    'ProductUpdated',
  ]);
});

t.test('an edit that repeats what a product has, or lacks, records nothing', async (t) => {
  const shop = new Shop();
  const { id } = shop.newProduct();
  t.strictSame(shop.when(updateProduct({ id, barcodes: [], packs: [], external_id: null })).recorded, []);
  shop.given(updateProduct({ id, packs: [box()] }));
  t.strictSame(
    shop.when(updateProduct({ id, packs: [{ barcode: null, quantity: 12, name: 'Box' }] })).recorded,
    [],
  );
});

t.test("a label has the first GTIN or else the SKU, and a pack's label its own barcode", async (t) => {
  const shop = new Shop();
  const { id, sku } = shop.newProduct();
  const print = (pack?: string) => printProductLabel({ id, format: 'png', copies: 1, pack });
  t.equal(shop.given(print()).code, sku);
  shop.given(
    updateProduct({ id, barcodes: ['inner', `0${EAN}`], packs: [box(UPC), box(undefined, 'Case')] }),
  );
  t.strictSame(shop.given(print()).bars, { symbology: 'ean13', data: EAN });
  t.strictSame(shop.given(print('box')).bars, { symbology: 'upca', data: UPC });
  t.equal(shop.when(print('Case')).verdict, 'VALIDATION_ERROR');
});

t.test('no label has a code that scans as another product, a pack or an asset', async (t) => {
  const shop = new Shop();
  const print = ({ id }: { id: string }) => printProductLabel({ id, format: 'png', copies: 1 });
  const likeBarcode = shop.newProduct();
  const likePack = shop.newProduct();
  const likeAsset = shop.newProduct();
  shop.given(updateProduct({ id: shop.newProduct().id, barcodes: [likeBarcode.sku.toLowerCase()] }));
  shop.given(updateProduct({ id: likePack.id, packs: [box(likePack.sku)] }));
  const category = shop.given(AssetCategories.create({ code: null, name: 'Tills' }));
  shop.given(
    createAsset({ asset_code: likeAsset.sku, name: 'Till', serial_number: 'S-1', category_id: category.id }),
  );
  for (const product of [likeBarcode, likePack, likeAsset]) {
    t.equal(shop.when(print(product)).verdict, 'INVALID_STATE');
    shop.given(updateProduct({ id: product.id, barcodes: [`own-${product.sku}`] }));
    t.equal(shop.given(print(product)).code, `own-${product.sku}`);
  }
});
