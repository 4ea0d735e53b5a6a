import t from 'tap';
import { Customers, ItemTypes, Suppliers } from '../master-data/kinds.ts';
import { editPurchase } from '../purchasing/edit.ts';
import { cancelPurchase } from '../purchasing/purchase.ts';
import { editSale } from '../sales/edit.ts';
import { Shop } from '../testing/shop.ts';

t.test('a GTIN is checked, and names one item type whatever its leading zeros', async (t) => {
  const shop = new Shop();
  const { id } = shop.itemType;
  const other = { code: 'OTHER', name: 'Other', unit_id: shop.unit.id, gtin: '04006381333931' };
  t.strictSame(shop.when(ItemTypes.update({ id, gtin: '4006381333932' })).refusal?.details, {
    gtin: ['has a wrong check digit: these digits would end in 1'],
  });
  shop.given(ItemTypes.update({ id, gtin: '4006381333931' }));
  t.equal(shop.when(ItemTypes.update({ id, gtin: other.gtin })).verdict, 'ACCEPTED');
  t.equal(shop.when(ItemTypes.create({ ...other, gtin: '4006381333931' })).verdict, 'DUPLICATE_ENTRY');
  shop.given(ItemTypes.update({ id, gtin: null }));
  t.equal(shop.when(ItemTypes.create(other)).verdict, 'ACCEPTED');
});

t.test('an external id is unique in its kind and its case, until it is changed', async (t) => {
  const shop = new Shop();
  const other = { code: 'OTHER', name: 'Other', external_id: 'x1' };
  shop.given(Suppliers.update({ id: shop.supplier.id, external_id: 'x1' }));
  t.equal(shop.when(Suppliers.create(other)).verdict, 'DUPLICATE_ENTRY');
  t.equal(shop.when(Customers.create(other)).verdict, 'ACCEPTED');
  shop.given(Suppliers.update({ id: shop.supplier.id, external_id: 'X1' }));
  t.equal(shop.when(Suppliers.create(other)).verdict, 'ACCEPTED');
});

t.test("a document's external id, and nothing else of it, can be edited in any state", async (t) => {
  const shop = new Shop();
  const first = shop.order('1');
  const second = shop.order('2');
  shop.given(editPurchase({ id: first.id, external_id: 'x1' }));
  t.equal(shop.when(editPurchase({ id: second.id, external_id: 'x1' })).verdict, 'DUPLICATE_ENTRY');
  shop.given(cancelPurchase({ id: second.id }));
  t.equal(shop.when(editPurchase({ id: second.id, external_id: 'x2', notes: 'n' })).verdict, 'INVALID_STATE');
  const sale = shop.sell(shop.newLot('1'), '1');
  t.equal(shop.when(editSale({ id: sale.id, external_id: 'x1' })).verdict, 'ACCEPTED');
  shop.given(editPurchase({ id: first.id, external_id: null }));
  t.equal(shop.when(editPurchase({ id: second.id, external_id: 'x1' })).verdict, 'ACCEPTED');
});
