import t from 'tap';
import { closePeriod } from '../corrections/periods.ts';
import { reverseStockMovement } from '../stock/reverse.ts';
import { DAY } from '../testing/scenario.ts';
import { Trader } from '../testing/trader.ts';
import { revalueProduct } from './revalue.ts';

t.test('costs are null until the first, which also values the stock that is there', async (t) => {
  const shop = new Trader();
  const product = shop.newProduct(11);
  t.equal(shop.given(shop.move(product, 'out', 1)).cost, null);
  t.strictSame(shop.costsOf(product), [10, null, null]);
  const { cost, revaluation } = shop.stockIn(product, 5, '4');
  t.strictSame([cost, revaluation, shop.costsOf(product)], ['20', '40', [15, '60', '4']]);
});

t.test('goods leave at the moving average, and the last unit takes the rest', async (t) => {
  const shop = new Trader();
  const product = shop.newProduct();
  shop.stockIn(product, 1, '4');
  shop.stockIn(product, 2, '3');
  const costs = [1, 1, 1].map((quantity) => shop.given(shop.move(product, 'out', quantity)).cost);
  t.strictSame(
    [costs, shop.costsOf(product)],
    [
      ['3.33', '3.34', '3.33'],
      [0, '0', '3.33'],
    ],
  );
});

t.test('goods without a cost come in at the average, also into an empty stock', async (t) => {
  const shop = new Trader();
  const product = shop.newProduct();
  shop.stockIn(product, 2, '5');
  t.equal(shop.stockIn(product, 3).cost, '15');
  t.equal(shop.given(shop.move(product, 'adjustment', -5)).cost, '-25');
  t.equal(shop.given(shop.move(product, 'adjustment', 1)).cost, '5');
});

t.test('a cost of 0 is a cost', async (t) => {
  const shop = new Trader();
  const product = shop.newProduct();
  shop.stockIn(product, 1, '0');
  shop.stockIn(product, 1, '10');
  t.strictSame(shop.costsOf(product), [2, '10', '5']);
});

t.test('a reversal moves the value that its entry did, and shows what does not fit', async (t) => {
  const shop = new Trader();
  const product = shop.newProduct();
  shop.stockIn(product, 10, '10');
  const sale = shop.given(shop.move(product, 'out', 5));
  const dear = shop.stockIn(product, 10, '20');
  shop.given(reverseStockMovement(shop.reversalOf(sale)));
  t.strictSame(shop.costsOf(product), [20, '300', '15']);
  shop.given(shop.move(product, 'out', 10));
  const { cost, revaluation } = shop.given(reverseStockMovement(shop.reversalOf(dear)));
  t.strictSame([cost, revaluation, shop.costsOf(product)], ['200', '50', [0, '0', '15']]);
});

t.test(
  'a revaluation sets the average, and is not posted before the last movement or in a closed day',
  async (t) => {
    const shop = new Trader();
    const product = shop.newProduct();
    shop.stockIn(product, 4, '10');
    const writeDown = revalueProduct({
      id: product.id,
      unit_cost: '7.5',
      notes: 'Faded',
      transaction_date: '2026-05-01',
    });
    shop.given(writeDown);
    const { revaluation, transaction_date } = shop.events.at(-1).data;
    t.strictSame([revaluation, transaction_date, shop.costsOf(product)], ['-10', DAY, [4, '30', '7.5']]);
    shop.given(closePeriod({ through: '2026-05-01' }));
    t.equal(shop.when(writeDown).verdict, 'PERIOD_CLOSED');
  },
);
