import t from 'tap';
import { ProductArchive } from '../products/events.ts';
import { Branches } from '../testing/branches.ts';
import { reserveStock } from './reserve.ts';
import { commitReservation, extendReservation, recordExpiries, releaseReservation } from './settle.ts';

t.test('a stock-out and another reservation take only what is not reserved', async (t) => {
  const shop = new Branches();
  const product = shop.newProduct(10);
  const cart = shop.given(shop.cart(product, 8));
  t.equal(shop.when(shop.move(product, 'out', 3)).verdict, 'INSUFFICIENT_STOCK');
  t.equal(shop.when(shop.cart(product, 3)).verdict, 'INSUFFICIENT_STOCK');
  shop.given(releaseReservation(cart));
  t.equal(shop.when(shop.move(product, 'out', 10)).verdict, 'ACCEPTED');
});

t.test('a reservation holds all its lines or none', async (t) => {
  const shop = new Branches();
  const product = shop.newProduct(10);
  const line = { sku: product.sku, quantity: 6 };
  t.equal(shop.when(reserveStock({ lines: [line, line], expires_in: 900 })).refusal.details.line, 2);
  t.equal(shop.when(shop.cart(product, 10)).verdict, 'ACCEPTED');
});

t.test('a commit books the stock-outs where they were reserved, once', async (t) => {
  const shop = new Branches();
  const product = shop.stocked([0, 10, 0]);
  const { id } = shop.given(shop.cart(product, 4));
  shop.given(shop.move(product, 'in', 9));
  shop.given(ProductArchive.archive(product));
  t.strictSame(shop.when(commitReservation({ id })).recorded, ['StockBatchRecorded', 'ReservationCommitted']);
  t.strictSame(shop.placesOf(product), [9, 6, 0, 15]);
  t.equal(shop.when(commitReservation({ id })).verdict, 'INVALID_STATE');
});

t.test('a reservation expires at its very moment, with no event', async (t) => {
  const shop = new Branches();
  const product = shop.newProduct(10);
  const { id } = shop.given(shop.cart(product, 10, 60));
  shop.wait(59.999);
  t.equal(shop.when(shop.move(product, 'out', 1)).verdict, 'INSUFFICIENT_STOCK');
  shop.wait(0.001);
  t.equal(shop.cartNow({ id }).status, 'EXPIRED');
  t.equal(shop.when(commitReservation({ id })).verdict, 'INVALID_STATE');
  t.equal(shop.when(shop.move(product, 'out', 10)).verdict, 'ACCEPTED');
});

t.test('a clock that is behind cannot revive a reservation whose goods went to another', async (t) => {
  const shop = new Branches();
  const product = shop.newProduct(1);
  const { id } = shop.given(shop.cart(product, 1, 60));
  shop.wait(60);
  const next = shop.given(shop.cart(product, 1));
  shop.wait(-5);
  t.equal(shop.when(commitReservation({ id })).verdict, 'INVALID_STATE');
  t.equal(shop.when(extendReservation({ id, expires_in: 900 })).verdict, 'INVALID_STATE');
  t.equal(shop.when(commitReservation({ id: next.id })).verdict, 'ACCEPTED');
});

t.test('extending counts from now, and never shortens', async (t) => {
  const shop = new Branches();
  const product = shop.newProduct(1);
  const { id } = shop.given(shop.cart(product, 1, 60));
  shop.wait(30);
  t.equal(shop.when(extendReservation({ id, expires_in: 10 })).verdict, 'UNCHANGED');
  t.equal(shop.given(extendReservation({ id, expires_in: 60 })).expires_at, '2026-05-10T12:01:30.000Z');
  shop.wait(59);
  t.equal(shop.when(shop.cart(product, 1)).verdict, 'INSUFFICIENT_STOCK');
  t.equal(shop.given(extendReservation({ id, expires_in: null })).expires_at, null);
  shop.wait(1e8);
  t.equal(shop.cartNow({ id }).status, 'ACTIVE');
});

t.test('an adjustment may leave reservations short, and the older are served first', async (t) => {
  const shop = new Branches();
  const product = shop.newProduct(10);
  const carts = [5, 4, 1].map((quantity) => shop.given(shop.cart(product, quantity)));
  const shortOnes = () => carts.map((cart) => shop.cartNow(cart).is_short);
  shop.given(shop.move(product, 'adjustment', -3));
  t.strictSame(shortOnes(), [false, true, false]);
  const verdicts = carts.toReversed().map(({ id }) => shop.when(commitReservation({ id })).verdict);
  t.strictSame(verdicts, ['ACCEPTED', 'INSUFFICIENT_STOCK', 'ACCEPTED']);
  shop.given(shop.move(product, 'in', 3));
  t.strictSame(shortOnes(), [false, false, false]);
});

t.test('an expiry is recorded once, when it is due, and frees nothing twice', async (t) => {
  const shop = new Branches();
  const product = shop.newProduct(10);
  const ids = [60, 900].map((seconds) => shop.given(shop.cart(product, 4, seconds)).id);
  shop.wait(60);
  shop.given(shop.move(product, 'out', 1));
  t.strictSame(shop.when(recordExpiries({ ids })).recorded, ['ReservationExpired']);
  t.equal(shop.when(recordExpiries({ ids })).verdict, 'UNCHANGED');
  t.strictSame(
    [6, 5].map((quantity) => shop.when(shop.move(product, 'out', quantity)).verdict),
    ['INSUFFICIENT_STOCK', 'ACCEPTED'],
  );
});

t.test('hundreds of carts end one by one', async (t) => {
  const shop = new Branches();
  const product = shop.newProduct(300);
  for (let seconds = 300; seconds > 0; seconds--) shop.given(shop.cart(product, 1, seconds));
  shop.wait(200);
  t.equal(shop.when(shop.cart(product, 201)).refusal.details.reserved, 100);
  shop.given(shop.cart(product, 200));
  t.equal(shop.when(shop.cart(product, 1)).verdict, 'INSUFFICIENT_STOCK');
});
