// Compares the products' costs and the documents, as they are now, with the model.
import { deepStrictEqual } from 'node:assert/strict';
import { readAll } from '../../support/api.ts';
import { toMoney, toUnitCost } from '../rules/arithmetic.ts';
import { stockOf } from '../rules/products.ts';
import { statusOf } from '../rules/purchases.ts';
import { toCost, toQty } from '../steps/lines.ts';
import { linesShown } from '../steps/orders.ts';
import { partLike, sameRows } from './rows.ts';

export async function checkProducts({ api, books }) {
  const expected = books.products.map((product) => ({
    id: product.id,
    current_stock: stockOf(product),
    stock_cost: toCost(product.cents),
    average_cost: product.cents === undefined ? null : toUnitCost(product.average),
  }));
  sameRows('The products', await readAll(api, '/products'), expected);
}

function purchaseShown(purchase) {
  const lines = purchase.lines.map((line) => ({
    id: line.id,
    unit_price: toUnitCost(line.cost),
    qty_ordered: toQty(line, line.quantity),
    qty_received: toQty(line, line.received),
    qty_accepted: toQty(line, line.accepted),
    qty_returned: toQty(line, line.returned),
  }));
  return { status: statusOf(purchase), lines };
}

function receiptShown({ entry, lines }) {
  return {
    status: entry.is_reversed ? 'REVERSED' : 'FINALIZED',
    lines: lines.map(({ cost, cents, charges }) => ({
      unit_cost: toUnitCost(cost),
      value: toMoney(cents),
      charges: toMoney(charges),
    })),
  };
}

async function checkEach(api, path, documents, shown) {
  for (const document of documents) {
    const expected = { id: document.id, ...shown(document) };
    deepStrictEqual(partLike(await api.read(`${path}/${document.id}`), expected), expected);
  }
}

export async function checkDocuments({ api, books }) {
  await checkEach(api, '/purchases', books.purchases, purchaseShown);
  await checkEach(api, '/receipts', books.receipts, receiptShown);
  await checkEach(api, '/sales', books.orders, (order) => ({ lines: linesShown(order) }));
  const costs = books.lots.map(({ id, cost }) => ({ id, unit_cost: toUnitCost(cost) }));
  sameRows("The lots' unit costs", await readAll(api, '/lots'), costs);
}
