import t from 'tap';
import { reverseLotMovement } from '../corrections/reverse-lot-movement.ts';
import { reverseAdjustment, reverseSort } from '../lots/reverse.ts';
import { draftReceipt, generateLots } from '../purchasing/receive.ts';
import { reverseReceipt } from '../purchasing/reverse.ts';
import { reverseStockMovement } from '../stock/reverse.ts';
import { DAY } from '../testing/scenario.ts';
import { partsOf, Trader } from '../testing/trader.ts';
import { correctCosts, reverseCostCorrection } from './correct-costs.ts';

/** 100 at 10, sorted into 90 with 10 lost. */
function sorted() {
  const shop = new Trader();
  const source = shop.newLot('100');
  const sort = shop.given(shop.sort(source, '100', [{ qty: '90' }], '10'));
  return { shop, source, sort, receipt: shop.receiptOf(source), lot: { id: sort.lines[0].lot_id } };
}

t.test('freight follows the goods into stock, sales and shrinkage', async (t) => {
  const { shop, receipt, lot } = sorted();
  shop.sell(lot, '20');
  t.strictSame(partsOf(shop.given(shop.freight(receipt, '200'))), ['140', '40', '20', '0', '0']);
  t.strictSame([shop.figures(lot), shop.lot(lot).unit_cost], [['70', '840', 'ACTIVE'], '12']);
});

t.test('goods that come back after a correction come back with it', async (t) => {
  const { shop, receipt, lot } = sorted();
  const sale = shop.sell(lot, '20');
  shop.given(shop.freight(receipt, '200'));
  t.equal(shop.given(shop.takeBack(sale, lot, '5')).lines[0].cost, '60');
  shop.given(shop.takeBack(sale, lot, '5', 'SCRAP'));
  t.strictSame(partsOf(shop.given(shop.freight(receipt, '100'))), ['75', '15', '10', '0', '0']);
});

t.test('it goes through transfers and merges, where only its own goods carry it', async (t) => {
  const shop = new Trader();
  const [ours, other] = [shop.newLot('10'), shop.newLot('30')];
  shop.given(shop.returnToSupplier(ours, '2'));
  const parts = ['3', '5'].map((qty) => shop.given(shop.transfer(ours, qty)).lot);
  const merged = shop.given(shop.merge(...parts, shop.given(shop.transfer(other, '12')).lot));
  shop.sell(merged, '5');
  t.strictSame(partsOf(shop.given(shop.freight(shop.receiptOf(ours), '100'))), ['60', '20', '0', '20', '0']);
  t.strictSame([shop.figures(merged)[1], shop.figures(other)[1]], ['210', '180']);
});

t.test('a sort by relative value shares the cost, and later freight, by quantity times that', async (t) => {
  const shop = new Trader();
  const source = shop.newLot('100');
  const results = [
    { qty: '40', relative_value: '30' },
    { qty: '40', relative_value: '10' },
  ];
  const sort = shop.given(shop.sort(source, '100', results, '20'));
  t.strictSame([sort.revaluation, ...sort.lines.map(({ unit_cost }) => unit_cost)], ['0', '15', '5']);
  shop.given(shop.freight(shop.receiptOf(source), '100'));
  t.strictSame(
    sort.lines.map(({ lot_id }) => shop.figures({ id: lot_id })[1]),
    ['660', '220'],
  );
  t.equal(
    shop.when(shop.sort(shop.newLot('80'), '80', [results[0], { qty: '40' }])).verdict,
    'VALIDATION_ERROR',
  );
});

t.test('what was found again was not lost', async (t) => {
  const shop = new Trader();
  const lot = shop.newLot('10');
  shop.given(shop.adjust(lot, '-4'));
  shop.given(shop.adjust(lot, '3'));
  t.strictSame(partsOf(shop.given(shop.freight(shop.receiptOf(lot), '10'))), ['9', '0', '1', '0', '0']);
});

t.test('a lower price never leaves stock worth less than nothing', async (t) => {
  const shop = new Trader();
  const { id } = shop.given(shop.draftReceipt([{ qty: '10' }]));
  const { lots, lines } = shop.given(generateLots({ id }));
  const sort = shop.given(shop.sort(lots[0], '10', [{ qty: '10', unit_cost: '1' }]));
  const correction = shop.given(
    correctCosts({ id, lines: [{ receipt_line_id: lines[0].id, unit_cost: '5' }] }),
  );
  t.strictSame(partsOf(correction), ['-10', '0', '0', '0', '-40']);
  t.strictSame(shop.figures({ id: sort.lines[0].lot_id }), ['10', '0', 'ACTIVE']);
});

t.test('charges are spread to the cent, by value or by quantity', async (t) => {
  const shop = new Trader();
  const { id } = shop.given(shop.draftReceipt([{ qty: '1' }, { qty: '1' }, { qty: '1', unit_cost: '80' }]));
  t.equal(shop.when(shop.freight({ id }, '1')).verdict, 'INVALID_STATE');
  shop.given(generateLots({ id }));
  const shares = (spread_by) =>
    shop
      .given(correctCosts({ id, charges: [{ description: 'Duty', amount: '1', spread_by }] }))
      .lines.map((line) => line.amount);
  t.strictSame(
    [shares('value'), shares('quantity')],
    [
      ['0.1', '0.1', '0.8'],
      ['0.33', '0.34', '0.33'],
    ],
  );
});

