import t from 'tap';
import { updateProduct } from '../products/catalogue.ts';
import { ProductArchive } from '../products/events.ts';
import { changeSettings } from '../settings/settings.ts';
import { sameFields } from '../testing/same-fields.ts';
import { UNKNOWN_ID } from '../testing/scenario.ts';
import { Shop } from '../testing/shop.ts';
import { moveStockBatch } from './move.ts';

/** It has 10 from 1 May, 2 from 5 May and 22 from 9 May. */
function productThatDippedTo2(shop) {
  const product = shop.newProduct(10, '2026-05-01');
  shop.given(shop.move(product, 'out', 8, '2026-05-05'));
  shop.given(shop.move(product, 'in', 20, '2026-05-09'));
  return product;
}

/** Chooses as if at random, and the same in every run: a Lehmer generator. */
function seededChooser(seed) {
  let number = seed;
  return (choices) => {
    number = (number * 48_271) % 2_147_483_647;
    return choices[number % choices.length];
  };
}

t.test('stock is what came in, less what went out, plus adjustments', async (t) => {
  const shop = new Shop();
  const product = shop.newProduct();
  const moves = [
    shop.move(product, 'in', 50),
    shop.move(product, 'out', 20),
    shop.move(product, 'adjustment', -4),
    shop.move(product, 'adjustment', 1),
  ];
  const levels = moves
    .map((move) => shop.given(move))
    .map((movement) => [movement.previous_stock, movement.new_stock]);
  t.strictSame(levels, [
    [0, 50],
    [50, 30],
    [30, 26],
    [26, 27],
  ]);
  t.equal(shop.stockOf(product), 27);
});

t.test('neither a stock-out nor an adjustment goes below zero', async (t) => {
  const shop = new Shop();
  const product = shop.newProduct(5);
  const details = { product_id: product.id, current_stock: 5, requested_quantity: 6, available: false };
  sameFields(t, shop.when(shop.move(product, 'out', 6)).refusal, { code: 'INSUFFICIENT_STOCK', details });
  sameFields(t, shop.when(shop.move(product, 'adjustment', -6)).refusal, {
    code: 'INSUFFICIENT_STOCK',
    details,
  });
  t.equal(shop.given(shop.move(product, 'out', 5)).new_stock, 0);
});

t.test('a movement needs a known, active product', async (t) => {
  const shop = new Shop();
  const product = shop.newProduct(5);
  shop.given(ProductArchive.archive({ id: product.id }));
  for (const type of ['in', 'out', 'adjustment'] as const) {
    t.equal(shop.when(shop.move(product, type, 1)).verdict, 'ARCHIVED_PRODUCT');
    t.equal(shop.when(shop.move({ id: UNKNOWN_ID }, type, 1)).verdict, 'NOT_FOUND');
  }
});

t.test("the future begins at midnight in the tenant's time zone", async (t) => {
  const shop = new Shop();
  shop.now = '2026-05-20T18:00:00.000Z';
  const product = shop.newProduct();
  t.equal(shop.when(shop.move(product, 'in', 1, '2026-05-20')).verdict, 'ACCEPTED');
  t.strictSame(shop.when(shop.move(product, 'in', 1, '2026-05-21')).refusal.details, {
    transaction_date: ['must not be in the future: it is 2026-05-20 in UTC'],
  });
  shop.given(changeSettings({ timezone: 'Asia/Jakarta' }));
  t.equal(shop.when(shop.move(product, 'in', 1, '2026-05-21')).verdict, 'ACCEPTED');
  t.equal(shop.when(shop.move(product, 'in', 1, '2026-05-22')).verdict, 'VALIDATION_ERROR');
  t.equal(shop.when(changeSettings({ timezone: 'Mars/Olympus' })).verdict, 'VALIDATION_ERROR');
});

t.test('by default, a backdated movement needs only the stock that is there now', async (t) => {
  const shop = new Shop();
  const product = productThatDippedTo2(shop);
  t.equal(shop.when(shop.move(product, 'out', 5, '2026-05-03')).verdict, 'ACCEPTED');
});

