import t from 'tap';
import { mustGet } from '../kernel/state.ts';
import { Shop } from '../testing/shop.ts';
import { Purchases } from './documents.ts';
import { generateLots } from './receive.ts';
import { reverseReceipt } from './reverse.ts';

t.test(
  'a receipt cannot be reversed once part of one lot is reserved or sold, whatever the other holds',
  async (t) => {
    const shop = new Shop();
    const receipt = shop.given(shop.draftReceipt([{ qty: '40' }, { qty: '90' }]));
    const [first, second] = shop.given(generateLots({ id: receipt.id })).lots;
    const sale = shop.reserve(first, '15');
    t.equal(shop.when(reverseReceipt(shop.reversalOf(receipt))).verdict, 'INSUFFICIENT_STOCK', 'reserved');
    shop.given(shop.pick(sale, first, '15'));
    t.equal(shop.when(reverseReceipt(shop.reversalOf(receipt))).verdict, 'INSUFFICIENT_STOCK', 'sold');
    t.strictSame(shop.figures(first), ['25', '250', 'ACTIVE']);
    t.strictSame(shop.figures(second), ['90', '900', 'ACTIVE']);
  },
);

t.test('a reversed receipt closes its lots and opens its purchase again', async (t) => {
  const shop = new Shop();
  const purchase = shop.order('10');
  const receipt = shop.given(shop.deliver(purchase, '10'));
  const [lot] = shop.given(generateLots({ id: receipt.id })).lots;
  t.equal(shop.given(reverseReceipt(shop.reversalOf(receipt))).status, 'REVERSED');
  t.strictSame(shop.figures(lot), ['0', '0', 'CLOSED']);
  t.strictSame(Purchases.completed(mustGet(shop.state, Purchases.entity, purchase.id)), purchase);
  t.equal(shop.when(shop.deliver(purchase, '10')).verdict, 'ACCEPTED');
});

t.test('only a finalized receipt is reversed, and that ends it', async (t) => {
  const shop = new Shop();
  const receipt = shop.given(shop.draftReceipt([{ qty: '10' }]));
  t.equal(shop.when(reverseReceipt(shop.reversalOf(receipt))).verdict, 'INVALID_STATE', 'a draft');
  shop.given(generateLots({ id: receipt.id }));
  shop.given(reverseReceipt(shop.reversalOf(receipt)));
  t.equal(shop.when(reverseReceipt(shop.reversalOf(receipt))).verdict, 'INVALID_STATE');
  t.equal(shop.when(generateLots({ id: receipt.id })).verdict, 'INVALID_STATE');
});
