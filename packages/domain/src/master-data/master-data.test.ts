import t from 'tap';
import { Shop } from '../testing/shop.ts';
import { ItemTypes, Suppliers, Units } from './kinds.ts';

t.test('a code is unique within its kind, whatever its case', async (t) => {
  const shop = new Shop();
  t.equal(shop.when(Units.create({ code: 'kg', name: 'Again' })).verdict, 'DUPLICATE_ENTRY');
  t.equal(shop.when(Units.create({ code: shop.supplier.code, name: 'Like a supplier' })).verdict, 'ACCEPTED');
});

t.test('a changed code is free for another record', async (t) => {
  const shop = new Shop();
  shop.given(Suppliers.update({ id: shop.supplier.id, code: 'NEW' }));
  t.equal(shop.when(Suppliers.create({ code: 'FARM', name: 'Another' })).verdict, 'ACCEPTED');
  t.equal(shop.when(Suppliers.create({ code: 'new', name: 'A third' })).verdict, 'DUPLICATE_ENTRY');
});

t.test('a record keeps its parent', async (t) => {
  const shop = new Shop();
  const gram = shop.given(Units.create({ code: 'G', name: 'Gram' }));
  t.equal(shop.when(ItemTypes.update({ id: shop.itemType.id, unit_id: gram.id })).verdict, 'INVALID_STATE');
});

t.test('no new document names an archived record, until it is restored', async (t) => {
  const shop = new Shop();
  const { id } = shop.supplier;
  shop.given(Suppliers.archive.archive({ id }));
  t.equal(shop.when(shop.draftPurchase('1')).verdict, 'INVALID_STATE');
  shop.given(Suppliers.archive.restore({ id }));
  t.equal(shop.when(shop.draftPurchase('1')).verdict, 'ACCEPTED');
});