t.test('strict backdating refuses a movement that leaves a past day below zero', async (t) => {
  const shop = new Shop();
  const product = productThatDippedTo2(shop);
  shop.given(changeSettings({ strict_backdating: true }));
  for (const command of [
    shop.move(product, 'out', 5, '2026-05-03'),
    shop.move(product, 'adjustment', -5, '2026-05-03'),
    moveStockBatch({ movements: [shop.movement(product, 'out', 5, '2026-05-03')] }),
  ]) {
    const { verdict, refusal } = shop.when(command);
    t.equal(verdict, 'INSUFFICIENT_STOCK');
    sameFields(t, refusal.details, { date: '2026-05-05', balance: -3 });
  }
  t.equal(shop.given(shop.move(product, 'out', 2, '2026-05-03')).new_stock, 20);
});

t.test('strict backdating agrees with adding up every day, in batches and across months', async (t) => {
  const shop = new Shop();
  shop.now = '2026-05-20T18:00:00.000Z';
  shop.given(changeSettings({ strict_backdating: true }));
  const days = ['01-31', '02-01', '02-28', '04-15', '05-01', '05-20'].map((day) => `2026-${day}`);
  const changes = [-4, -3, -2, -1, 1, 2, 3, 4, 5, 6];
  const totalOf = (lines) => lines.reduce((total, { change }) => total + change, 0);
  const isSound = (lines) => days.every((day) => totalOf(lines.filter((line) => line.day <= day)) >= 0);
  const oneOf = seededChooser(4);
  for (let run = 0; run < 50; run++) {
    const product = shop.newProduct();
    const accepted = [];
    const verdicts = [];
    const expected = [];
    for (let batch = 0; batch < 12; batch++) {
      const lines = Array.from({ length: oneOf([1, 2, 3]) }, () => ({
        day: oneOf(days),
        change: oneOf(changes),
      }));
      const movements = lines.map(({ day, change }) =>
        shop.movement(product, change > 0 ? 'in' : 'out', Math.abs(change), day),
      );
      const isAllowed = lines.every((_, index) => isSound([...accepted, ...lines.slice(0, index + 1)]));
      verdicts.push(shop.when(moveStockBatch({ movements })).verdict);
      expected.push(isAllowed ? 'ACCEPTED' : 'INSUFFICIENT_STOCK');
      if (isAllowed) accepted.push(...lines);
    }
    t.strictSame([verdicts, shop.stockOf(product)], [expected, totalOf(accepted)], `run ${run}`);
  }
});

t.test('a batch is applied in order, all or none, and a refusal names the line', async (t) => {
  const shop = new Shop();
  const bolt = shop.newProduct();
  const nut = shop.newProduct(4);
  const movements = [
    shop.movement(bolt, 'in', 3),
    shop.movement(nut, 'adjustment', -1),
    shop.movement(bolt, 'out', 2),
  ];
  const refused = shop.when(moveStockBatch({ movements: [...movements, movements[2]] }));
  t.equal(refused.verdict, 'INSUFFICIENT_STOCK');
  sameFields(t, refused.refusal.details, { line: 4, index: 3, current_stock: 1 });
  t.strictSame([shop.stockOf(bolt), shop.stockOf(nut)], [0, 4]);

  const levels = shop.given(moveStockBatch({ movements })).map(({ new_stock }) => new_stock);
  t.strictSame(levels, [3, 3, 1]);
  t.strictSame([shop.stockOf(bolt), shop.stockOf(nut)], [1, 3]);
});

t.test('a movement is marked only when it takes a product low on stock, or out of it', async (t) => {
  const shop = new Shop();
  const product = shop.newProduct(10);
  shop.given(updateProduct({ id: product.id, min_stock: 5 }));
  const marks = [4, 1, 1, 4].map((quantity) => {
    shop.given(shop.move(product, 'out', quantity));
    return shop.events.at(-1).data.low_stock;
  });
  const low = { sku: product.sku, min_stock: 5 };
  t.strictSame(marks, [undefined, low, undefined, low]);
});
