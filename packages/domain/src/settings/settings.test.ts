import t from 'tap';
import { closePeriod, reopenPeriod } from '../corrections/periods.ts';
import { postCount, recordCount } from '../counts/count.ts';
import { reverseStockMovement } from '../stock/reverse.ts';
import { DAY } from '../testing/scenario.ts';
import { Shop } from '../testing/shop.ts';
import { changeSettings } from './settings.ts';

t.test('the currency cannot change once a period has been closed, even if it was reopened', async (t) => {
  const shop = new Shop();
  shop.given(changeSettings({ currency: 'USD' }));
  shop.given(changeSettings({ currency: 'IDR' }));
  shop.given(closePeriod({ through: DAY }));
  t.equal(shop.when(changeSettings({ currency: 'USD' })).verdict, 'INVALID_STATE');
  shop.given(reopenPeriod({}));
  t.equal(shop.when(changeSettings({ currency: 'USD' })).verdict, 'INVALID_STATE');
  t.equal(shop.when(changeSettings({ currency: 'IDR', strict_backdating: true })).verdict, 'ACCEPTED');
});

const NEXT_DAY = '2026-05-11';
const moveWest = changeSettings({ timezone: 'Pacific/Pago_Pago' });

/** It is already `NEXT_DAY` there, and will be `DAY` again after `moveWest`. */
function easternShop(): Shop {
  const shop = new Shop();
  shop.given(changeSettings({ timezone: 'Pacific/Kiritimati' }));
  return shop;
}

t.test('after a move west, an entry of what is now tomorrow can still be reversed on its day', async (t) => {
  const shop = easternShop();
  const entry = shop.given(shop.move(shop.newProduct(), 'in', 5, NEXT_DAY));
  shop.given(moveWest);
  const reversal = reverseStockMovement(shop.reversalOf(entry, { transaction_date: NEXT_DAY }));
  t.equal(shop.when(reversal).verdict, 'ACCEPTED');
  t.equal(shop.when(shop.move(shop.newProduct(), 'in', 1, NEXT_DAY)).verdict, 'VALIDATION_ERROR');
});

t.test(
  'after a move west, a count of what is now tomorrow is posted, and its product moves on',
  async (t) => {
    const shop = easternShop();
    const product = shop.newProduct(5);
    const count = shop.given(recordCount({ lines: [{ product_id: product.id, counted_qty: '4' }] }));
    shop.given(moveWest);
    t.equal(shop.when(postCount({ id: count.id })).verdict, 'ACCEPTED');
    t.equal(shop.when(shop.move(product, 'out', 1, NEXT_DAY)).verdict, 'ACCEPTED');
    t.equal(shop.when(shop.move(product, 'out', 1, '2026-05-12')).verdict, 'VALIDATION_ERROR');
  },
);

t.test('after a move west, a closed day stays closed, and closing it again changes nothing', async (t) => {
  const shop = easternShop();
  const product = shop.newProduct(5, NEXT_DAY);
  shop.given(closePeriod({ through: NEXT_DAY }));
  shop.given(moveWest);
  t.equal(shop.when(closePeriod({ through: NEXT_DAY })).verdict, 'UNCHANGED');
  t.equal(shop.when(shop.move(product, 'out', 1, NEXT_DAY)).verdict, 'PERIOD_CLOSED');
});
