import t from 'tap';
import { sameFields } from '../testing/same-fields.ts';
import { DAY, UNKNOWN_ID } from '../testing/scenario.ts';
import { Shop } from '../testing/shop.ts';
import { editPurchase } from './edit.ts';
import { cancelPurchase, draftPurchase } from './purchase.ts';
import { generateLots } from './receive.ts';

t.test("a draft's lines can be replaced, and its total follows", async (t) => {
  const shop = new Shop();
  const { id } = shop.given(shop.draftPurchase('1', '3'));
  const edited = shop.given(
    editPurchase({ id, lines: [{ ...shop.goods(), qty_ordered: '10', unit_price: '3' }] }),
  );
  sameFields(t, edited, { status: 'DRAFT', total_amount: '30' });
  t.equal(edited.lines.length, 1);
});

t.test('numbers have no gaps, even after a refusal', async (t) => {
  const shop = new Shop();
  const first = shop.given(shop.draftPurchase('1'));
  const lines = [{ item_type_id: UNKNOWN_ID, qty_ordered: '1', unit_price: '1' }];
  t.equal(
    shop.when(draftPurchase({ supplier_id: shop.supplier.id, purchase_date: DAY, lines })).verdict,
    'NOT_FOUND',
  );
  const second = shop.given(shop.draftPurchase('1'));
  t.strictSame([first.number, second.number], ['PO-000001', 'PO-000002']);
});

t.test('a purchase that has been received in full cannot be cancelled', async (t) => {
  const shop = new Shop();
  const purchase = shop.order('10');
  const receipt = shop.given(shop.deliver(purchase, '10'));
  shop.given(generateLots({ id: receipt.id }));
  sameFields(t, shop.when(cancelPurchase({ id: purchase.id })).refusal, {
    code: 'INVALID_STATE',
    details: { status: 'RECEIVED' },
  });
});
