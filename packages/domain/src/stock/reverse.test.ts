import t from 'tap';
import { sameFields } from '../testing/same-fields.ts';
import { Shop } from '../testing/shop.ts';
import { moveStockBatch } from './move.ts';
import { reverseStockMovement } from './reverse.ts';

t.test('a movement is reversed by its opposite', async (t) => {
  const shop = new Shop();
  const out = shop.given(shop.move(shop.newProduct(10), 'out', 4));
  const reversal = shop.given(reverseStockMovement(shop.reversalOf(out, { notes: 'Typed twice' })));
  sameFields(t, reversal, {
    transaction_type: 'in',
    quantity: 4,
    new_stock: 10,
    reversal_of: out.id,
    notes: 'Typed twice',
  });
});

t.test('a movement is reversed once, and its reversal never', async (t) => {
  const shop = new Shop();
  const out = shop.given(shop.move(shop.newProduct(10), 'out', 4));
  const reversal = shop.given(reverseStockMovement(shop.reversalOf(out)));
  t.equal(shop.when(reverseStockMovement(shop.reversalOf(out))).verdict, 'INVALID_STATE');
  t.equal(shop.when(reverseStockMovement(shop.reversalOf(reversal))).verdict, 'INVALID_STATE');
});

t.test('a stock-in is reversed only while its stock is there', async (t) => {
  const shop = new Shop();
  const product = shop.newProduct();
  const received = shop.given(shop.move(product, 'in', 10));
  shop.given(shop.move(product, 'out', 4));
  t.equal(shop.when(reverseStockMovement(shop.reversalOf(received))).verdict, 'INSUFFICIENT_STOCK');
});

t.test('one movement of a batch is reversed alone', async (t) => {
  const shop = new Shop();
  const product = shop.newProduct(10);
  const movements = [shop.movement(product, 'adjustment', -3), shop.movement(product, 'adjustment', -1)];
  const [first] = shop.given(moveStockBatch({ movements }));
  sameFields(t, shop.given(reverseStockMovement(shop.reversalOf(first))), {
    transaction_type: 'adjustment',
    reason: 'stock_opname',
    quantity: 3,
    new_stock: 9,
  });
});

t.test('a reversal is not dated before its entry', async (t) => {
  const shop = new Shop();
  const received = shop.given(shop.move(shop.newProduct(), 'in', 1));
  t.equal(
    shop.when(reverseStockMovement(shop.reversalOf(received, { transaction_date: '2026-05-09' }))).verdict,
    'VALIDATION_ERROR',
  );
});
