import t from 'tap';
import { Warehouses } from '../master-data/kinds.ts';
import { ProductArchive } from '../products/events.ts';
import { Branches } from '../testing/branches.ts';
import { cancelTransfer, receiveTransfer } from './transfer.ts';

t.test('a transfer moves goods and leaves the total', async (t) => {
  const shop = new Branches();
  const product = shop.stocked([3, 10, 0]);
  t.equal(shop.given(shop.send(product, 4)).status, 'RECEIVED');
  shop.given(shop.send(product, 3, { from_warehouse_id: null }));
  t.strictSame(shop.placesOf(product), [0, 6, 7, 13]);
});

t.test('goods in transit are in the total and on no shelf, until they are received, once', async (t) => {
  const shop = new Branches();
  const product = shop.stocked([0, 10, 0]);
  const { id } = shop.given(shop.send(product, 10, { in_transit: true }));
  t.strictSame(shop.placesOf(product), [0, 0, 0, 10]);
  t.equal(shop.when(shop.move(product, 'out', 1)).verdict, 'INSUFFICIENT_STOCK');
  t.equal(shop.when(Warehouses.archive.archive(shop.branch)).verdict, 'INVALID_STATE');
  shop.given(ProductArchive.archive(product));
  shop.given(receiveTransfer({ id }));
  t.strictSame(shop.placesOf(product), [0, 0, 10, 10]);
  t.equal(shop.when(cancelTransfer({ id })).verdict, 'INVALID_STATE');
  t.equal(shop.when(Warehouses.archive.archive(shop.main)).verdict, 'ACCEPTED');
});

t.test('cancelling puts goods back, and not before they left', async (t) => {
  const shop = new Branches();
  const product = shop.stocked([0, 10, 0], '2026-05-01');
  const { id } = shop.given(shop.send(product, 4, { in_transit: true, transaction_date: '2026-05-05' }));
  t.equal(shop.given(cancelTransfer({ id, transaction_date: '2026-05-02' })).arrival_date, '2026-05-05');
  t.strictSame(shop.placesOf(product), [0, 10, 0, 10]);
});

t.test('all the lines of a transfer together take only what is not reserved', async (t) => {
  const shop = new Branches();
  const product = shop.stocked([0, 10, 0]);
  shop.given(shop.cart(product, 5));
  const line = { product_id: product.id, quantity: 3 };
  const { refusal } = shop.when(shop.send(product, 0, { lines: [line, line] }));
  t.equal(refusal.message, `Line 2: ${product.sku} has 7 in Main and 5 reserved, which does not cover 3`);
  t.equal(shop.when(shop.send(product, 1, { to_warehouse_id: shop.main.id })).verdict, 'VALIDATION_ERROR');
});
