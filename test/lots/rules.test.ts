// The routes and read models of the lot trade. Its rules are tested beside them, in packages/domain.
import { sameFields } from '@gudang/domain/testing/same-fields';
import t from 'tap';
import { apiAt, DAY, unique, verdict } from '../support/api.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { newTrade } from '../support/trade.ts';
import { tally, times } from '../support/waiting.ts';

const { api, env, clock } = await startGudang(t);
const INVALID = '422 VALIDATION_ERROR';
const SHORT = '422 INSUFFICIENT_STOCK';
const post = async (path, body?) => verdict(await api.post(path, body));
const rule = (name, check) => t.test(name, async (t) => check(t, await newTrade(api)));

rule(
  'master data is edited as it was read, listed by its code, archived and restored',
  async (t, { supplier, order }) => {
    const renamed = await api.must('PUT', `/suppliers/${supplier.id}`, { ...supplier, code: unique('S') });
    t.strictSame((await api.read(`/suppliers?code=${renamed.code}`)).data, [renamed]);
    const again = { code: ` ${renamed.code.toLowerCase()} `, name: 'Again' };
    t.equal(await post('/suppliers', again), '409 DUPLICATE_ENTRY', 'a code is trimmed');
    t.equal(verdict(await api.get(`/customers/${supplier.id}`)), '404 NOT_FOUND');
    await api.must('DELETE', `/suppliers/${supplier.id}`);
    await t.rejects(order(1), /INVALID_STATE/);
    await api.must('PATCH', `/suppliers/${supplier.id}/restore`);
    await t.resolves(order(1));
  },
);

rule(
  'a purchase reads back as it was edited, received and cancelled',
  async (t, { supplier, goods, warehouse }) => {
    const draft = await api.create('/purchases', {
      supplier_id: supplier.id,
      purchase_date: DAY,
      lines: [{ ...goods(), qty_ordered: 1, unit_price: 3 }],
    });
    const path = `/purchases/${draft.id}`;
    const purchase = await api.must('PUT', path, {
      ...draft,
      lines: [{ ...draft.lines[0], qty_ordered: 10 }],
    });
    t.strictSame([await api.read(path), purchase.total_amount], [purchase, 30]);

    await api.create(`${path}/submit`);
    const line = {
      purchase_line_id: purchase.lines[0].id,
      warehouse_id: warehouse.id,
      qty_received: 7,
      qty_rejected: 1,
    };
    const receipt = await api.create('/receipts', {
      purchase_id: draft.id,
      receipt_date: DAY,
      lines: [line],
    });
    await api.create(`/receipts/${receipt.id}/generate-lots`);
    const received = await api.read(path);
    t.equal(received.status, 'PARTIALLY_RECEIVED');
    sameFields(t, received.lines[0], { qty_accepted: 6, qty_rejected: 1 });
    const tooMuch = { purchase_id: draft.id, receipt_date: DAY, lines: [line] };
    t.equal(await post('/receipts', tooMuch), '422 OVER_RECEIPT');

    await api.create(`${path}/cancel`);
    t.equal((await api.read(path)).status, 'CANCELLED');
  },
);

rule('a lot shows what is reserved of it, as sales are allocated, freed and cancelled', async (t, trade) => {
  const [small, large] = await trade.receive({ qty: 3 }, { qty: 9 });
  const sale = await trade.sell(5, [small, 3], [large, 2]);
  await trade.allocate(sale, [large, 5]);
  t.equal((await trade.lot(small)).reserved_qty, 0);
  t.equal((await api.create(`/sales/${sale.id}/deallocate`)).status, 'DRAFT');
  t.equal((await trade.lot(large)).reserved_qty, 0);

  await api.create(`/sales/${sale.id}/auto-allocate`, { policy: 'FEFO', warehouse_id: trade.warehouse.id });
  const { details } = (await api.post('/stock-adjustments', trade.adjustBody(small, -1))).body.error;
  t.strictSame(details.sales, [{ id: sale.id, number: sale.number, qty_reserved: 3 }]);
  await trade.pick(sale, large, 1);
  t.equal((await api.create(`/sales/${sale.id}/cancel`)).status, 'CANCELLED');
  sameFields(t, await trade.lot(small), { qty_on_hand: 3, reserved_qty: 0 });
  sameFields(t, await trade.lot(large), { qty_on_hand: 8, reserved_qty: 0 });
});

rule("a lot shows as expired from the end of its day in the tenant's zone", async (t, { receive, lot }) => {
  await api.must('PUT', '/settings', { timezone: 'Asia/Jakarta' });
  t.teardown(() => clock.set(undefined));
  clock.set('2026-06-15T17:00:00Z');
  const [nest] = await receive({ qty: 2, expiry_date: '2026-06-15' });
  sameFields(t, await lot(nest), { expiry_date: '2026-06-15', is_expired: true });
});

rule('decimals are exact in requests, answers and read models, to six places', async (t, trade) => {
  const [nest, spare] = await trade.receive({ qty: 0.3, cost: 0.35 }, { qty: 1 });
  const losses = [];
  for (let n = 0; n < 3; n++) {
    const loss = await api.create('/stock-adjustments', trade.adjustBody(nest, -0.1, 'DAMAGE'));
    losses.push(loss.value_change);
  }
  t.strictSame(losses, [-0.04, -0.04, -0.03]);
  sameFields(t, await trade.lot(nest), { qty_on_hand: 0, value: 0, status: 'CLOSED' });
  t.equal(await post('/stock-adjustments', trade.adjustBody(spare, '0.0000001')), INVALID);
});

