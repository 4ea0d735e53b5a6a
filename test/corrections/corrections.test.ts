import t from 'tap';
import { DAY, movement, stockedProduct, stockOf, verdict } from '../support/api.ts';
import { startGudang, testClock } from '../support/gudang.ts';
import { newMember, newTenant } from '../support/people.ts';
import { runGudang } from '../support/process.ts';
import { newTrade } from '../support/trade.ts';
import { tally, times } from '../support/waiting.ts';

const [STATE, SHORT, CLOSED] = ['422 INVALID_STATE', '422 INSUFFICIENT_STOCK', '422 PERIOD_CLOSED'];
const may = (day) => `2026-05-${String(day).padStart(2, '0')}`;

const clock = testClock();
clock.set(`${DAY}T12:00:00Z`);
const { api, env } = await startGudang(t, {}, clock);
const trade = await newTrade(api);
const figures = async (lot) => {
  const { qty_on_hand, value, status } = await trade.lot(lot);
  return [qty_on_hand, value, status];
};
const lastMovement = async (lot) => (await api.read(`/lots/${lot.id}/movements`)).data[0];
const receiptOf = async (lot) => (await api.read(`/lots/${lot.id}/trace`)).receipts[0].id;
const count = (...lines) => api.create('/stock-counts', { lines });
const balance = async (lot) => (await api.read(`/lots/${lot.id}/recall`)).balance;

t.test('a product movement is reversed by its opposite, once, while the stock is there', async (t) => {
  const product = await stockedProduct(api, 10);
  const [received] = (await api.read(`/stock/history/${product.id}`)).data;
  const out = await api.create('/stock/out', movement(product, 4));
  const reverse = ({ id }) => api.post(`/stock/transactions/${id}/reverse`, { notes: 'Typed twice' });
  t.equal(verdict(await reverse(received)), SHORT);
  const answers = await times(5, () => reverse(out));
  t.strictSame(tally(answers.map(verdict)), { 201: 1, [STATE]: 4 });
  const { body } = answers.find(({ status }) => status === 201);
  t.has(body, {
    transaction_type: 'in',
    quantity: 4,
    new_stock: 10,
    reversal_of: out.id,
    notes: 'Typed twice',
  });
  t.equal(verdict(await reverse(body)), STATE);
  t.has((await api.read(`/stock/history/${product.id}`)).data[1], { id: out.id, reversed_by: body.id });

  const damage = { type: 'adjustment', reason: 'damage', notes: 'Dropped a box' };
  const { data } = await api.create('/stock/batch', {
    movements: [movement(product, -3, damage), movement(product, -1, damage)],
  });
  t.has((await reverse(data[0])).body, { transaction_type: 'adjustment', quantity: 3, new_stock: 9 });
});

t.test('a receipt cannot be reversed once part of one lot is sold, whatever the other holds', async (t) => {
  const [first, second] = await trade.receive({ qty: 40 }, { qty: 90 });
  const sale = await trade.sell(15, [first, 15]);
  const reverse = async () => verdict(await api.post(`/receipts/${await receiptOf(first)}/reverse`));
  t.equal(await reverse(), SHORT, 'reserved');
  await trade.pick(sale, first, 15);
  t.equal(await reverse(), SHORT, 'sold');
  t.strictSame(
    [await figures(first), await figures(second)],
    [
      [25, 250, 'ACTIVE'],
      [90, 900, 'ACTIVE'],
    ],
  );
  t.equal(verdict(await api.post(`/lot-movements/${second.id}/reverse`)), STATE, 'one lot of several');
  t.equal(
    verdict(await api.post(`/lot-movements/${(await lastMovement(first)).id}/reverse`)),
    STATE,
    'a sale',
  );
});

t.test('a reversed receipt closes its lots and opens its purchase again', async (t) => {
  const purchase = await trade.order(10);
  const body = {
    ...trade.receiptBody([{ qty: 10, purchase_line_id: purchase.lines[0].id }]),
    purchase_id: purchase.id,
  };
  const { id } = await api.create('/receipts', body);
  t.equal(verdict(await api.post(`/receipts/${id}/reverse`)), STATE, 'a draft');
  const { lots } = await api.create(`/receipts/${id}/generate-lots`);
  t.equal((await api.create(`/receipts/${id}/reverse`)).status, 'REVERSED');
  t.strictSame(await figures(lots[0]), [0, 0, 'CLOSED']);
  const { status, lines } = await api.read(`/purchases/${purchase.id}`);
  t.strictSame([status, lines], ['SUBMITTED', purchase.lines]);
  t.has(await balance(lots[0]), { received: 0, unaccounted: 0 });
  for (const step of ['reverse', 'generate-lots'])
    t.equal(verdict(await api.post(`/receipts/${id}/${step}`)), STATE);
  t.equal(verdict(await api.post('/receipts', body)), '201');
});

