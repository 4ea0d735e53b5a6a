import t from 'tap';
import { interpret } from '../events.ts';
import { mustGet } from '../kernel/state.ts';
import type { LotView } from '../lots/view.ts';
import { generateLots } from '../purchasing/receive.ts';
import { allocationsOf, Shop } from '../testing/shop.ts';
import { bytesWrittenBy } from '../testing/sizes.ts';
import { cancelSale } from './allocate.ts';
import { autoAllocateSale } from './auto-allocate.ts';
import { Sales } from './documents.ts';
import { pickSale } from './pick.ts';

/** Two full pages of a sorted list and a lot, with room to spare. One list of 3,000 is many times this. */
const FEW_ENTITIES_BYTES = 20_000;

function receive(shop: Shop, count: number): LotView[] {
  const { id } = shop.given(shop.draftReceipt(Array(count).fill({ qty: '1' })));
  return shop.given(generateLots({ id })).lots;
}

function journalBytesOfPicking(count: number): number {
  const shop = new Shop();
  const lots = receive(shop, count);
  const sale = shop.newSale(String(count));
  const start = shop.events.length;
  shop.given(autoAllocateSale({ id: sale.id, policy: 'FIFO' }));
  for (const lot of lots) shop.given(shop.pick(sale, lot, '1'));
  return JSON.stringify(shop.events.slice(start)).length;
}

t.test('a sale picked lot by lot records in proportion to its lots', async (t) => {
  const ratio = journalBytesOfPicking(400) / journalBytesOfPicking(40);
  t.equal(Math.round(ratio), 10);
});

t.test('cancelling records what it freed, and not what was picked', async (t) => {
  const shop = new Shop();
  const [picked, freed] = receive(shop, 2);
  const sale = shop.given(shop.allocate(shop.newSale('2'), [picked, '1'], [freed, '1']));
  shop.given(shop.pick(sale, picked, '1'));
  t.strictSame(allocationsOf(shop.given(cancelSale({ id: sale.id }))), [[picked.id, '1']]);
  t.strictSame(allocationsOf(shop.events.at(-1).data.sale), [[freed.id, '0']]);
});

t.test("an event of version 2 replaces all of a line's allocations", async (t) => {
  const shop = new Shop();
  const [first, second] = receive(shop, 2);
  const sale = shop.given(shop.allocate(shop.newSale('2'), [first, '1'], [second, '1']));
  const stored = structuredClone({ ...shop.events.at(-1), version: 2 });
  stored.data.sale.lines[0].allocations.shift();
  const { kind, event } = interpret(stored);
  kind.evolve(shop.state, event);
  t.strictSame(allocationsOf(mustGet(shop.state, Sales.entity, sale.id)), [[second.id, '1']]);
});

t.test('a sale reserves up to 5,000 lots, and a line of 3,000 is picked whole or in parts', async (t) => {
  const shop = new Shop();
  const lots = [1200, 1200, 1200, 1200, 201].flatMap((count) => receive(shop, count));
  const allocate = (qty: string) => autoAllocateSale({ id: shop.newSale(qty).id, policy: 'FEFO' });
  t.strictSame(shop.when(allocate('5001')).refusal, {
    code: 'PAYLOAD_TOO_LARGE',
    message: 'Line 1: A sale may reserve or pick 5000 lots at a time, counted over its lines',
    details: { limit: 5000, line: 1, index: 0 },
  });
  t.ok(bytesWrittenBy(shop, shop.adjust(lots[2500], '-1')) < FEW_ENTITIES_BYTES, 'closing one lot of many');

  const sale = shop.given(allocate('3000'));
  t.strictSame(
    allocationsOf(sale),
    lots.slice(0, 3000).map(({ id }) => [id, '1']),
  );
  t.equal(shop.given(shop.pick(sale, lots[7], '1')).status, 'PARTIALLY_PICKED');
  t.equal(shop.given(pickSale({ id: sale.id })).status, 'COMPLETED');
  t.ok(JSON.stringify(shop.events.at(-1)).length < 2 ** 20);
});

t.test('reserving a lot writes little though 3,000 sales reserve it, and a refusal names 20', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('3001');
  const sales = Array.from({ length: 3000 }, () => shop.reserve(lot, '1'));
  t.ok(bytesWrittenBy(shop, shop.allocate(shop.newSale('1'), [lot, '1'])) < FEW_ENTITIES_BYTES);
  const { refusal } = shop.when(shop.adjust(lot, '-2'));
  t.strictSame(
    refusal.details.sales.map(({ number }) => number),
    sales.slice(0, 20).map(({ number }) => number),
  );
});

t.test('splitting a lot writes little though it has 1,000 children', async (t) => {
  const shop = new Shop();
  const lot = shop.newLot('2000');
  for (let child = 0; child < 1000; child++) shop.given(shop.transfer(lot, '1'));
  t.ok(bytesWrittenBy(shop, shop.transfer(lot, '1')) < FEW_ENTITIES_BYTES);
});
