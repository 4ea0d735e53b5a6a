import t from 'tap';
import { postCount, recordCount } from '../counts/count.ts';
import { Warehouses } from '../master-data/kinds.ts';
import { changeSettings } from '../settings/settings.ts';
import { Branches } from '../testing/branches.ts';
import { DAY } from '../testing/scenario.ts';
import { moveStock, moveStockBatch } from './move.ts';
import { reverseStockMovement } from './reverse.ts';

t.test('goods with no warehouse leave the unassigned stock, or else the only warehouse', async (t) => {
  const cases = [
    { has: [5, 9, 9], take: 5, verdict: 'ACCEPTED', left: [0, 9, 9, 18] },
    { has: [4, 9, 0], take: 5, verdict: 'ACCEPTED', left: [4, 4, 0, 8] },
    { has: [4, 4, 0], take: 5, verdict: 'INSUFFICIENT_STOCK', left: [4, 4, 0, 8] },
    { has: [0, 9, 1], take: 5, verdict: 'VALIDATION_ERROR', left: [0, 9, 1, 10] },
    { has: [0, 2, 2], take: 5, verdict: 'INSUFFICIENT_STOCK', left: [0, 2, 2, 4] },
  ];
  for (const { has, take, verdict, left } of cases) {
    const shop = new Branches();
    const product = shop.stocked(has);
    t.strictSame(
      [shop.when(shop.move(product, 'out', take)).verdict, shop.placesOf(product)],
      [verdict, left],
    );
  }
});

t.test('the refusal for several warehouses names them', async (t) => {
  const shop = new Branches();
  const product = shop.stocked([0, 9, 1]);
  t.strictSame(shop.when(shop.move(product, 'out', 1)).refusal.details.warehouse_id, [
    `is required, because ${product.sku} is in MAIN, BRANCH`,
    `MAIN (Main, ${shop.main.id}) holds 9`,
    `BRANCH (Branch, ${shop.branch.id}) holds 1`,
  ]);
});

t.test('a named place has to cover a movement by itself', async (t) => {
  const shop = new Branches();
  const product = shop.stocked([1, 2, 9]);
  t.equal(shop.when(shop.moveAt(shop.main, product, 'out', 3)).verdict, 'INSUFFICIENT_STOCK');
  t.equal(shop.when(shop.moveAt(null, product, 'adjustment', -2)).verdict, 'INSUFFICIENT_STOCK');
  const { new_stock, warehouse_stock } = shop.given(shop.moveAt(shop.branch, product, 'out', 3));
  t.strictSame([new_stock, warehouse_stock], [9, 6]);
});

t.test('a plain movement is recorded without the fields that it does not use', async (t) => {
  const shop = new Branches();
  shop.given(shop.move(shop.newProduct(5), 'out', 1));
  t.equal(
    Object.keys(shop.events.at(-1).data).join(' '),
    'id new_stock notes product_id quantity reason reference transaction_date transaction_type',
  );
});

t.test('a product is named by its id or its SKU, in any case', async (t) => {
  const shop = new Branches();
  const [bolt, nut] = [shop.newProduct(5), shop.newProduct(5)];
  const take = (naming) => ({ type: 'out', quantity: 2, transaction_date: DAY, ...naming });
  const movements = [take({ sku: bolt.sku.toLowerCase() }), take({ product_id: bolt.id })];
  t.strictSame(
    shop.given(moveStockBatch({ movements })).map(({ new_stock }) => new_stock),
    [3, 1],
  );
  t.equal(shop.when(moveStock(take({ sku: 'NONE' }))).verdict, 'NOT_FOUND');
  t.equal(shop.when(moveStock(take({ sku: bolt.sku, product_id: nut.id }))).verdict, 'VALIDATION_ERROR');
});

t.test('a reversal undoes a movement where it was', async (t) => {
  const shop = new Branches();
  const product = shop.stocked([0, 9, 0]);
  const delivery = shop.given(shop.move(product, 'in', 2));
  const sale = shop.given(shop.move(product, 'out', 3));
  shop.given(shop.move(product, 'out', 1));
  t.equal(shop.when(reverseStockMovement(shop.reversalOf(delivery))).verdict, 'INSUFFICIENT_STOCK');
  shop.given(reverseStockMovement(shop.reversalOf(sale)));
  t.strictSame(shop.placesOf(product), [1, 9, 0, 10]);
});

t.test('strict backdating holds for each warehouse', async (t) => {
  const shop = new Branches();
  shop.given(changeSettings({ strict_backdating: true }));
  const product = shop.stocked([0, 10, 0], '2026-05-01');
  shop.given(shop.send(product, 4, { transaction_date: '2026-05-05' }));
  t.equal(shop.when(shop.moveAt(shop.branch, product, 'out', 1, '2026-05-04')).verdict, 'INSUFFICIENT_STOCK');
  t.equal(shop.when(shop.moveAt(shop.branch, product, 'out', 1, '2026-05-05')).verdict, 'ACCEPTED');
});

t.test('a count corrects and locks only its own warehouse', async (t) => {
  const shop = new Branches();
  const product = shop.stocked([1, 10, 5], '2026-05-01');
  const lines = [{ sku: product.sku, warehouse_id: shop.main.id, counted_qty: '8' }];
  shop.given(postCount(shop.given(recordCount({ lines }))));
  t.strictSame(shop.placesOf(product), [1, 8, 5, 14]);
  const late = (place) => shop.when(shop.moveAt(place, product, 'out', 1, '2026-05-02')).verdict;
  t.strictSame([null, shop.main, shop.branch].map(late), ['ACCEPTED', 'INVALID_STATE', 'ACCEPTED']);
});

t.test('a count that names no warehouse never books placed stock a second time', async (t) => {
  const shop = new Branches();
  const count = ({ id }) => shop.when(recordCount({ lines: [{ product_id: id, counted_qty: '9' }] }));
  const [line] = count(shop.stocked([0, 10, 0])).answer.lines;
  t.strictSame([line.warehouse_id, line.difference], [shop.main.id, '-1']);
  t.equal(count(shop.stocked([0, 5, 5])).verdict, 'VALIDATION_ERROR');
});

t.test('a warehouse with products cannot be archived, and an archived one takes none', async (t) => {
  const shop = new Branches();
  const product = shop.stocked([0, 0, 2]);
  t.equal(shop.when(Warehouses.archive.archive(shop.branch)).verdict, 'INVALID_STATE');
  shop.given(shop.move(product, 'out', 2));
  t.equal(shop.when(Warehouses.archive.archive(shop.branch)).verdict, 'ACCEPTED');
  t.equal(shop.when(shop.moveAt(shop.branch, product, 'in', 1)).verdict, 'INVALID_STATE');
});
