import { sameFields } from '@gudang/domain/testing/same-fields';
import t from 'tap';
import { DAY, movement, stockedProduct, stockOf, verdict } from '../support/api.ts';
import { startGudang, testClock } from '../support/gudang.ts';
import { newMember, newTenant } from '../support/people.ts';
import { runGudang } from '../support/process.ts';
import { newTrade } from '../support/trade.ts';
import { tally, times } from '../support/waiting.ts';

const STATE = '422 INVALID_STATE';
const CLOSED = '422 PERIOD_CLOSED';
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
const count = (...lines) => api.create('/stock-counts', { lines });
const balance = async (lot) => (await api.read(`/lots/${lot.id}/recall`)).balance;

t.test(
  'a product movement is reversed by its opposite, once, however many ask at the same time',
  async (t) => {
    const product = await stockedProduct(api, 10);
    const out = await api.create('/stock/out', movement(product, 4));
    const reverse = ({ id }) => api.post(`/stock/transactions/${id}/reverse`, { notes: 'Typed twice' });
    const answers = await times(5, () => reverse(out));
    t.strictSame(tally(answers.map(verdict)), { 201: 1, [STATE]: 4 });
    const { body } = answers.find(({ status }) => status === 201);
    sameFields(t, body, {
      transaction_type: 'in',
      quantity: 4,
      new_stock: 10,
      reversal_of: out.id,
      notes: 'Typed twice',
    });
    t.equal(verdict(await reverse(body)), STATE);
    sameFields(t, (await api.read(`/stock/history/${product.id}`)).data[1], {
      id: out.id,
      reversed_by: body.id,
    });

    const damage = { type: 'adjustment', reason: 'damage', notes: 'Dropped a box' };
    const { data } = await api.create('/stock/batch', {
      movements: [movement(product, -3, damage), movement(product, -1, damage)],
    });
    sameFields(t, (await reverse(data[0])).body, {
      transaction_type: 'adjustment',
      quantity: 3,
      new_stock: 9,
    });
  },
);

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
  sameFields(t, await balance(lots[0]), { received: 0, unaccounted: 0 });
});

for (const held of [6, 10]) {
  t.test(
    `6 of ${held} moved from bin C to bin F and reversed are in C, with their supplier and cost`,
    async (t) => {
      const bin = (name) =>
        api.create('/warehouse-locations', { code: name + held, name, warehouse_id: trade.warehouse.id });
      const c = await bin('C');
      const f = await bin('F');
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
  sameFields(t, await balance(lot), { received: 50, lost: 0, unaccounted: 0 });
  sameFields(t, (await api.read(`/reports/shrinkage?supplier_id=${own.supplier.id}`)).summary, {
    total_qty: 0,
    total_value: 0,
  });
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
    sameFields(t, await api.create(`/stock-adjustments/${id}/reverse`), { id, reversed_at: clock.now() });
  }
  t.strictSame(await Promise.all(lots.map(figures)), [
    [12, 120, 'ACTIVE'],
    [8, 56, 'ACTIVE'],
  ]);
  sameFields(t, await balance(lots[0]), { received: 12, merged_in: 0, found: 0, lost: 0, unaccounted: 0 });
});

t.test('a reversal that empties a lot shows no cent in it', async (t) => {
  const [lot] = await trade.receive({ qty: 1, cost: 0.014 });
  const gain = await api.create('/stock-adjustments', trade.adjustBody(lot, 0.3));
  for (const qty of [-0.6, -0.3, -0.1]) await api.create('/stock-adjustments', trade.adjustBody(lot, qty));
  t.strictSame(await figures(lot), [0.3, 0.01, 'ACTIVE']);
  await api.create(`/stock-adjustments/${gain.id}/reverse`);
  t.strictSame(await figures(lot), [0, 0, 'CLOSED']);
});

t.test('a count reads back as it was posted, with the entries that were recorded late', async (t) => {
  const product = await stockedProduct(api, 0);
  await api.create('/stock/in', movement(product, 50, { transaction_date: may(1) }));
  const [lot] = await trade.receive({ qty: 50, date: may(1) });
  const line = { product_id: product.id, counted_qty: 44 };
  const { id } = await count(line, { inventory_lot_id: lot.id, counted_qty: 44 });
  const second = await count(line);
  t.equal(await stockOf(api, product), 50, 'recording books nothing');
  await api.create('/stock/out', movement(product, 5, { transaction_date: may(8) }));

  const posted = await api.create(`/stock-counts/${id}/post`);
  t.strictSame([posted.status, posted.lines.map((line) => line.difference)], ['POSTED', [-1, -6]]);
  t.strictSame(await api.read(`/stock-counts/${id}`), posted);
  t.strictSame([await stockOf(api, product), await figures(lot)], [44, [44, 440, 'ACTIVE']]);
  t.equal((await api.create(`/stock-counts/${second.id}/cancel`)).status, 'CANCELLED');
});

t.test('an admin closes a period, and only an owner reopens it', async (t) => {
  const { owner } = await newTenant(api);
  const admin = await newMember(owner, 'admin');
  const product = await stockedProduct(owner, 0);
  const receiveOn = async (day) =>
    verdict(await owner.post('/stock/in', movement(product, 1, { transaction_date: may(day) })));
  t.strictSame(await admin.create('/periods/close', { through: DAY }), { closed_through: DAY });
  t.equal(await receiveOn(4), CLOSED);
  t.equal(verdict(await admin.post('/periods/reopen')), '403 FORBIDDEN');

  await owner.create('/periods/reopen', { through: may(3) });
  t.strictSame([await receiveOn(3), await receiveOn(4)], [CLOSED, '201']);
  t.strictSame(await owner.create('/periods/reopen'), { closed_through: null });
});

t.test('all of that verifies', async (t) => {
  sameFields(t, await runGudang(t, ['verify'], env), { code: 0, stderr: '' });
});
