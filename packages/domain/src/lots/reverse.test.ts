import t from 'tap';
import { autoAllocateSale } from '../sales/auto-allocate.ts';
import { NOW } from '../testing/scenario.ts';
import { allocationsOf, Shop } from '../testing/shop.ts';
import { holdLot, releaseLot } from './hold.ts';
import { reverseAdjustment, reverseSort } from './reverse.ts';

t.test('a reversed sort gives back its results, its shrinkage and its revaluation, once', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('50', { unit_cost: '20' });
  const sort = shop.given(shop.sort(lot, '50', [{ qty: '30' }, { qty: '10', unit_cost: '35' }], '10'));
  t.strictSame(shop.given(reverseSort(shop.reversalOf(sort))), { ...sort, reversed_at: NOW });
  t.strictSame(shop.figures(lot), ['50', '1000', 'ACTIVE']);
  for (const { lot_id } of sort.lines) t.strictSame(shop.figures({ id: lot_id }), ['0', '0', 'CLOSED']);
  t.equal(shop.when(reverseSort(shop.reversalOf(sort))).verdict, 'INVALID_STATE');
});

t.test('a lot that a reversal opens again is offered to sales again', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('50');
  const sort = shop.given(shop.sort(lot, '50', [{ qty: '50' }]));
  shop.given(reverseSort(shop.reversalOf(sort)));
  const sale = shop.given(autoAllocateSale({ id: shop.newSale('50').id, policy: 'FIFO' }));
  t.strictSame(allocationsOf(sale), [[lot.id, '50']]);
});

t.test('held goods do not come free by going back into their source', async (t) => {
  const shop = new Shop();
  const sort = shop.given(shop.sort(shop.newLot('50'), '50', [{ qty: '50' }]));
  const child = { id: sort.lines[0].lot_id };
  shop.given(holdLot(child));
  t.equal(shop.when(reverseSort(shop.reversalOf(sort))).verdict, 'LOT_ON_HOLD');
  shop.given(releaseLot(child));
  t.equal(shop.when(reverseSort(shop.reversalOf(sort))).verdict, 'ACCEPTED');
});

t.test('an adjustment is not undone in another warehouse', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('50');
  const loss = shop.given(shop.adjust(lot, '-10'));
  shop.given(shop.transfer(lot));
  t.equal(shop.when(reverseAdjustment(shop.reversalOf(loss))).verdict, 'INVALID_STATE');
});

t.test('a reversal that empties a lot which has no value left takes none below zero', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('2', { unit_cost: '0.004' });
  const gain = shop.given(shop.adjust(lot, '1'));
  for (const qty of ['3', '-1', '-1', '-1', '-1', '-1']) shop.given(shop.adjust(lot, qty));
  t.strictSame(shop.figures(lot), ['1', '0', 'ACTIVE']);
  shop.given(reverseAdjustment(shop.reversalOf(gain)));
  t.strictSame(shop.figures(lot), ['0', '0', 'CLOSED']);
});

t.test('a reversal that empties a lot leaves no cent in it', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('1', { unit_cost: '0.005' });
  const gain = shop.given(shop.adjust(lot, '0.5'));
  for (const qty of ['0.5', '-0.75', '-0.5', '-0.25']) shop.given(shop.adjust(lot, qty));
  shop.given(reverseAdjustment(shop.reversalOf(gain)));
  t.strictSame(shop.figures(lot), ['0', '0', 'CLOSED']);
});

t.test('a revaluation shows the value that a reversal would have left in an empty lot', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('1', { unit_cost: '0.014' });
  const gain = shop.given(shop.adjust(lot, '0.3'));
  shop.given(shop.adjust(lot, '-0.6'));
  shop.given(shop.adjust(lot, '-0.3'));
  shop.given(shop.adjust(lot, '-0.1'));
  shop.given(reverseAdjustment(shop.reversalOf(gain)));
  const lastTwo = shop
    .ledger(lot)
    .slice(-2)
    .map((one) => [one.movement_type, one.qty_after, one.value_change]);
  t.strictSame(lastTwo, [
    ['REVALUATION', '0.3', '-0.01'],
    ['ADJUSTMENT', '0', '0'],
  ]);
});
