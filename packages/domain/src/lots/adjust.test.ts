import t from 'tap';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';

t.test('0.1 taken three times from 0.3 leaves exactly 0', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('0.3', { unit_cost: '0.35' });
  const damage = shop.adjust(lot, '-0.1', { adjustment_type: 'DAMAGE' });
  const losses = [1, 2, 3].map(() => shop.given(damage).value_change);
  t.strictSame(losses, ['-0.04', '-0.04', '-0.03']);
  t.strictSame(shop.figures(lot), ['0', '0', 'CLOSED']);
});

t.test("a gain comes in at the lot's unit cost", async (t) => {
  const shop = new Shop();
  const found = shop.adjust(shop.newLot('4'), '0.5', { adjustment_type: 'FOUND' });
  sameFields(t, shop.given(found), { value_change: '5', qty_after: '4.5' });
});

t.test('shrinkage only takes, and what is found only adds', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('4');
  t.equal(shop.when(shop.adjust(lot, '1', { adjustment_type: 'SHRINKAGE' })).verdict, 'VALIDATION_ERROR');
  t.equal(shop.when(shop.adjust(lot, '-1', { adjustment_type: 'FOUND' })).verdict, 'VALIDATION_ERROR');
});
