import t from 'tap';
import { postCount, recordCount } from '../counts/count.ts';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';
import { recallLot } from './hold.ts';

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

t.test('an adjustment and a count both reopen a closed lot, in its place and with its hold', async (t) => {
  const shop = new Shop();
  const ways = {
    adjustment: (lot) => shop.given(shop.adjust(lot, '1', { adjustment_type: 'FOUND' })),
    count: (lot) =>
      shop.given(
        postCount(shop.given(recordCount({ lines: [{ inventory_lot_id: lot.id, counted_qty: '1' }] }))),
      ),
  };
  for (const [name, findOne] of Object.entries(ways)) {
    for (const status of ['ACTIVE', 'HOLD']) {
      const lot = shop.newLot('4');
      shop.given(shop.transfer(lot));
      shop.given(shop.adjust(lot, '-4'));
      if (status === 'HOLD') shop.given(recallLot({ id: lot.id }));
      findOne(lot);
      sameFields(t, shop.lot(lot), { qty_on_hand: '1', value: '10', status, warehouse: 'Branch' }, name);
    }
  }
});