t.test('reversing entries after a correction takes its amounts back with the goods', async (t) => {
  const { shop, source, sort, receipt, lot } = sorted();
  const loss = shop.given(shop.adjust(lot, '-5'));
  shop.given(shop.transfer(lot));
  const move = shop.ledger(lot).at(-1);
  shop.given(shop.freight(receipt, '200'));
  shop.given(reverseLotMovement(shop.reversalOf(move)));
  shop.given(reverseAdjustment(shop.reversalOf(loss)));
  t.strictSame(shop.figures(lot), ['90', '1080', 'ACTIVE']);
  shop.given(reverseSort(shop.reversalOf(sort)));
  t.strictSame(shop.figures(source), ['100', '1200', 'ACTIVE']);
  shop.given(reverseReceipt(shop.reversalOf(receipt)));
  const revaluations = [lot, source]
    .flatMap((one) => shop.ledger(one))
    .filter((one) => one.movement_type === 'REVALUATION');
  t.strictSame(
    revaluations.map(({ value_change }) => value_change),
    ['170'],
    "only the correction's own",
  );
});

t.test('a correction is reversed once, by its opposite', async (t) => {
  const { shop, receipt, lot } = sorted();
  const { id } = shop.given(shop.freight(receipt, '200'));
  const reversal = shop.given(reverseCostCorrection({ id }));
  t.strictSame(
    [partsOf(reversal), shop.figures(lot)],
    [
      ['-180', '0', '-20', '0', '0'],
      ['90', '900', 'ACTIVE'],
    ],
  );
  t.equal(shop.when(reverseCostCorrection({ id })).verdict, 'INVALID_STATE');
  t.equal(shop.when(reverseCostCorrection({ id: reversal.id })).verdict, 'INVALID_STATE');
});

t.test('a correction is not posted before the last movement of its goods', async (t) => {
  const shop = new Trader();
  const lot = shop.newLot('10', {}, '2026-05-01');
  shop.sell(lot, '10');
  t.equal(
    shop.given(shop.freight(shop.receiptOf(lot), '5', { transaction_date: '2026-05-02' })).posting_date,
    DAY,
  );
});

t.test('nothing that goes by a corrected cost is posted before the correction', async (t) => {
  const shop = new Trader();
  const lot = shop.newLot('10', {}, '2026-05-01');
  shop.given(shop.freight(shop.receiptOf(lot), '5', { transaction_date: '2026-05-05' }));
  t.equal(shop.given(shop.adjust(lot, '-10', { adjustment_date: '2026-05-03' })).posting_date, '2026-05-05');

  const lines = [{ product_id: shop.newProduct().id, qty_received: '10', unit_cost: '10' }];
  const { id } = shop.given(
    draftReceipt({ supplier_id: shop.supplier.id, receipt_date: '2026-05-01', lines }),
  );
  shop.given(generateLots({ id }));
  shop.given(shop.freight({ id }, '50', { transaction_date: '2026-05-05' }));
  const reversal = reverseReceipt(shop.reversalOf({ id }, { transaction_date: '2026-05-03' }));
  t.equal(shop.given(reversal).posting_date, '2026-05-05');
});

t.test("a product's correction leaves what the corrected price would have left", async (t) => {
  const shop = new Trader();
  const [late, timely] = [shop.newProduct(), shop.newProduct()];
  const receipt = shop.receive(late, '100', '10');
  shop.receive(timely, '100', '12');
  for (const product of [late, timely]) {
    shop.given(shop.move(product, 'out', 20));
    shop.stockIn(product, 100, '19');
    shop.given(shop.move(product, 'out', 72));
    shop.given(shop.move(product, 'adjustment', -18));
  }
  t.strictSame(partsOf(shop.given(shop.freight(receipt, '200'))), ['80', '104', '16', '0', '0']);
  t.strictSame(shop.costsOf(late), shop.costsOf(timely));
});

t.test('nothing of a receipt that has sold out reaches later stock', async (t) => {
  const shop = new Trader();
  const product = shop.newProduct();
  const receipt = shop.receive(product, '10', '10');
  shop.given(shop.move(product, 'out', 10));
  shop.receive(product, '10', '10');
  t.strictSame(partsOf(shop.given(shop.freight(receipt, '7'))), ['0', '7', '0', '0', '0']);
});

t.test("reversing a product's correction leaves none of it behind, though the goods came back", async (t) => {
  const shop = new Trader();
  const product = shop.newProduct();
  const receipt = shop.receive(product, '10', '10');
  const sale = shop.given(shop.move(product, 'out', 10));
  const { id } = shop.given(shop.freight(receipt, '100'));
  shop.given(reverseStockMovement(shop.reversalOf(sale)));
  t.strictSame(partsOf(shop.given(reverseCostCorrection({ id }))), ['0', '-100', '0', '0', '0']);
  t.strictSame(shop.costsOf(product), [10, '100', '10']);
});

t.test("reversing a product's correction follows its share of the stock from then on", async (t) => {
  const shop = new Trader();
  const product = shop.newProduct();
  const receipt = shop.receive(product, '10', '10');
  shop.given(shop.move(product, 'out', 2));
  const { id } = shop.given(shop.freight(receipt, '100'));
  shop.given(shop.move(product, 'out', 3));
  shop.stockIn(product, 5, '10');
  shop.given(shop.move(product, 'adjustment', -2));
  t.strictSame(partsOf(shop.given(reverseCostCorrection({ id }))), ['-40', '-50', '-10', '0', '0']);
  t.strictSame(shop.costsOf(product), [8, '80', '10']);
});
