import { checkBalances } from '@gudang/cli/verify/balances';
import { correctCosts } from '@gudang/domain/costing/correct-costs';
import { revalueProduct } from '@gudang/domain/costing/revalue';
import { SYSTEM } from '@gudang/domain/kernel/event';
import { generateLots } from '@gudang/domain/purchasing/receive';
import { Shop } from '@gudang/domain/testing/shop';
import t from 'tap';

const shop = new Shop();
const product = shop.newProduct();
const productLine = { qty: '10', product_id: product.id, item_type_id: undefined, item_grade_id: undefined };
const receipt = shop.given(shop.draftReceipt([{ qty: '10' }, productLine]));
const [lot] = shop.given(generateLots({ id: receipt.id })).lots;
shop.given(shop.sort(lot, '5', [{ qty: '4' }], '1'));

const stockOut = shop.move(product, 'out', 1);
const writeDown = revalueProduct({ id: product.id, unit_cost: '4', notes: 'Rusty' });
const freight = correctCosts({
  id: receipt.id,
  charges: [{ description: 'Freight', amount: '40', spread_by: 'value' }],
});

/** Checks the event that a command would record, after an edit to its data. */
function check(command, edit) {
  const decision = command.decide(shop.state, { now: shop.now, actor: SYSTEM, newId: () => shop.newId() });
  const [{ kind, data }] = [decision].flat();
  const edited = structuredClone(data);
  edit(edited);
  checkBalances(shop.state, { type: kind.type, data: edited });
}

const shareTo = (data, way) => data.shares.find(({ to }) => to === way);

const FAULTS = [
  [stockOut, (data) => Object.assign(data, { stock_cost: '91' }), /cost of .* at 91, where .* 90/],
  [stockOut, (data) => Object.assign(data, { stock_cost: undefined, cost: undefined }), /does not say/],
  [writeDown, (data) => Object.assign(data, { revaluation: '-50' }), /cost of .* at 40, where .* 50/],
  [
    freight,
    (data) => Object.assign(shareTo(data, 'loss'), { amount: '3' }),
    /shares come to 41, where .* 40/,
  ],
  [freight, (data) => Object.assign(shareTo(data, 'loss'), { to: 'sale' }), /to_cost_of_sales come to 2/],
  [freight, (data) => Object.assign(shareTo(data, 'lot'), { amount: '9' }), /21, where .* pass on 20/],
  [freight, (data) => Object.assign(data.products[0], { stock_cost: '121' }), /at 121, where .* 120/],
  [freight, (data) => data.posting.movements.pop(), /8, where its stock gains 0/],
];

t.test('verify passes costs that add up, and names those that do not', async (t) => {
  for (const command of [stockOut, writeDown, freight]) t.doesNotThrow(() => check(command, () => {}));
  for (const [command, edit, message] of FAULTS) t.throws(() => check(command, edit), message);
});