for (const held of [6, 10]) {
  t.test(
    `6 of ${held} moved from bin C to bin F and reversed are in C, with their supplier and cost`,
    async (t) => {
      const bin = (name) =>
        api.create('/warehouse-locations', { code: name + held, name, warehouse_id: trade.warehouse.id });
      const [c, f] = [await bin('C'), await bin('F')];
      const [lot] = await trade.receive({ qty: held, cost: 3.333333, warehouse_location_id: c.id });
      const move = (from, to, qty) =>
        api.create(`/lots/${from.id}/transfer`, {
          to_warehouse_id: trade.warehouse.id,
          to_location_id: to.id,
          qty,
        });
      const moved = (await move(lot, f, 6)).lot;
      const { id } = await lastMovement(lot);

      await move(moved, trade.location, 6);
      t.equal(verdict(await api.post(`/lot-movements/${id}/reverse`)), STATE, 'the goods have gone on');
      await api.create(`/lots/${moved.id}/movements/${(await lastMovement(moved)).id}/reverse`);

      const reversed = await api.create(`/lot-movements/${id}/reverse`);
      t.strictSame(
        reversed.reversal.map((one) => one.qty_change),
        [-6, 6],
      );
      t.strictSame(await trade.lot(lot), lot);
      t.equal(verdict(await api.post(`/lot-movements/${id}/reverse`)), STATE);
    },
  );
}

t.test('a reversed sort gives back its results, its shrinkage and its revaluation', async (t) => {
  const own = await newTrade(api);
  const [lot] = await own.receive({ qty: 50, cost: 20 });
  const body = own.sortBody(lot, 50, [30, 10], 10);
  body.results[1].unit_cost = 35;
  const sort = await api.create('/sorting-sessions', body);
  const child = { id: sort.results[0].lot_id };
  await api.create(`/lots/${child.id}/hold`);
  t.equal(verdict(await api.post(`/sorting-sessions/${sort.id}/reverse`)), '422 LOT_ON_HOLD');
  await api.create(`/lots/${child.id}/release`);

  t.strictSame(await api.create(`/sorting-sessions/${sort.id}/reverse`), {
    ...sort,
    reversed_at: clock.now(),
  });
  t.strictSame(
    [await figures(lot), await figures(child)],
    [
      [50, 1000, 'ACTIVE'],
      [0, 0, 'CLOSED'],
    ],
  );
  t.has(await balance(lot), { received: 50, lost: 0, unaccounted: 0 });
  t.has((await api.read(`/reports/shrinkage?supplier_id=${own.supplier.id}`)).summary, {
    total_qty: 0,
    total_value: 0,
  });
  const sale = await api.create(`/sales/${(await own.draft(50)).id}/auto-allocate`);
  t.equal(sale.lines[0].allocations[0].inventory_lot_id, lot.id, 'the lot is offered again');
  t.equal(verdict(await api.post(`/sorting-sessions/${sort.id}/reverse`)), STATE);
});

t.test('reversed merges, regrades and adjustments leave the mass balance whole', async (t) => {
  const lots = await trade.receive({ qty: 12 }, { qty: 8, cost: 7 });
  const merged = await api.create('/lots/merge', { lot_ids: lots.map(({ id }) => id) });
  await api.create(`/lot-movements/${merged.id}/reverse`);
  t.strictSame(
    (await api.read(`/lots/${lots[0].id}/trace`)).edges.map((edge) => edge.is_reversed),
    [true],
  );
  t.equal((await api.read(`/reports/traceability?lot_id=${lots[0].id}`)).summary.lots, 1);
  const { lot: regraded } = await api.create(`/lots/${lots[0].id}/regrade`, {
    target_grade_id: trade.grades[1].id,
  });
  await api.create(`/lot-movements/${regraded.id}/reverse`);
  for (const qty of [2, -12]) {
    const { id } = await api.create('/stock-adjustments', trade.adjustBody(lots[0], qty));
    t.has(await api.create(`/stock-adjustments/${id}/reverse`), { id, reversed_at: clock.now() });
  }
  t.strictSame(await Promise.all(lots.map(figures)), [
    [12, 120, 'ACTIVE'],
    [8, 56, 'ACTIVE'],
  ]);
  t.has(await balance(lots[0]), { received: 12, merged_in: 0, found: 0, lost: 0, unaccounted: 0 });
});

