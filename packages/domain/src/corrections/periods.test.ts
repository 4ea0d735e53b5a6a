import t from 'tap';
import { postCount, recordCount } from '../counts/count.ts';
import { holdLot } from '../lots/hold.ts';
import { generateLots } from '../purchasing/receive.ts';
import { pickSale } from '../sales/pick.ts';
import { moveStockBatch } from '../stock/move.ts';
import { reverseStockMovement } from '../stock/reverse.ts';
import { DAY } from '../testing/scenario.ts';
import { Shop } from '../testing/shop.ts';
import { closePeriod, reopenPeriod } from './periods.ts';

t.test('a closed period refuses every dated entry', async (t) => {
  const shop = new Shop();
  const product = shop.newProduct();
  const received = shop.given(shop.move(product, 'in', 9));
  const lot = shop.newLot('20');
  const sale = shop.reserve(lot, '2');
  shop.given(shop.pick(sale, lot, '1'));
  const draft = shop.given(shop.draftReceipt([{ qty: '1' }]));
  const count = shop.given(recordCount({ lines: [{ product_id: product.id, counted_qty: '8' }] }));
  t.strictSame(shop.given(closePeriod({ through: DAY })), { closed_through: DAY });
  const entries = {
    'stock in': shop.move(product, 'in', 1, '2026-05-03'),
    batch: moveStockBatch({ movements: [shop.movement(product, 'out', 1)] }),
    reversal: reverseStockMovement(shop.reversalOf(received)),
    count: postCount({ id: count.id }),
    purchase: shop.draftPurchase('1'),
    receipt: shop.draftReceipt([{ qty: '1' }]),
    'lots of a receipt': generateLots({ id: draft.id }),
    sort: shop.sort(lot, '1', [{ qty: '1' }]),
    adjustment: shop.adjust(lot, '-1'),
    transfer: shop.transfer(lot, '1'),
    picking: pickSale({ id: sale.id }),
    'sales return': shop.takeBack(sale, lot, '1', 'SCRAP'),
  };
  for (const [name, entry] of Object.entries(entries)) {
    t.equal(shop.when(entry).verdict, 'PERIOD_CLOSED', name);
  }
});

t.test('a hold has no date, so it goes on while today is closed', async (t) => {
  const shop = new Shop();
  const { id } = shop.newLot('1');
  shop.given(closePeriod({ through: DAY }));
  t.equal(shop.when(holdLot({ id })).verdict, 'ACCEPTED');
});

t.test('the future is not closed', async (t) => {
  const shop = new Shop();
  t.equal(shop.when(closePeriod({ through: '2026-05-11' })).verdict, 'VALIDATION_ERROR');
});

t.test('closing cannot reopen, and reopening cannot close', async (t) => {
  const shop = new Shop();
  shop.given(closePeriod({ through: '2026-05-05' }));
  t.equal(shop.when(closePeriod({ through: '2026-05-02' })).verdict, 'PERIOD_CLOSED');
  t.equal(shop.when(reopenPeriod({ through: '2026-05-06' })).verdict, 'INVALID_STATE');
});

t.test('reopening leaves closed the days through the one that it names, or none', async (t) => {
  const shop = new Shop();
  const product = shop.newProduct();
  shop.given(closePeriod({ through: DAY }));
  shop.given(reopenPeriod({ through: '2026-05-03' }));
  t.equal(shop.when(shop.move(product, 'in', 1, '2026-05-03')).verdict, 'PERIOD_CLOSED');
  t.equal(shop.when(shop.move(product, 'in', 1, '2026-05-04')).verdict, 'ACCEPTED');
  t.strictSame(shop.given(reopenPeriod({})), { closed_through: null });
});
