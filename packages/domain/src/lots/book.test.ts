import t from 'tap';
import { changeSettings } from '../settings/settings.ts';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';
import { exact } from '../values/exact-json.ts';
import { holdLot } from './hold.ts';

t.test('nothing is taken from a closed lot', async (t) => {
  const shop = new Shop();
  const closed = shop.newLot('1');
  shop.given(shop.adjust(closed, '-1'));
  const uses = {
    allocation: shop.allocate(shop.newSale('1'), [closed, '1']),
    adjustment: shop.adjust(closed, '-1'),
    sort: shop.sort(closed, '1', [{ qty: '1' }]),
    transfer: shop.transfer(closed),
    hold: holdLot({ id: closed.id }),
    merge: shop.merge(shop.newLot('1'), closed),
  };
  for (const [name, use] of Object.entries(uses)) {
    t.equal(shop.when(use).verdict, 'LOT_CLOSED', name);
  }
});

t.test('reserved goods cannot leave another way, and the refusal names the sale', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('10');
  const sale = shop.reserve(lot, '9');
  const ways = {
    adjustment: shop.adjust(lot, '-3', { adjustment_type: 'SHRINKAGE' }),
    sort: shop.sort(lot, '3', [{ qty: '3' }]),
    transfer: shop.transfer(lot, '3'),
    regrade: shop.regrade(lot, '3'),
    merge: shop.merge(shop.newLot('1'), lot),
    return: shop.returnToSupplier(lot, '3'),
  };
  const sales = [{ id: sale.id, number: sale.number, qty_reserved: exact('9') }];
  for (const [name, way] of Object.entries(ways)) {
    const { code, details } = shop.when(way).refusal;
    t.strictSame([code, details.sales], ['INSUFFICIENT_STOCK', sales], name);
  }
});

t.test('strict backdating holds for lots too', async (t) => {
  const shop = new Shop();
  shop.given(changeSettings({ strict_backdating: true }));
  const lot = shop.newLot('10', {}, '2026-05-01');
  shop.given(shop.adjust(lot, '-8', { adjustment_date: '2026-05-05' }));
  shop.given(shop.adjust(lot, '20', { adjustment_date: '2026-05-09' }));
  const { verdict, refusal } = shop.when(shop.adjust(lot, '-5', { adjustment_date: '2026-05-03' }));
  t.equal(verdict, 'INSUFFICIENT_STOCK');
  sameFields(t, refusal.details, { date: '2026-05-05', balance: exact('-3') });
  t.equal(shop.when(shop.adjust(lot, '-2', { adjustment_date: '2026-05-03' })).verdict, 'ACCEPTED');
});

t.test("a date in the future is refused under its field's name", async (t) => {
  const shop = new Shop();
  const tomorrow = shop.adjust(shop.newLot('1'), '1', { adjustment_date: '2026-05-11' });
  t.strictSame(shop.when(tomorrow).refusal.details, {
    adjustment_date: ['must not be in the future: it is 2026-05-10 in UTC'],
  });
});