t.test('a reversal that empties a lot leaves no cent in it', async (t) => {
  const [lot] = await trade.receive({ qty: 2, cost: 0.004 });
  const { id } = await api.create('/stock-adjustments', trade.adjustBody(lot, 1));
  await api.create('/stock-adjustments', trade.adjustBody(lot, 3));
  for (const qty of [-1, -1, -1, -1, -1]) await api.create('/stock-adjustments', trade.adjustBody(lot, qty));
  t.strictSame(await figures(lot), [1, 0, 'ACTIVE']);
  await api.create(`/stock-adjustments/${id}/reverse`);
  t.strictSame(await figures(lot), [0, 0, 'CLOSED']);

  const [dear] = await trade.receive({ qty: 1, cost: 0.005 });
  const gain = await api.create('/stock-adjustments', trade.adjustBody(dear, 0.5));
  await api.create('/stock-adjustments', trade.adjustBody(dear, 0.5));
  for (const qty of [-0.75, -0.5, -0.25]) await api.create('/stock-adjustments', trade.adjustBody(dear, qty));
  await api.create(`/stock-adjustments/${gain.id}/reverse`);
  t.strictSame(await figures(dear), [0, 0, 'CLOSED']);
});

t.test(
  'books 50, counted and posted 44 on the 10th: an issue dated the 8th is refused, naming the count',
  async (t) => {
    const product = await stockedProduct(api, 0);
    const received = await api.create('/stock/in', movement(product, 50, { transaction_date: may(1) }));
    const [lot] = await trade.receive({ qty: 50, date: may(1) });
    const { id, number } = await count(
      { product_id: product.id, counted_qty: 44 },
      { inventory_lot_id: lot.id, counted_qty: 44 },
    );
    t.equal(await stockOf(api, product), 50, 'recording books nothing');
    const posted = await api.create(`/stock-counts/${id}/post`);
    t.strictSame([posted.status, posted.lines.map((line) => line.difference)], ['POSTED', [-6, -6]]);
    t.strictSame(await api.read(`/stock-counts/${id}`), posted);

    for (const late of [
      api.post('/stock/out', movement(product, 6, { transaction_date: may(8) })),
      api.post('/stock/batch', {
        movements: [movement(product, 6, { type: 'in', transaction_date: may(8) })],
      }),
      api.post('/stock-adjustments', { ...trade.adjustBody(lot, -6), adjustment_date: may(8) }),
      api.post(`/stock/transactions/${received.id}/reverse`),
    ]) {
      const answer = await late;
      t.strictSame([verdict(answer), answer.body.error.message.includes(number)], [STATE, true]);
    }
    t.equal(verdict(await api.post(`/stock-counts/${id}/post`)), STATE);
    t.strictSame([await stockOf(api, product), await figures(lot)], [44, [44, 440, 'ACTIVE']]);
    t.equal(verdict(await api.post('/stock/out', movement(product, 6))), '201', 'the day itself is open');
  },
);

t.test(
  'posting keeps what moved after the count, and does not take twice what moved before it',
  async (t) => {
    const product = await stockedProduct(api, 0);
    await api.create('/stock/in', movement(product, 50, { transaction_date: may(1) }));
    const line = { product_id: product.id, counted_qty: 44 };
    const [first, second] = [await count(line), await count(line)];
    await api.create('/stock/out', movement(product, 5, { transaction_date: may(8) }));
    await api.create('/stock/out', movement(product, 10));
    t.has((await api.create(`/stock-counts/${first.id}/post`)).lines[0], { book_qty: 45, difference: -1 });
    t.equal(
      verdict(await api.post(`/stock-counts/${second.id}/post`)),
      STATE,
      'another count of the same shelf',
    );
    t.equal(await stockOf(api, product), 34);
    t.equal((await api.create(`/stock-counts/${second.id}/cancel`)).status, 'CANCELLED');
    for (const lines of [[line, line], [{ ...line, counted_qty: 1.5 }], [{ counted_qty: 1 }]])
      t.equal(verdict(await api.post('/stock-counts', { lines })), '422 VALIDATION_ERROR');
  },
);

