import t from 'tap';
import { mustGet } from '../kernel/state.ts';
import { autoAllocateSale } from '../sales/auto-allocate.ts';
import { changeSettings } from '../settings/settings.ts';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';
import { Purchases } from './documents.ts';
import { cancelPurchase } from './purchase.ts';
import { generateLots } from './receive.ts';

t.test('nothing is received against a draft purchase', async (t) => {
  const shop = new Shop();
  const draft = shop.given(shop.draftPurchase('10'));
  t.equal(shop.when(shop.deliver(draft, '1')).verdict, 'INVALID_STATE');
});

t.test('what is accepted and what is rejected add up to what was received', async (t) => {
  const shop = new Shop();
  t.equal(
    shop.when(shop.deliver(shop.order('10'), '5', { qty_accepted: '3', qty_rejected: '1' })).verdict,
    'VALIDATION_ERROR',
  );
});

t.test('only what is accepted becomes a lot, and counts towards the purchase', async (t) => {
  const shop = new Shop();
  const { id } = shop.order('10');
  const purchase = () => mustGet(shop.state, Purchases.entity, id);
  const receipt = shop.given(shop.deliver(purchase(), '7', { qty_rejected: '1' }));
  const [lot] = shop.given(generateLots({ id: receipt.id })).lots;
  sameFields(t, lot, { lot_code: 'LOT-260510-FARM-001', qty_on_hand: '6', value: '60' });
  t.equal(purchase().status, 'PARTIALLY_RECEIVED');
  sameFields(t, purchase().lines[0], { qty_received: '7', qty_accepted: '6', qty_rejected: '1' });
});

t.test('drafts may together pass what was ordered, but their lots may not', async (t) => {
  const shop = new Shop();
  const purchase = shop.order('10');
  const first = shop.given(shop.deliver(purchase, '6'));
  const second = shop.given(shop.deliver(purchase, '5'));
  shop.given(generateLots({ id: first.id }));
  t.equal(shop.when(generateLots({ id: second.id })).verdict, 'OVER_RECEIPT');
});

t.test('a tenant may allow a percentage more than was ordered, and not a gram beyond', async (t) => {
  const shop = new Shop();
  const purchase = shop.order('10');
  const first = shop.given(shop.deliver(purchase, '6'));
  shop.given(generateLots({ id: first.id }));
  shop.given(changeSettings({ over_receipt_percent: '10' }));
  t.equal(shop.when(shop.deliver(purchase, '5')).verdict, 'ACCEPTED');
  t.equal(shop.when(shop.deliver(purchase, '5.000001')).verdict, 'OVER_RECEIPT');
});

t.test('what is still open of a cancelled purchase makes no lots', async (t) => {
  const shop = new Shop();
  const purchase = shop.order('10');
  const first = shop.given(shop.deliver(purchase, '6'));
  const second = shop.given(shop.deliver(purchase, '4'));
  shop.given(generateLots({ id: first.id }));
  shop.given(cancelPurchase({ id: purchase.id }));
  t.equal(shop.when(generateLots({ id: second.id })).verdict, 'INVALID_STATE');
});

t.test('a receipt makes its lots once, and numbers them in order', async (t) => {
  const shop = new Shop();
  const { id } = shop.given(shop.draftReceipt([{ qty: '1' }, { qty: '2' }]));
  const received = shop.given(generateLots({ id }));
  const codes = received.lots.map(({ lot_code }) => lot_code);
  t.strictSame(codes, ['LOT-260510-FARM-001', 'LOT-260510-FARM-002']);
  t.strictSame(shop.when(generateLots({ id })), { verdict: 'UNCHANGED', recorded: [], answer: received });
  t.equal(shop.newLot('1').lot_code, 'LOT-260510-FARM-003');
});

t.test('a receipt that is not finalized cannot be sold', async (t) => {
  const shop = new Shop();
  shop.given(shop.draftReceipt([{ qty: '10' }]));
  t.equal(
    shop.when(autoAllocateSale({ id: shop.newSale('1').id, policy: 'FIFO' })).verdict,
    'INSUFFICIENT_STOCK',
  );
});