rule(
  "a sort's lines are its results, and its source shows what is left",
  async (t, { receive, sortBody, lot }) => {
    const [ten] = await receive({ qty: 10 });
    const { results } = await api.create('/sorting-sessions', sortBody(ten, 8, [3, 1], 1));
    const values = results.map(({ value }) => value);
    t.strictSame(values, [30, 10]);
    sameFields(t, await lot(ten), { qty_on_hand: 5, value: 50 });
  },
);

rule('goods that come back from a recalled, closed lot show in a held child', async (t, trade) => {
  const [nest] = await trade.receive({ qty: 5 });
  const sale = await trade.sell(5, [nest, 5]);
  await trade.pick(sale, nest, 5);
  await api.create(`/lots/${nest.id}/recall`, { reason: 'Mould' });
  t.equal(await post('/sales-returns', trade.returnBody(sale, nest, 0)), INVALID);
  const { status, body } = await api.post('/sales-returns', trade.returnBody(sale, nest, 2));
  t.equal(status, 201);
  const child = await trade.lot({ id: body.lines[0].restocked_lot_id });
  sameFields(t, child, { qty_on_hand: 2, value: 20, status: 'HOLD' });
});

rule(
  'transfers and adjustments are in the ledger, and a whole transfer keeps its lot',
  async (t, { receive, branch, adjustBody, warehouse }) => {
    const [nest] = await receive({ qty: 4 });
    sameFields(
      t,
      (await api.create(`/lots/${nest.id}/transfer`, { to_warehouse_id: branch.id, qty: 4 })).lot,
      {
        id: nest.id,
        warehouse: 'Branch',
        status: 'ACTIVE',
      },
    );
    await api.create('/stock-adjustments', adjustBody(nest, 0.5, 'FOUND'));
    const { data } = await api.read(`/lots/${nest.id}/movements?sort=created_at`);
    t.strictSame(
      data.map((one) => [one.movement_type, one.warehouse_id, one.qty_change, one.value_change]),
      [
        ['RECEIPT', warehouse.id, 4, 40],
        ['TRANSFER_OUT', warehouse.id, -4, -40],
        ['TRANSFER_IN', branch.id, 4, 40],
        ['ADJUSTMENT', branch.id, 0.5, 5],
      ],
    );
  },
);

rule('a merged lot traces back to both parents, with quantities', async (t, { receive }) => {
  const [a, b] = await receive(
    { qty: 12, expiry_date: '2998-01-01' },
    { qty: 8, cost: 20, expiry_date: '2997-01-01' },
  );
  const merged = await api.create('/lots/merge', { lot_ids: [a.id, b.id] });
  sameFields(t, merged, { qty_on_hand: 20, value: 280, unit_cost: 14, expiry_date: '2997-01-01' });
  const { edges } = await api.read(`/lots/${merged.id}/trace`);
  t.strictSame(
    edges.map((edge) => [edge.parent_lot_id, edge.qty]),
    [
      [a.id, 12],
      [b.id, 8],
    ],
  );
  sameFields(t, (await api.read(`/lots/${a.id}/recall`)).balance, {
    received: 20,
    merged_in: 8,
    on_hand: 20,
    unaccounted: 0,
  });
});

rule(
  'an order of 1,200 lines is bought, received, sold and picked, each in one command',
  async (t, { supplier, customer, goods, warehouse, location }) => {
    const many = (line) => Array(1200).fill({ ...goods(), ...line });
    const purchase = await api.create('/purchases', {
      supplier_id: supplier.id,
      purchase_date: DAY,
      lines: many({ qty_ordered: 12.125, unit_price: 18_000_000 }),
    });
    await api.create(`/purchases/${purchase.id}/submit`);
    const place = {
      warehouse_id: warehouse.id,
      warehouse_location_id: location.id,
      expiry_date: '2998-01-01',
      supplier_lot_no: 'HARVEST-2026-05',
    };
    const lines = purchase.lines.map(({ id }) => ({ purchase_line_id: id, qty_received: 12.125, ...place }));
    const receipt = await api.create('/receipts', { purchase_id: purchase.id, receipt_date: DAY, lines });
    t.equal((await api.create(`/receipts/${receipt.id}/generate-lots`)).lots.length, 1200);
    const sale = await api.create('/sales', {
      customer_id: customer.id,
      sales_date: DAY,
      lines: many({ qty_sold: 12.125, selling_price: 22_000_000 }),
    });
    await api.create(`/sales/${sale.id}/auto-allocate`);
    t.equal((await api.create(`/sales/${sale.id}/confirm-picking`)).status, 'COMPLETED');
    t.equal((await api.read(`/lots?supplier_id=${supplier.id}&status=CLOSED`)).pagination.total, 1200);
  },
);

rule(
  'through two gateways, racing sales get distinct numbers and never reserve more than there is',
  async (t, { receive, customer, goods, lot }) => {
    const gateways = [api, apiAt((await startParts(t, env, ['gateway'])).url, api.token)];
    const lots = await receive({ qty: 10 }, { qty: 10.5 }, { qty: 10 });
    const body = {
      customer_id: customer.id,
      sales_date: DAY,
      lines: [{ ...goods(), qty_sold: 1.5, selling_price: 1 }],
    };
    const sales = await times(50, (n) => gateways[n % 2].create('/sales', body));
    t.equal(new Set(sales.map(({ number }) => number)).size, 50);
    const responses = await times(50, (n) => gateways[n % 2].post(`/sales/${sales[n].id}/auto-allocate`));
    t.strictSame(tally(responses.map(verdict)), { 200: 20, [SHORT]: 30 });
    t.strictSame(
      (await Promise.all(lots.map(lot))).map((one) => one.reserved_qty),
      [10, 10.5, 9.5],
    );
  },
);
