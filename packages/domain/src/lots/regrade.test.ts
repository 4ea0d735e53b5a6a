import t from 'tap';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';

t.test('regraded goods become a child lot, even when they are the whole lot', async (t) => {
  const shop = new Shop();
  const { source_lot, lot } = shop.given(shop.regrade(shop.newLot('4')));
  sameFields(t, source_lot, { grade: 'A', status: 'CLOSED' });
  sameFields(t, lot, { grade: 'B', qty_on_hand: '4', value: '40' });
});

t.test('a lot is not regraded to the grade that it has', async (t) => {
  const shop = new Shop();
  t.equal(shop.when(shop.regrade(shop.newLot('4', shop.goods(1)))).verdict, 'VALIDATION_ERROR');
});
