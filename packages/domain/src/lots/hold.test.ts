import t from 'tap';
import { autoAllocateSale } from '../sales/auto-allocate.ts';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';
import { holdLot, recallLot, releaseLot } from './hold.ts';

t.test('a held lot is never sold, sorted or merged, until it is released', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('10');
  const spare = shop.newLot('1');
  const early = shop.reserve(lot, '2');
  const late = shop.newSale('2');
  shop.given(holdLot({ id: lot.id, reason: 'Testing' }));
  t.equal(shop.when(shop.allocate(late, [lot, '2'])).verdict, 'LOT_ON_HOLD');
  t.equal(shop.when(shop.pick(early, lot, '2')).verdict, 'LOT_ON_HOLD');
  t.equal(shop.when(autoAllocateSale({ id: late.id, policy: 'FIFO' })).verdict, 'INSUFFICIENT_STOCK');
  t.equal(shop.when(shop.sort(lot, '1', [{ qty: '1' }])).verdict, 'LOT_ON_HOLD');
  t.equal(shop.when(shop.merge(spare, lot)).verdict, 'LOT_ON_HOLD');
  shop.given(releaseLot({ id: lot.id }));
  t.equal(shop.when(shop.pick(early, lot, '2')).verdict, 'ACCEPTED');
});

t.test('what splits off a held lot stays held', async (t) => {
  const shop = new Shop();
  const { id } = shop.newLot('10');
  shop.given(holdLot({ id }));
  const { source_lot, lot } = shop.given(shop.regrade({ id }, '1'));
  t.equal(source_lot.qty_on_hand, '9');
  sameFields(t, lot, { status: 'HOLD', grade: 'B' });
});

t.test('a lot is not held twice, nor released when it is free', async (t) => {
  const shop = new Shop();
  const { id } = shop.newLot('1');
  t.equal(shop.when(releaseLot({ id })).verdict, 'INVALID_STATE');
  shop.given(holdLot({ id }));
  t.equal(shop.when(holdLot({ id })).verdict, 'INVALID_STATE');
});

t.test('a recall holds all that came from a lot, and nothing else', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('10');
  const other = shop.newLot('10');
  const children = [shop.given(shop.transfer(lot, '2')).lot, shop.given(shop.transfer(lot, '2')).lot];
  const grandchild = shop.given(shop.merge(...children));
  shop.given(recallLot({ id: lot.id }));
  const held = shop.events.at(-1).data.posting.changes.map(({ id }) => id);
  t.strictSame(held, [lot.id, children[0].id, children[1].id, grandchild.id]);
  t.strictSame([shop.lot(grandchild).status, shop.lot(other).status], ['HOLD', 'ACTIVE']);
});
