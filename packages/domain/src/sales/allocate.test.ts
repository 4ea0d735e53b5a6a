import t from 'tap';
import { sameFields } from '../testing/same-fields.ts';
import { allocationsOf, Shop } from '../testing/shop.ts';
import { cancelSale, deallocateSale } from './allocate.ts';

t.test('an allocation covers its line exactly', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('9');
  const sale = shop.newSale('5');
  t.equal(shop.when(shop.allocate(sale, [lot, '4'])).verdict, 'VALIDATION_ERROR');
  t.equal(shop.when(shop.allocate(sale, [lot, '6'])).verdict, 'VALIDATION_ERROR');
  t.equal(shop.given(shop.allocate(sale, [lot, '5'])).status, 'ALLOCATED');
});

t.test("an allocation takes goods of the line's kind", async (t) => {
  const shop = new Shop();
  const gradeB = shop.newLot('9', shop.goods(1));
  t.equal(shop.when(shop.allocate(shop.newSale('5'), [gradeB, '5'])).verdict, 'VALIDATION_ERROR');
});

t.test('an allocation takes no more of a lot than is available', async (t) => {
  const shop = new Shop();
  const small = shop.newLot('3');
  const large = shop.newLot('9');
  t.equal(
    shop.when(shop.allocate(shop.newSale('5'), [large, '1'], [small, '4'])).verdict,
    'INSUFFICIENT_STOCK',
  );
});

t.test('an expired lot is not allocated', async (t) => {
  const shop = new Shop();
  const expired = shop.newLot('2', { expiry_date: '2026-02-01' }, '2026-01-01');
  const fresh = shop.newLot('2');
  t.equal(shop.when(shop.allocate(shop.newSale('3'), [expired, '2'], [fresh, '1'])).verdict, 'LOT_EXPIRED');
});

t.test('allocating again frees the earlier lots, and deallocating frees them all', async (t) => {
  const shop = new Shop();
  const small = shop.newLot('3');
  const large = shop.newLot('9');
  const sale = shop.newSale('5');
  shop.given(shop.allocate(sale, [small, '3'], [large, '2']));
  t.strictSame(allocationsOf(shop.given(shop.allocate(sale, [large, '5']))), [[large.id, '5']]);
  t.equal(shop.lot(small).reserved_qty, '0');
  t.equal(shop.given(deallocateSale({ id: sale.id })).status, 'DRAFT');
  t.equal(shop.lot(large).reserved_qty, '0');
});

t.test('cancelling frees what is still reserved, and keeps what was picked', async (t) => {
  const shop = new Shop();
  const first = shop.newLot('12');
  const second = shop.newLot('8');
  const sale = shop.given(shop.allocate(shop.newSale('8'), [first, '5'], [second, '3']));
  shop.given(shop.pick(sale, first, '3'));
  t.equal(shop.given(cancelSale({ id: sale.id })).status, 'CANCELLED');
  sameFields(t, shop.lot(first), { qty_on_hand: '9', reserved_qty: '0' });
  sameFields(t, shop.lot(second), { qty_on_hand: '8', reserved_qty: '0' });
  t.equal(shop.when(shop.pick(sale, first, '1')).verdict, 'INVALID_STATE');
});
