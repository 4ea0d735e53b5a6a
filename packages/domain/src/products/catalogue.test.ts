import t from 'tap';
import { sameFields } from '../testing/same-fields.ts';
import { NOW } from '../testing/scenario.ts';
import { Shop } from '../testing/shop.ts';
import { createProduct, updateProduct } from './catalogue.ts';
import { ProductArchive } from './events.ts';

const BOLT = {
  sku: 'BOLT-1',
  name: 'Bolt',
  category: 'Parts',
  description: null,
  price: '2.5',
  unit: 'pcs',
  min_stock: 0,
  image_id: null,
};

t.test('a new product has no stock', async (t) => {
  const shop = new Shop();
  const product = shop.given(createProduct(BOLT));
  t.strictSame(product, {
    id: product.id,
    ...BOLT,
    current_stock: 0,
    created_at: NOW,
    created_by: shop.actor.user_id,
    updated_at: NOW,
    updated_by: shop.actor.user_id,
    is_archived: false,
    archived_at: null,
    archived_by: null,
  });
});

t.test('a SKU is unique whatever its case, even once its product is archived', async (t) => {
  const shop = new Shop();
  const { id } = shop.given(createProduct(BOLT));
  t.equal(shop.when(createProduct({ ...BOLT, sku: 'bolt-1' })).verdict, 'DUPLICATE_ENTRY');
  shop.given(ProductArchive.archive({ id }));
  t.equal(shop.when(createProduct(BOLT)).verdict, 'DUPLICATE_ENTRY');
});

t.test('an edit records only what differs, and nothing if nothing does', async (t) => {
  const shop = new Shop();
  const { id } = shop.given(createProduct(BOLT));
  shop.given(updateProduct({ id, name: BOLT.name, price: '3' }));
  t.strictSame(shop.events.at(-1).data, {
    product_id: id,
    old_values: { price: '2.5' },
    new_values: { price: '3' },
  });
  t.equal(shop.when(updateProduct({ id, price: '3' })).verdict, 'UNCHANGED');
});

t.test('the unit cannot change once the product has moved', async (t) => {
  const shop = new Shop();
  const { id } = shop.given(createProduct(BOLT));
  t.equal(shop.when(updateProduct({ id, unit: 'box' })).verdict, 'ACCEPTED');
  shop.given(shop.move({ id }, 'in', 1));
  t.equal(shop.when(updateProduct({ id, unit: 'pcs' })).verdict, 'INVALID_STATE');
});

t.test('archiving or restoring a second time changes nothing', async (t) => {
  const shop = new Shop();
  const { id } = shop.given(createProduct(BOLT));
  sameFields(t, shop.given(ProductArchive.archive({ id })), { is_archived: true, archived_at: NOW });
  t.equal(shop.when(ProductArchive.archive({ id })).verdict, 'UNCHANGED');
  sameFields(t, shop.given(ProductArchive.restore({ id })), { is_archived: false, archived_at: null });
  t.equal(shop.when(ProductArchive.restore({ id })).verdict, 'UNCHANGED');
});
