import t from 'tap';
import { changeSettings } from '../settings/settings.ts';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';
import { autoAllocateSale } from './auto-allocate.ts';
import { editSale } from './edit.ts';
import { pickSale } from './pick.ts';

t.test('1,250 g of 5,000 g at 0.004 cost 5.00', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('5000', { unit_cost: '0.004' });
  t.equal(shop.sell(lot, '1250').lines[0].allocations[0].cost, '5');
  t.equal(shop.lot(lot).value, '15');
});

t.test('a line picks no more of a lot than it reserves', async (t) => {
  const shop = new Shop();
  const first = shop.newLot('12');
  const second = shop.newLot('8');
  const sale = shop.given(shop.allocate(shop.newSale('8'), [first, '5'], [second, '3']));
  t.equal(shop.when(shop.pick(sale, second, '4')).verdict, 'VALIDATION_ERROR');
});

t.test('a sale is complete once all of it is picked', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('5');
  const sale = shop.reserve(lot, '5');
  t.equal(shop.given(shop.pick(sale, lot, '2')).status, 'PARTIALLY_PICKED');
  t.equal(shop.given(pickSale({ id: sale.id })).status, 'COMPLETED');
});

t.test('a sale with nothing reserved is not picked', async (t) => {
  const shop = new Shop();
  t.equal(shop.when(pickSale({ id: shop.newSale('1').id })).verdict, 'INVALID_STATE');
});

t.test("a lot expires at the end of its day in the tenant's zone", async (t) => {
  const shop = new Shop();
  shop.given(changeSettings({ timezone: 'Asia/Jakarta' }));
  shop.now = '2026-06-15T16:59:59.000Z';
  const lot = shop.newLot('2', { expiry_date: '2026-06-15' });
  const sale = shop.reserve(lot, '2');
  t.equal(shop.when(shop.pick(sale, lot, '1')).verdict, 'ACCEPTED');
  shop.now = '2026-06-15T17:00:00.000Z';
  t.equal(shop.when(shop.pick(sale, lot, '1')).verdict, 'LOT_EXPIRED');
  sameFields(t, shop.lot(lot), { expiry_date: '2026-06-15', is_expired: true });
});

t.test('expiry is judged on the day of shipping, and only a named lot is reserved after it', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('10', { expiry_date: '2026-05-18' });
  const sale = shop.newSale('4');
  shop.now = '2026-05-19T12:00:00.000Z';
  t.equal(shop.when(autoAllocateSale({ id: sale.id, policy: 'FEFO' })).verdict, 'INSUFFICIENT_STOCK');
  const today = shop.given(editSale({ id: shop.newSale('1').id, sales_date: '2026-05-19' }));
  t.equal(shop.when(shop.allocate(today, [lot, '1'])).verdict, 'LOT_EXPIRED');
  shop.given(shop.allocate(sale, [lot, '4']));
  t.equal(shop.when(shop.pick(sale, lot, '4')).verdict, 'LOT_EXPIRED');
  t.equal(shop.when(shop.pick(sale, lot, '4', '2026-05-10')).verdict, 'ACCEPTED');
});

t.test('an early date does not get a pick posted after the expiry', async (t) => {
  const shop = new Shop();
  const old = shop.newLot('1', { expiry_date: '2026-05-18' });
  const sale = shop.newSale('2');
  shop.now = '2026-05-19T12:00:00.000Z';
  const fresh = shop.newLot('1', {}, '2026-05-19');
  shop.given(shop.allocate(sale, [old, '1'], [fresh, '1']));
  t.equal(shop.when(pickSale({ id: sale.id, picking_date: '2026-05-10' })).verdict, 'LOT_EXPIRED');
});
