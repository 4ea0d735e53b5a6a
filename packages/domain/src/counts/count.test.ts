import t from 'tap';
import { reverseAdjustment } from '../lots/reverse.ts';
import { moveStockBatch } from '../stock/move.ts';
import { reverseStockMovement } from '../stock/reverse.ts';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';
import { cancelCount, postCount, recordCount } from './count.ts';

const ofProduct = ({ id }, counted_qty) => ({ product_id: id, counted_qty });
const ofLot = ({ id }, counted_qty) => ({ inventory_lot_id: id, counted_qty });

t.test('recording a count books nothing, and posting it books the differences, once', async (t) => {
  const shop = new Shop();
  const product = shop.newProduct(50);
  const lot = shop.newLot('50');
  const { id } = shop.given(recordCount({ lines: [ofProduct(product, '44'), ofLot(lot, '44')] }));
  t.strictSame([shop.stockOf(product), shop.lot(lot).qty_on_hand], [50, '50']);
  const { answer, recorded } = shop.when(postCount({ id }));
  t.strictSame(recorded, ['StockBatchRecorded', 'StockCountPosted']);
  t.strictSame([answer.status, answer.lines.map((line) => line.difference)], ['POSTED', ['-6', '-6']]);
  t.equal(shop.when(postCount({ id })).verdict, 'INVALID_STATE');
  t.strictSame([shop.stockOf(product), shop.figures(lot)], [44, ['44', '440', 'ACTIVE']]);
});

t.test('after a count on the 10th, an entry of an earlier day is refused, naming the count', async (t) => {
  const shop = new Shop();
  const product = shop.newProduct();
  const received = shop.given(shop.move(product, 'in', 50, '2026-05-01'));
  const lot = shop.newLot('50', {}, '2026-05-01');
  const { id, number } = shop.given(recordCount({ lines: [ofProduct(product, '44'), ofLot(lot, '44')] }));
  shop.given(postCount({ id }));
  for (const late of [
    shop.move(product, 'out', 6, '2026-05-08'),
    moveStockBatch({ movements: [shop.movement(product, 'in', 6, '2026-05-08')] }),
    shop.adjust(lot, '-6', { adjustment_date: '2026-05-08' }),
    reverseStockMovement(shop.reversalOf(received)),
  ]) {
    const { code, message } = shop.when(late).refusal;
    t.strictSame([code, message.includes(number)], ['INVALID_STATE', true]);
  }
  t.equal(shop.when(shop.move(product, 'out', 6)).verdict, 'ACCEPTED', 'the day itself is open');
});

t.test(
  'posting keeps what moved after the count, and does not take twice what moved before it',
  async (t) => {
    const shop = new Shop();
    const product = shop.newProduct(50, '2026-05-01');
    const { id } = shop.given(recordCount({ lines: [ofProduct(product, '44')] }));
    shop.given(shop.move(product, 'out', 5, '2026-05-08'));
    shop.given(shop.move(product, 'out', 10));
    sameFields(t, shop.given(postCount({ id })).lines[0], { book_qty: '45', difference: '-1' });
    t.equal(shop.stockOf(product), 34);
  },
);

t.test('of two counts of one shelf, only the first to be posted is', async (t) => {
  const shop = new Shop();
  const product = shop.newProduct(50);
  const count = recordCount({ lines: [ofProduct(product, '44')] });
  const first = shop.given(count);
  const second = shop.given(count);
  shop.given(postCount({ id: first.id }));
  t.equal(shop.when(postCount({ id: second.id })).verdict, 'INVALID_STATE');
  t.equal(shop.stockOf(product), 44);
  t.equal(shop.given(cancelCount({ id: second.id })).status, 'CANCELLED');
});

t.test('a line counts one product or one lot, once, and a product in whole units', async (t) => {
  const shop = new Shop();
  const product = shop.newProduct(50);
  const line = ofProduct(product, '44');
  for (const lines of [[line, line], [ofProduct(product, '1.5')], [{ counted_qty: '1' }]]) {
    t.equal(shop.when(recordCount({ lines })).verdict, 'VALIDATION_ERROR');
  }
});

t.test('a count is not posted over a reversal that may have made the same correction', async (t) => {
  const shop = new Shop();
  const product = shop.newProduct(50);
  const mistake = shop.given(shop.move(product, 'in', 10));
  const lot = shop.newLot('50');
  const damage = shop.given(shop.adjust(lot, '-10'));
  const counts = [ofProduct(product, '50'), ofLot(lot, '50')].map((line) =>
    shop.given(recordCount({ lines: [line] })),
  );
  shop.given(reverseStockMovement(shop.reversalOf(mistake)));
  shop.given(reverseAdjustment(shop.reversalOf(damage)));
  for (const { id } of counts) {
    t.equal(shop.when(postCount({ id })).verdict, 'INVALID_STATE');
  }
});
