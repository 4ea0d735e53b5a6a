import t from 'tap';
import { mustGet } from '../kernel/state.ts';
import { DAY } from '../testing/scenario.ts';
import { Trader } from '../testing/trader.ts';
import { Purchases } from './documents.ts';
import { editPurchase } from './edit.ts';
import { cancelPurchase } from './purchase.ts';
import { generateLots } from './receive.ts';
import { returnToSupplier } from './returns.ts';

function received(shop, purchase, qty) {
  return shop.given(generateLots({ id: shop.given(shop.deliver(purchase, qty)).id }));
}

t.test('a quantity goes down to what is received, which completes the purchase', async (t) => {
  const shop = new Trader();
  const purchase = shop.order('10');
  received(shop, purchase, '4');
  const edit = (line) => editPurchase({ id: purchase.id, lines: [{ id: purchase.lines[0].id, ...line }] });
  t.equal(shop.when(edit({ qty_ordered: '3' })).verdict, 'VALIDATION_ERROR');
  t.equal(shop.when(edit({ unit_price: '9' })).verdict, 'VALIDATION_ERROR');
  t.equal(
    shop.when(edit({ id: undefined, ...shop.goods(), qty_ordered: '4', unit_price: '10' })).verdict,
    'INVALID_STATE',
  );
  const { status, total_amount } = shop.given(edit({ qty_ordered: '4' }));
  t.strictSame([status, total_amount], ['RECEIVED', '40']);
  t.equal(shop.when(editPurchase({ id: purchase.id, supplier_invoice_no: 'F-1' })).verdict, 'ACCEPTED');
  t.equal(shop.when(editPurchase({ id: purchase.id, purchase_date: '2026-05-01' })).verdict, 'INVALID_STATE');
});

t.test('a draft receipt cannot be finalized once its line is gone', async (t) => {
  const shop = new Trader();
  const purchase = shop.order('10');
  const { id } = shop.given(shop.deliver(purchase, '4'));
  shop.given(
    editPurchase({ id: purchase.id, lines: [{ ...shop.goods(), qty_ordered: '4', unit_price: '1' }] }),
  );
  t.equal(shop.when(generateLots({ id })).verdict, 'INVALID_STATE');
});

t.test("an invoice number that is on another of the supplier's purchases is flagged", async (t) => {
  const shop = new Trader();
  const [first, second] = [shop.order('1'), shop.order('1')];
  const flagged = ({ id }, supplier_invoice_no) =>
    shop.given(editPurchase({ id, supplier_invoice_no })).warnings?.map(({ number }) => number);
  t.equal(flagged(first, 'INV/7'), undefined);
  t.strictSame(flagged(second, 'inv/7'), [first.number]);
  shop.given(cancelPurchase({ id: first.id }));
  t.equal(flagged(second, 'INV/7'), undefined);
});

t.test('what goes back against its purchase line can be received again', async (t) => {
  const shop = new Trader();
  const purchase = shop.order('10');
  const [lot] = received(shop, purchase, '10').lots;
  const lines = [{ inventory_lot_id: lot.id, qty_returned: '3', purchase_line_id: purchase.lines[0].id }];
  shop.given(returnToSupplier({ supplier_id: shop.supplier.id, return_date: DAY, lines }));
  t.equal(shop.when(shop.deliver(purchase, '4')).verdict, 'OVER_RECEIPT');
  received(shop, purchase, '3');
  t.equal(mustGet(shop.state, Purchases.entity, purchase.id).status, 'RECEIVED');
});
