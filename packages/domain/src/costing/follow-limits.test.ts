import { randomUUID } from 'node:crypto';
import t from 'tap';
import { sortLot } from '../lots/sort.ts';
import { generateLots } from '../purchasing/receive.ts';
import { Shop } from '../testing/shop.ts';
import { LINES } from '../trade/lines.ts';
import { correctCosts } from './correct-costs.ts';
import { MAX_LOTS_REACHED, MAX_OUTLETS_REACHED } from './follow.ts';

/** An append's 1 MiB, less room for the envelope. */
const MAX_DATA_BYTES = 1_040_000;
const AT_A_TIME = 500;

/** Ids that count up would compress far better than real ones. */
class ShopWithRealIds extends Shop {
  override newId() {
    return randomUUID();
  }
}

/** Quantities and costs that all differ, for the same reason. */
const uneven = (base, index) => String(Number((base + ((index * 7919) % 99_991) / 1000).toFixed(3)));

function sortOff(shop, lot, count, first = 0) {
  const results = Array.from({ length: count }, (_, index) => ({
    ...shop.goods(),
    qty_result: uneven(100, first + index),
  }));
  const sort = shop.given(sortLot({ source_lot_id: lot.id, input_qty: String(200 * count), results }));
  return sort.lines.map(({ lot_id }) => lot_id);
}

t.test('the largest correction fits one append, and one more lot or outlet is refused', async (t) => {
  const shop = new ShopWithRealIds();
  // A product's line counts against neither limit, so the worst receipt is full of them.
  const products = Array.from({ length: LINES.maxItems - 1 }, () => shop.newProduct());
  const productLines = products.map(({ id }, index) => ({
    qty: String(100 + index),
    product_id: id,
    item_type_id: undefined,
    item_grade_id: undefined,
    unit_cost: uneven(10_000, index),
  }));
  const receipt = shop.given(shop.draftReceipt([{ qty: '600000', unit_cost: '12345.67' }, ...productLines]));
  const [root] = shop.given(generateLots({ id: receipt.id })).lots;
  for (const product of products) {
    shop.given(shop.move(product, 'out', 7));
    shop.given(shop.move(product, 'adjustment', -3));
  }
  const lotIds = [];
  while (lotIds.length < MAX_LOTS_REACHED - 1) {
    const count = Math.min(AT_A_TIME, MAX_LOTS_REACHED - 1 - lotIds.length);
    lotIds.push(...sortOff(shop, root, count, lotIds.length));
  }
  for (let sale = 0; sale < MAX_OUTLETS_REACHED; sale++)
    shop.sell({ id: lotIds[sale % lotIds.length] }, uneven(1, sale % 4));

  const charges = [{ description: 'Freight', amount: '987654321.09', spread_by: 'value' }];
  const freight = correctCosts({ id: receipt.id, charges });
  shop.given(freight);
  const bytes = Buffer.byteLength(JSON.stringify(shop.events.at(-1).data));
  t.ok(bytes < MAX_DATA_BYTES, `${bytes} bytes`);

  const refusal = () => {
    const { code, details } = shop.when(freight).refusal;
    return [code, details];
  };
  shop.given(shop.adjust(root, '-1'));
  t.strictSame(refusal(), ['PAYLOAD_TOO_LARGE', { limit: MAX_OUTLETS_REACHED }]);
  sortOff(shop, root, 1);
  t.strictSame(refusal(), ['PAYLOAD_TOO_LARGE', { limit: MAX_LOTS_REACHED }]);
});