t.test('a count is not posted over a reversal that may have made the same correction', async (t) => {
  const product = await stockedProduct(api, 50);
  const mistake = await api.create('/stock/in', movement(product, 10));
  const [lot] = await trade.receive({ qty: 50 });
  const damage = await api.create('/stock-adjustments', trade.adjustBody(lot, -10));
  const counts = [
    await count({ product_id: product.id, counted_qty: 50 }),
    await count({ inventory_lot_id: lot.id, counted_qty: 50 }),
  ];
  await api.create(`/stock/transactions/${mistake.id}/reverse`);
  await api.create(`/stock-adjustments/${damage.id}/reverse`);
  for (const { id } of counts) t.equal(verdict(await api.post(`/stock-counts/${id}/post`)), STATE);

  const again = await api.create('/stock-adjustments', trade.adjustBody(lot, -10));
  await api.create(`/lots/${lot.id}/transfer`, { to_warehouse_id: trade.branch.id });
  t.equal(
    verdict(await api.post(`/stock-adjustments/${again.id}/reverse`)),
    STATE,
    'nor undone in another warehouse',
  );
});

t.test('a closed period refuses every dated entry, until an owner reopens it', async (t) => {
  const { owner } = await newTenant(api);
  const [admin, own, product] = [
    await newMember(owner, 'admin'),
    await newTrade(owner),
    await stockedProduct(owner, 9),
  ];
  const [lot] = await own.receive({ qty: 20 });
  const sale = await own.sell(2, [lot, 2]);
  await own.pick(sale, lot, 1);
  const draft = await owner.create('/receipts', own.receiptBody([{ qty: 1 }]));
  const counted = await owner.create('/stock-counts', {
    lines: [{ product_id: product.id, counted_qty: 8 }],
  });
  const [{ id }] = (await owner.read('/stock/history')).data;
  t.equal(verdict(await admin.post('/periods/close', { through: may(11) })), '422 VALIDATION_ERROR');
  t.strictSame(await admin.create('/periods/close', { through: DAY }), { closed_through: DAY });

  const entries = {
    '/stock/in': movement(product, 1, { transaction_date: may(3) }),
    '/stock/batch': { movements: [movement(product, 1, { type: 'out' })] },
    [`/stock/transactions/${id}/reverse`]: {},
    [`/stock-counts/${counted.id}/post`]: {},
    '/purchases': {
      supplier_id: own.supplier.id,
      purchase_date: DAY,
      lines: [{ ...own.goods(), qty_ordered: 1, unit_price: 1 }],
    },
    '/receipts': own.receiptBody([{ qty: 1 }]),
    [`/receipts/${draft.id}/generate-lots`]: {},
    '/sorting-sessions': own.sortBody(lot, 1, [1]),
    '/stock-adjustments': own.adjustBody(lot, -1),
    [`/lots/${lot.id}/transfer`]: { to_warehouse_id: own.branch.id, qty: 1 },
    [`/sales/${sale.id}/confirm-picking`]: {},
    '/sales-returns': own.returnBody(sale, lot, 1, 'SCRAP'),
  };
  for (const [path, body] of Object.entries(entries))
    t.equal(verdict(await owner.post(path, body)), CLOSED, path);
  t.equal(verdict(await owner.post(`/lots/${lot.id}/hold`)), '200', 'a hold has no date');
  t.equal(verdict(await admin.post('/periods/close', { through: may(2) })), CLOSED, 'closing cannot reopen');
  t.equal(verdict(await admin.post('/periods/reopen')), '403 FORBIDDEN');

  await owner.create('/periods/reopen', { through: may(3) });
  t.equal(verdict(await owner.post('/stock/in', entries['/stock/in'])), CLOSED);
  t.equal(verdict(await owner.post('/stock/in', movement(product, 1, { transaction_date: may(4) }))), '201');
  t.strictSame(await owner.create('/periods/reopen'), { closed_through: null });
});

t.test('all of that verifies', async (t) => {
  t.has(await runGudang(t, ['verify'], env), { code: 0, stderr: '' });
});
