import t from 'tap';
import { DAY, movement, signIn, stockedProduct, stockOf, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { newMember, newTenant } from '../support/people.ts';
import { runGudang } from '../support/process.ts';
import { newTrade } from '../support/trade.ts';

const { url, env, clock } = await startGudang(t);
clock.set(`${DAY}T12:00:00Z`);
const api = await signIn(url);
const trade = await newTrade(api);
const { id: supplier_id } = trade.supplier;
const { id: customer_id } = trade.customer;
const { id: warehouse_id } = trade.warehouse;

const tagIn = (response) => response.headers.get('etag');
const purchaseOf = (lines, fields = {}) => ({ supplier_id, purchase_date: DAY, lines, ...fields });
const saleOf = (lines) => ({ customer_id, sales_date: DAY, lines });
const sellOne = ({ sku }, qty_sold) => api.create('/sales', saleOf([{ sku, qty_sold, selling_price: 5 }]));
const reservationsOf = async ({ id }) =>
  (await api.read(`/reservations?sales_id=${id}&sort=created_at`)).data;

async function order(lines) {
  const { id } = await api.create('/purchases', purchaseOf(lines));
  return api.create(`/purchases/${id}/submit`);
}

/** Drafts a receipt of this much of each line. */
function deliver(purchase, quantities, caller = api) {
  const lines = quantities.map((qty_received, index) => ({
    purchase_line_id: purchase.lines[index].id,
    qty_received,
    warehouse_id,
  }));
  return caller.create('/receipts', { purchase_id: purchase.id, receipt_date: DAY, lines });
}

async function receive(purchase, quantities) {
  return api.create(`/receipts/${(await deliver(purchase, quantities)).id}/generate-lots`);
}

/** Sends a command under its document's present tag, and checks that a later GET shows what it answered. */
async function step(t, path, action, body = {}) {
  const headers = { 'if-match': tagIn(await api.get(path)) };
  const answer = action
    ? await api.post(`${path}/${action}`, body, headers)
    : await api.put(path, body, headers);
  if (answer.status !== 200) throw new Error(answer.text);
  const { lots: _lots, receipt_id: _id, ...document } = answer.body;
  const later = await api.get(path);
  t.strictSame(later.body, document, `${action ?? 'an edit'} answers as a GET does`);
  t.equal(tagIn(later).split('.')[0], tagIn(answer).split('.')[0], 'and with its version');
  return answer.body;
}

async function created(t, path, body) {
  const answer = await api.create(path, body);
  t.strictSame(await api.read(`${path}/${answer.id}`), answer, `POST ${path} answers as a GET does`);
  return answer;
}

/** Gives what a storefront that follows `changed_after` knows of a product: on hand, reserved and incoming. */
function follower({ sku }) {
  let seen = 0;
  let figures = [];
  return async () => {
    const { body, headers } = await api.get(`/availability?code=${sku}&changed_after=${seen}`);
    seen = headers.get('gudang-revision');
    for (const { on_hand, reserved, incoming } of body.data) figures = [on_hand, reserved, incoming];
    return figures;
  };
}

async function actionsOn({ id }) {
  const { data } = await api.read(`/audit-logs?entity_id=${id}&sort=created_at&status=success`);
  return data.map(({ action }) => action);
}

t.test('a product and an item type go through the same documents, from order to return', async (t) => {
  const box = await stockedProduct(api, 0);
  const level = follower(box);
  const purchase = await created(
    t,
    '/purchases',
    purchaseOf([
      { sku: box.sku.toLowerCase(), qty_ordered: 50, unit_price: 2 },
      { ...trade.goods(), qty_ordered: 10, unit_price: 10 },
    ]),
  );
  hasFields(t, purchase, {
    total_amount: 200,
    lines: [
      { product_id: box.id, sku: box.sku, item_type_id: null },
      { product_id: null, sku: null, ...trade.goods() },
    ],
  });
  t.strictSame(await level(), [0, 0, 0]);
  await step(t, `/purchases/${purchase.id}`, 'submit');
  t.strictSame(await level(), [0, 0, 50]);

  const draft = await deliver(purchase, [30, 10]);
  t.strictSame(await api.read(`/receipts/${draft.id}`), draft);
  const receipt = await step(t, `/receipts/${draft.id}`, 'generate-lots');
  hasFields(t, receipt, { status: 'FINALIZED', total_value: 160, lots: [{ qty_on_hand: 10 }] });
  t.strictSame(await level(), [30, 0, 20]);
  hasFields(t, await api.read(`/products/${box.id}`), { average_cost: 2, stock_cost: 60 });

  const sale = await created(
    t,
    '/sales',
    saleOf([
      { product_id: box.id, qty_sold: 12, selling_price: 5 },
      { ...trade.goods(), qty_sold: 4, selling_price: 30 },
    ]),
  );
  const path = `/sales/${sale.id}`;
  const [boxes, nests] = sale.lines;
  hasFields(t, await step(t, path, 'auto-allocate'), { status: 'ALLOCATED' });
  t.strictSame(await level(), [30, 12, 20]);
  hasFields(t, await reservationsOf(sale), [
    { status: 'ACTIVE', reference: sale.number, expires_at: null, lines: [{ quantity: 12, warehouse_id }] },
  ]);
  t.equal(verdict(await api.post('/stock/out', movement(box, 19))), '422 INSUFFICIENT_STOCK');

  await step(t, path, 'confirm-picking', { lines: [{ sales_line_id: boxes.id, qty_picked: 5 }] });
  t.strictSame(await level(), [25, 7, 20]);
  hasFields(t, await reservationsOf(sale), [{ status: 'ACTIVE', lines: [{ quantity: 7 }] }]);
  hasFields(t, await step(t, path, 'confirm-picking'), {
    status: 'COMPLETED',
    lines: [{ allocations: [{ qty_picked: 12, cost: 24 }] }, { allocations: [{ qty_picked: 4, cost: 40 }] }],
  });
  t.strictSame(await level(), [18, 0, 20]);
  hasFields(t, await reservationsOf(sale), [{ status: 'COMMITTED' }]);

  const returned = await created(t, '/sales-returns', {
    sales_id: sale.id,
    return_date: DAY,
    lines: [
      { sales_line_id: boxes.id, qty_returned: 2, resolution: 'RESTOCK' },
      { sales_line_id: boxes.id, qty_returned: 1, resolution: 'SCRAP' },
      {
        sales_line_id: nests.id,
        inventory_lot_id: receipt.lots[0].id,
        qty_returned: 1,
        resolution: 'RESTOCK',
      },
    ],
  });
  hasFields(t, returned, { total_amount: 45, lines: [{ cost: 4, warehouse_id }, { cost: 2 }, { cost: 10 }] });
  t.strictSame(await level(), [20, 0, 20]);
  await step(t, `/purchases/${purchase.id}`, 'cancel');
  t.strictSame(await level(), [20, 0, 0]);

  const { data: history } = await api.read(`/stock/history?product_id=${box.id}&sort=created_at`);
  t.strictSame(
    history.map((one) => [one.document_type, one.reference, one.transaction_type, one.quantity, one.cost]),
    [
      ['receipt', receipt.number, 'in', 30, 60],
      ['sale', sale.number, 'out', 5, 10],
      ['sale', sale.number, 'out', 7, 14],
      ['sales_return', returned.number, 'in', 2, 4],
    ],
  );
  for (const { id } of history) {
    t.equal(verdict(await api.post(`/stock/transactions/${id}/reverse`)), '422 INVALID_STATE');
  }
  t.strictSame(await Promise.all([purchase, receipt, sale, returned].map(actionsOn)), [
    ['created', 'submitted', 'cancelled'],
    ['created', 'finalized'],
    ['created', 'allocated', 'picked', 'picked'],
    ['returned'],
  ]);
});

t.test("a sale's reservation ends only through the sale", async (t) => {
  const box = await stockedProduct(api, 10);
  const level = follower(box);
  const sale = await sellOne(box, 4);
  const path = `/sales/${sale.id}`;
  await step(t, path, 'allocate', { lines: [{ sales_line_id: sale.lines[0].id }] });
  const [{ id }] = await reservationsOf(sale);
  for (const [action, body] of [['commit'], ['release'], ['extend', { expires_in: 60 }]]) {
    t.equal(verdict(await api.post(`/reservations/${id}/${action}`, body)), '422 INVALID_STATE', action);
  }
  t.strictSame(await level(), [10, 4, 0]);
  hasFields(t, await step(t, path, 'deallocate'), { status: 'DRAFT' });
  t.strictSame(await level(), [10, 0, 0]);
  await step(t, path, 'auto-allocate');
  await step(t, path, 'auto-allocate');
  t.strictSame(await level(), [10, 4, 0]);
  hasFields(t, await step(t, path, 'cancel'), { lines: [{ allocations: [], qty_backordered: 0 }] });
  t.strictSame(await level(), [10, 0, 0]);
  hasFields(t, await reservationsOf(sale), Array(3).fill({ status: 'RELEASED' }));
});

t.test('an order ships what there is, from any warehouse, and the rest when it arrives', async (t) => {
  const box = await stockedProduct(api, 1);
  await api.create('/stock/in', movement(box, 3, { warehouse_id }));
  await api.create('/stock/in', movement(box, 2, { warehouse_id: trade.branch.id }));
  const sale = await sellOne(box, 10);
  const path = `/sales/${sale.id}`;
  t.equal(verdict(await api.post(`${path}/auto-allocate`)), '422 INSUFFICIENT_STOCK');
  const lines = [{ sales_line_id: sale.lines[0].id, allocations: [{ qty_allocated: 10 }] }];
  const inPart = { status: 'ALLOCATED', lines: [{ qty_backordered: 4 }] };
  hasFields(t, await step(t, path, 'allocate', { lines, allow_partial: true }), inPart);
  hasFields(t, await step(t, path, 'auto-allocate', { allow_partial: true }), inPart);
  hasFields(t, await step(t, path, 'confirm-picking'), { ...inPart, status: 'PARTIALLY_PICKED' });

  await api.create('/stock/in', movement(box, 9, { warehouse_id }));
  hasFields(t, await step(t, path, 'auto-allocate'), { lines: [{ qty_backordered: 0 }] });
  hasFields(t, await step(t, path, 'confirm-picking'), { status: 'COMPLETED' });
  t.equal(await stockOf(api, box), 5);
});

t.test('a short sale cannot pick what an older reservation holds, even in small parts', async (t) => {
  const box = await stockedProduct(api, 10);
  await api.create('/reservations', { lines: [{ sku: box.sku, quantity: 5 }] });
  const sale = await sellOne(box, 5);
  await api.create(`/sales/${sale.id}/auto-allocate`);
  await api.create(
    '/stock/adjustment',
    movement(box, -3, { reason: 'damage', notes: 'Dropped from the shelf' }),
  );
  const two = { sales_line_id: sale.lines[0].id, qty_picked: 2 };
  const pick = (...lines) => api.post(`/sales/${sale.id}/confirm-picking`, { lines });
  t.equal(verdict(await pick(two, two)), '422 INSUFFICIENT_STOCK');
  t.equal(verdict(await pick(two)), '200');
});

t.test('a fetched document can be changed and sent back whole', async (t) => {
  const box = await stockedProduct(api, 0);
  const level = follower(box);
  const purchase = await order([
    { sku: box.sku, qty_ordered: 20, unit_price: 2 },
    { ...trade.goods(2), qty_ordered: 5, unit_price: 10 },
  ]);
  await receive(purchase, [8, 5]);
  async function edit(path, header, firstLine) {
    const fetched = await api.read(path);
    return { ...fetched, ...header, lines: fetched.lines.with(0, { ...fetched.lines[0], ...firstLine }) };
  }
  const bought = `/purchases/${purchase.id}`;
  t.equal(verdict(await api.put(bought, await edit(bought, {}, { qty_ordered: 7 }))), '422 VALIDATION_ERROR');
  t.strictSame(await level(), [8, 0, 12]);
  const shortened = await edit(bought, { supplier_invoice_no: 'INV-7' }, { qty_ordered: 8 });
  hasFields(t, await step(t, bought, null, shortened), {
    status: 'RECEIVED',
    total_amount: 66,
    lines: purchase.lines.map(({ id }) => ({ id })),
  });
  t.strictSame(await level(), [8, 0, 0]);
  await step(t, bought, null, await edit(bought, { notes: 'Paid' }));
  const again = purchaseOf([{ sku: box.sku, qty_ordered: 1, unit_price: 2 }], {
    supplier_invoice_no: 'inv-7',
  });
  hasFields(t, await api.create('/purchases', again), {
    warnings: [{ code: 'DUPLICATE_INVOICE_NO', purchase_id: purchase.id }],
  });
  const flagged = await api.must('PUT', bought, { notes: 'Paid twice?' });
  t.equal(verdict(await api.put(bought, flagged)), '200', 'an answer with warnings can be sent back too');

  const sale = await api.create(
    '/sales',
    saleOf([
      { sku: box.sku, qty_sold: 6, selling_price: 5 },
      { ...trade.goods(2), qty_sold: 2, selling_price: 30 },
    ]),
  );
  const sold = `/sales/${sale.id}`;
  await api.create(`${sold}/auto-allocate`);
  await api.create(`${sold}/confirm-picking`, {
    lines: [{ sales_line_id: sale.lines[0].id, qty_picked: 2 }],
  });
  t.equal(verdict(await api.put(sold, await edit(sold, {}, { qty_sold: 1 }))), '422 VALIDATION_ERROR');
  hasFields(t, await step(t, sold, null, await edit(sold, { delivery_address: 'Pier 4' }, { qty_sold: 3 })), {
    delivery_address: 'Pier 4',
    total_amount: 75,
    lines: [{ allocations: [{ qty_allocated: 3, qty_picked: 2 }] }, { allocations: [{ qty_allocated: 2 }] }],
  });
  t.strictSame(await level(), [6, 1, 0]);
  hasFields(t, await step(t, sold, null, { lines: [{ id: sale.lines[0].id, qty_sold: 2 }] }), {
    status: 'COMPLETED',
  });
  t.strictSame(await level(), [6, 0, 0]);
  t.equal((await api.read(`/lots?item_grade_id=${trade.grades[2].id}`)).data[0].reserved_qty, 0);
});

t.test('what goes back against its purchase line can be received again', async (t) => {
  const box = await stockedProduct(api, 0);
  const level = follower(box);
  const purchase = await order([{ sku: box.sku, qty_ordered: 10, unit_price: 2 }]);
  await receive(purchase, [10]);
  const faulty = (qty_returned) => ({
    supplier_id,
    return_date: DAY,
    lines: [{ purchase_line_id: purchase.lines[0].id, qty_returned }],
  });
  hasFields(t, await created(t, '/purchase-returns', faulty(3)), {
    total_value: 6,
    lines: [{ product_id: box.id, warehouse_id, inventory_lot_id: null }],
  });
  t.strictSame(await level(), [7, 0, 3]);
  hasFields(t, await api.read(`/purchases/${purchase.id}`), {
    status: 'PARTIALLY_RECEIVED',
    lines: [{ qty_returned: 3 }],
  });
  await api.create('/stock/in', movement(box, 5, { warehouse_id }));
  t.equal(verdict(await api.post('/purchase-returns', faulty(8))), '422 VALIDATION_ERROR');
  await receive(purchase, [3]);
  t.strictSame(await level(), [15, 0, 0]);
  hasFields(t, await step(t, `/purchases/${purchase.id}`, null, { notes: 'Replaced' }), {
    status: 'RECEIVED',
  });
});

t.test('a receipt of products is reversed with its freight, unless they are promised', async (t) => {
  const box = await stockedProduct(api, 0);
  const level = follower(box);
  await api.create('/stock/in', movement(box, 4, { unit_cost: 1 }));
  const purchase = await order([{ sku: box.sku, qty_ordered: 10, unit_price: 3 }]);
  const { id } = await receive(purchase, [10]);
  const correction = await api.create(`/receipts/${id}/costs`, {
    charges: [{ description: 'Freight', amount: 8 }],
  });
  t.strictSame(await api.read(`/cost-corrections/${correction.id}`), correction);
  hasFields(t, await api.read(`/products/${box.id}`), { stock_cost: 42, average_cost: 3 });

  const cart = await api.create('/reservations', { lines: [{ sku: box.sku, quantity: 1, warehouse_id }] });
  t.equal(verdict(await api.post(`/receipts/${id}/reverse`)), '422 INSUFFICIENT_STOCK');
  await api.create(`/reservations/${cart.id}/release`);
  hasFields(t, await step(t, `/receipts/${id}`, 'reverse'), { status: 'REVERSED' });
  t.strictSame(await level(), [4, 0, 10]);
  hasFields(t, await api.read(`/products/${box.id}`), { stock_cost: 4, average_cost: 1 });
  const { data } = await api.read(`/stock/history?product_id=${box.id}&sort=created_at`);
  t.strictSame([data[1].reversed_by, data[2].reversal_of], [data[2].id, data[1].id]);
  t.equal(verdict(await api.post(`/receipts/${id}/reverse`)), '422 INVALID_STATE');
});

t.test('a line may count packs, and is recorded in whole units', async (t) => {
  const { sku } = await stockedProduct(api, 0, { packs: [{ name: 'case', quantity: 12 }] });
  const pack = 'case';
  const purchase = await order([{ sku, pack, qty_ordered: 3, unit_price: 10 }]);
  hasFields(t, purchase.lines, [{ qty_ordered: 36, unit_price: 0.833333, amount: 30 }]);
  const { id } = await api.create('/receipts', {
    purchase_id: purchase.id,
    receipt_date: DAY,
    lines: [{ purchase_line_id: purchase.lines[0].id, pack, qty_received: 3, qty_rejected: 1 }],
  });
  hasFields(t, await api.create(`/receipts/${id}/generate-lots`), {
    lines: [{ qty_accepted: 24, value: 20 }],
  });
  const sale = await api.create('/sales', saleOf([{ sku, pack, qty_sold: 2, selling_price: 18 }]));
  hasFields(t, sale.lines, [{ qty_sold: 24, selling_price: 1.5, amount: 36 }]);
  for (const wrong of [{ qty_sold: 1.5 }, { pack: 'pallet' }, { unit_id: trade.unit.id }, trade.goods()]) {
    const line = { sku, qty_sold: 1, selling_price: 1, ...wrong };
    t.equal(verdict(await api.post('/sales', saleOf([line]))), '422 VALIDATION_ERROR', JSON.stringify(wrong));
  }
});

t.test("another tenant's product is unknown, by its id and by its SKU", async (t) => {
  const { owner } = await newTenant(api);
  const theirs = await stockedProduct(owner, 5);
  for (const naming of [{ product_id: theirs.id }, { sku: theirs.sku }]) {
    const requests = {
      '/purchases': purchaseOf([{ ...naming, qty_ordered: 1, unit_price: 1 }]),
      '/receipts': { supplier_id, receipt_date: DAY, lines: [{ ...naming, qty_received: 1, unit_cost: 1 }] },
      '/sales': saleOf([{ ...naming, qty_sold: 1, selling_price: 1 }]),
      '/purchase-returns': { supplier_id, return_date: DAY, lines: [{ ...naming, qty_returned: 1 }] },
    };
    for (const [path, body] of Object.entries(requests)) {
      t.equal(verdict(await api.post(path, body)), '404 NOT_FOUND', path);
    }
  }
});

t.test('whoever may not read costs can receive, sell and audit, and sees none', async (t) => {
  const reading = ['audit:read', 'products:read', 'stock:read', 'purchases:read', 'sales:read'];
  const permissions = [...reading, 'purchases:receive', 'sales:write', 'sales:pick'];
  await api.create('/roles', { name: 'clerk', permissions });
  const clerk = await newMember(api, 'clerk');
  const box = await stockedProduct(api, 0);
  // Each cost below is a multiple of 7001.37 that no id, time or price can be mistaken for.
  const COSTS = /7001\.37|14002\.74|21004\.11|28005\.48/;
  const purchase = await order([{ sku: box.sku, qty_ordered: 2, unit_price: 7001.37 }]);
  const receipt = await deliver(purchase, [2], clerk);
  const sale = await clerk.create('/sales', saleOf([{ sku: box.sku, qty_sold: 1, selling_price: 5 }]));
  const answers = [
    receipt,
    await clerk.create(`/receipts/${receipt.id}/generate-lots`),
    await clerk.create(`/sales/${sale.id}/auto-allocate`),
    await clerk.create(`/sales/${sale.id}/confirm-picking`),
    await clerk.create('/sales-returns', {
      sales_id: sale.id,
      return_date: DAY,
      lines: [{ sales_line_id: sale.lines[0].id, qty_returned: 1, resolution: 'RESTOCK' }],
    }),
  ];
  t.notMatch(JSON.stringify(answers), COSTS);
  await api.create(`/receipts/${receipt.id}/costs`, {
    lines: [{ receipt_line_id: receipt.lines[0].id, unit_cost: 14002.74 }],
  });
  await api.create(`/products/${box.id}/revalue`, { unit_cost: 7001.37, notes: 'Faded' });
  await api.create('/purchase-returns', {
    supplier_id,
    return_date: DAY,
    lines: [{ sku: box.sku, qty_returned: 1 }],
  });
  const lists =
    'products stock/history purchases receipts cost-corrections purchase-returns sales sales-returns audit-logs';
  for (const list of lists.split(' ')) {
    const path = `/${list}?sort=-created_at&limit=30`;
    t.match((await api.get(path)).text, COSTS, `${list} has costs`);
    t.notMatch(JSON.stringify(await clerk.read(path)), COSTS, `${list} hides them`);
  }
  t.strictSame(
    (await actionsOn(box)).filter((action) => action === 'revalued'),
    ['revalued'],
  );
});

t.test('the journal verifies after all this', async (t) => {
  hasFields(t, await runGudang(t, ['verify'], env), { code: 0, stderr: '' });
});
