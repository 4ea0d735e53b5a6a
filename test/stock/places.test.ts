import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { EMPTY_HEAD, seal } from '@gudang/journal/envelope';
import t from 'tap';
import { productBody, stockOf, UNKNOWN_ID, unique, verdict } from '../support/api.ts';
import { scratchFolder } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, testClock } from '../support/gudang.ts';
import { newMember, newTenant } from '../support/people.ts';
import { query } from '../support/postgres.ts';
import { runGudang } from '../support/process.ts';

const clock = testClock();
clock.set('2026-05-20T12:00:00.000Z');
const { api, env } = await startGudang(t, {}, clock);
const main = await api.create('/warehouses', { code: 'MAIN', name: 'Main' });
const shop = await api.create('/warehouses', { code: 'SHOP', name: 'Shop' });
const on = (day) => ({ transaction_date: `2026-${day}` });
const damage = { reason: 'damage', notes: 'Dropped on the floor' };

/** A product in a category of its own, by which reports find it, and its steps in brief. */
async function newProduct(fields = {}) {
  const product = await api.create('/products', productBody({ category: unique('C'), price: 2, ...fields }));
  const { sku, category } = product;
  const report = (name, filters = '') => api.read(`/reports/${name}?category=${category}&${filters}`);
  return {
    ...product,
    report,
    move: (type, quantity, warehouse, more = {}) =>
      api.post(`/stock/${type}`, { sku, quantity, warehouse_id: warehouse?.id, ...on('05-10'), ...more }),
    transfer: (quantity, from, to, more = {}, by = api) =>
      by.post('/stock/transfers', {
        from_warehouse_id: from?.id ?? null,
        to_warehouse_id: to.id,
        lines: [{ sku, quantity }],
        ...more,
      }),
    async places(filters = '') {
      const { data } = await report('stock-by-warehouse', filters);
      return Object.fromEntries(data.map((row) => [row.warehouse ?? row.place_type, row.quantity]));
    },
  };
}

async function csvRows(filters) {
  const { text } = await api.get(`/reports/export?format=csv&${filters}`);
  return text.trim().split('\r\n');
}

function importStock(csv, by = api) {
  return by.post('/imports/stock', csv, { 'content-type': 'text/csv' });
}

t.test('a movement changes one place, which the request names or a rule chooses', async (t) => {
  const nut = await newProduct();
  hasFields(t, (await nut.move('in', 10, main)).body, { warehouse_id: main.id, warehouse_stock: 10 });
  hasFields(t, (await nut.move('in', 2)).body, { warehouse_id: null, new_stock: 12 });
  hasFields(t, (await nut.move('out', 3)).body, { warehouse_id: main.id, warehouse_stock: 7, new_stock: 9 });
  await nut.move('in', 5, shop);
  hasFields(t, (await nut.move('out', 1)).body, { warehouse_id: null });
  const unclear = await nut.move('out', 2);
  t.equal(unclear.status, 422);
  t.match(unclear.text, /is in MAIN, SHOP/);
  t.equal((await nut.move('out', 6, shop)).body.error.code, 'INSUFFICIENT_STOCK');
  t.equal((await nut.move('in', 1, { id: UNKNOWN_ID })).status, 404);
  t.strictSame(await nut.places(), { MAIN: 7, SHOP: 5, unassigned: 1 });

  const history = async (filter) =>
    (await api.read(`/stock/history?product_id=${nut.id}&${filter}`)).data.map(({ quantity }) => quantity);
  t.strictSame(await history(`warehouse_id=${main.id}`), [3, 10]);
  t.strictSame(await history('place_type=unassigned'), [1, 2]);
  const { id } = await api.create('/reservations', {
    lines: [{ sku: nut.sku, quantity: 4, warehouse_id: shop.id }],
  });
  await api.create(`/reservations/${id}/commit`);
  t.strictSame(await history(`reservation_id=${id}`), [4]);
  const [entry] = (await api.read('/audit-logs?action=stock_transaction&search=reservation_id')).data;
  hasFields(t, entry.transaction_details, { warehouse_id: shop.id, reservation_id: id });
});

t.test('goods in transit are in the total and in no warehouse, until they arrive or are back', async (t) => {
  const nut = await newProduct();
  await nut.move('in', 10);
  hasFields(t, await nut.transfer(9, null, main), { status: 201, body: { status: 'RECEIVED' } });
  const { body: first } = await nut.transfer(4, main, shop, { in_transit: true });
  const { body: second } = await nut.transfer(3, main, shop, { in_transit: true });
  t.strictSame(await nut.places(), { MAIN: 2, unassigned: 1, in_transit: 7 });
  t.equal(await stockOf(api, nut), 10);
  t.equal((await nut.move('out', 1, shop)).body.error.code, 'INSUFFICIENT_STOCK');
  t.equal((await nut.transfer(3, main, shop)).body.error.code, 'INSUFFICIENT_STOCK');
  t.equal((await nut.transfer(1, main, main)).status, 422);
  hasFields(t, await api.create(`/stock/transfers/${first.id}/receive`), { status: 'RECEIVED' });
  hasFields(t, await api.create(`/stock/transfers/${second.id}/cancel`), { status: 'CANCELLED' });
  t.equal((await api.post(`/stock/transfers/${first.id}/cancel`)).body.error.code, 'INVALID_STATE');
  t.strictSame(await nut.places(), { MAIN: 5, SHOP: 4, unassigned: 1 });
  const { data } = await api.read(`/stock/transfers?product_id=${nut.id}&status=CANCELLED`);
  t.strictSame(
    data.map(({ id }) => id),
    [second.id],
  );
});

t.test('a count corrects and locks only the warehouse that was counted', async (t) => {
  const nut = await newProduct();
  await nut.move('in', 10, main);
  await nut.move('in', 5, shop);
  t.equal((await api.post('/stock-counts', { lines: [{ sku: nut.sku, counted_qty: 15 }] })).status, 422);
  const { id } = await api.create('/stock-counts', {
    lines: [{ sku: nut.sku, warehouse_id: shop.id, counted_qty: 4 }],
  });
  await api.create(`/stock-counts/${id}/post`);
  t.strictSame(await nut.places(), { MAIN: 10, SHOP: 4 });
  t.equal((await nut.move('out', 1, shop)).body.error.details.stock_count_id, id);
  t.equal((await nut.transfer(1, main, shop, on('05-15'))).body.error.details.stock_count_id, id);
  t.equal(verdict(await nut.move('out', 1, main)), '201');
});

t.test('strict backdating looks at the days of one warehouse', async (t) => {
  await api.must('PUT', '/settings', { strict_backdating: true });
  const nut = await newProduct();
  await nut.move('in', 10, main, on('05-01'));
  await nut.transfer(6, main, shop, on('05-09'));
  const early = await nut.move('out', 1, shop, on('05-05'));
  hasFields(t, early.body.error, {
    code: 'INSUFFICIENT_STOCK',
    details: { date: '2026-05-05', balance: -1 },
  });
  t.equal((await nut.transfer(1, shop, main, on('05-05'))).body.error.code, 'INSUFFICIENT_STOCK');
  t.equal(verdict(await nut.move('out', 1, main, on('05-05'))), '201');
  await api.must('PUT', '/settings', { strict_backdating: false });
});

t.test('a warehouse is archived only when it is empty and expects nothing', async (t) => {
  const stall = await api.create('/warehouses', { code: 'STALL', name: 'Stall' });
  const archive = () => api.send('DELETE', `/warehouses/${stall.id}`);
  const nut = await newProduct();
  await nut.move('in', 3);
  const { body: transfer } = await nut.transfer(3, null, stall, { in_transit: true });
  t.strictSame((await archive()).body.error.details, { transfers: 1 });
  await api.create(`/stock/transfers/${transfer.id}/receive`);
  t.strictSame((await archive()).body.error.details, { products: 1 });
  await nut.transfer(3, stall, main);
  t.equal((await archive()).status, 200);
  t.equal((await nut.move('in', 1, stall)).body.error.code, 'INVALID_STATE');
  t.equal((await nut.transfer(1, main, stall)).body.error.code, 'INVALID_STATE');
});

t.test('staff may transfer, and a cashier may only see transfers', async (t) => {
  const [staff, cashier] = await Promise.all([newMember(api, 'staff'), newMember(api, 'cashier')]);
  const nut = await newProduct();
  await nut.move('in', 3);
  const { body: transfer } = await nut.transfer(1, null, main, { in_transit: true }, staff);
  t.equal((await nut.transfer(1, null, main, {}, cashier)).status, 403);
  t.equal((await cashier.post(`/stock/transfers/${transfer.id}/receive`)).status, 403);
  t.strictSame(await cashier.read(`/stock/transfers/${transfer.id}`), transfer);
  t.equal((await staff.get('/reports/stock-by-warehouse')).status, 403);
});

t.test('reports give each place on every day and at every revision', async (t) => {
  const nut = await newProduct();
  let transfer: { id: string; number: string };
  /** Each step has its day, and what it changes. The days come in no order. */
  const steps = [
    ['02-10', { MAIN: 100 }, (day) => nut.move('in', 100, main, day)],
    ['04-02', { unassigned: 20 }, (day) => nut.move('in', 20, null, day)],
    [
      '03-30',
      { MAIN: -30, in_transit: 30 },
      async (day) => {
        transfer = (await nut.transfer(30, main, shop, { ...day, in_transit: true })).body;
      },
    ],
    ['02-20', { MAIN: -1 }, (day) => nut.move('out', 1, main, day)],
    [
      '04-03',
      { SHOP: 30, in_transit: -30 },
      (day) => api.create(`/stock/transfers/${transfer.id}/receive`, day),
    ],
    ['04-20', { unassigned: -8, MAIN: 8 }, (day) => nut.transfer(8, null, main, day)],
    ['03-01', { MAIN: -4 }, (day) => nut.move('adjustment', -4, main, { ...day, ...damage })],
  ];
  const revisions = [];
  for (const [day, , take] of steps) {
    await take(on(day));
    revisions.push((await api.get('/reports/stock')).headers.get('gudang-revision'));
  }
  const filters = {
    MAIN: `warehouse_id=${main.id}`,
    SHOP: `warehouse_id=${shop.id}`,
    unassigned: 'place_type=unassigned',
    in_transit: 'place_type=in_transit',
  };
  for (const known of [1, 3, 5, undefined]) {
    for (const lastDay of ['02-10', '03-31', '04-02', undefined]) {
      const counted = steps.slice(0, known).filter(([day]) => day <= (lastDay ?? '12-31'));
      const time = [lastDay && `as_of=2026-${lastDay}`, known && `as_of_revision=${revisions[known - 1]}`]
        .filter(Boolean)
        .join('&');
      const expected = {};
      const reported = {};
      for (const [place, filter] of Object.entries(filters)) {
        const stock = counted.reduce((sum, [, changes]) => sum + (changes[place] ?? 0), 0);
        const { total_quantity } = (await nut.report('stock', `${filter}&${time}`)).summary;
        if (stock) expected[place] = stock;
        if (total_quantity) reported[place] = total_quantity;
      }
      t.strictSame([reported, await nut.places(time)], [expected, expected], time);
    }
  }

  const period = 'start_date=2026-02-15&end_date=2026-04-30';
  const { summary } = await nut.report('stock-movement', `${period}&${filters.MAIN}`);
  t.strictSame(summary, {
    opening_stock: 100,
    total_in: 0,
    total_out: 1,
    total_adjustment: -4,
    total_transfer_in: 8,
    total_transfer_out: 30,
    net_change: -27,
    closing_stock: 73,
    opening_value: 200,
    in_value: 0,
    out_value: 2,
    adjustment_value: -8,
    transfer_in_value: 16,
    transfer_out_value: 60,
    closing_value: 146,
  });
  t.strictSame((await nut.report('stock-movement', `${period}&${filters.unassigned}`)).by_date, [
    { date: '2026-04-02', in: 20, out: 0, adjustment: 0, transfer_in: 0, transfer_out: 0 },
    { date: '2026-04-20', in: 0, out: 0, adjustment: 0, transfer_in: 0, transfer_out: 8 },
  ]);
  t.strictSame((await nut.report('stock-movement', period)).by_category, [
    { category: nut.category, in: 20, out: 1, adjustment: -4 },
  ]);
  const file = await csvRows(`type=stock-movement&category=${nut.category}&${period}&${filters.SHOP}`);
  t.strictSame(
    file.map((row) => row.split(',').slice(5).join()),
    ['type,reference,in,out,adjustment,transfer_in,transfer_out', `transfer,${transfer.number},0,0,0,30,0`],
  );
  t.equal((await api.get('/reports/export?type=stock-by-warehouse&format=pdf')).status, 200);
  t.strictSame((await nut.report('stock', `warehouse_id=${UNKNOWN_ID}`)).data, []);
  t.equal((await api.get(`/reports/stock?${filters.MAIN}&${filters.unassigned}`)).status, 422);
});

t.test('opening stock is loaded once for each place', async (t) => {
  const [nut, bolt] = [await newProduct(), await newProduct()];
  const file = `sku,warehouse,quantity\n${nut.sku},,5\n${nut.sku},main,5\n${nut.sku},SHOP,2`;
  hasFields(t, (await importStock(file)).body, { created: 3 });
  hasFields(t, (await importStock(file)).body, { created: 0, unchanged: 3 });
  t.strictSame(await nut.places(), { MAIN: 5, SHOP: 2, unassigned: 5 });

  await bolt.move('in', 1, main);
  const rows = [
    `${nut.sku},MAIN,6`,
    `${nut.sku},Main,5`,
    `${nut.sku},NONE,1`,
    `${bolt.sku},MAIN,1`,
    `${bolt.sku},,1`,
  ];
  t.strictSame((await importStock(['sku,warehouse,quantity', ...rows].join('\n'))).body.error.details, {
    'row 2, quantity': ['was already loaded as 5: correct it with an adjustment'],
    'row 3, sku': ['is also in row 2'],
    'row 4, warehouse': ['is not a known code'],
    'row 5, sku': ['already has movements in MAIN: use an adjustment'],
    'row 6, sku': ['already has movements: use an adjustment'],
  });
});

t.test('the export of stock by warehouse opens another tenant, with transit unassigned', async (t) => {
  const nut = await newProduct();
  await nut.move('in', 10);
  await nut.transfer(4, null, main);
  await nut.transfer(3, null, shop, { in_transit: true });
  const { root: other } = await newTenant(api);
  await other.create('/products', productBody({ sku: nut.sku }));
  await other.create('/warehouses', { code: 'MAIN', name: 'Main' });
  const file = await csvRows(`type=stock-by-warehouse&category=${nut.category}`);
  hasFields(t, (await importStock(file.join('\n'), other)).body, { created: 3 });
  const { data } = await other.read('/reports/stock-by-warehouse');
  t.strictSame(
    data.map(({ warehouse, quantity }) => [warehouse, quantity]),
    [
      ['MAIN', 4],
      [null, 6],
    ],
  );
});

t.test("the analysts' views agree with the report and the transfers", async (t) => {
  const { data } = await api.read('/reports/stock-by-warehouse');
  const transfers = await api.read('/stock/transfers?limit=100');
  const lines = async (columns, view) => {
    const text = `SELECT concat_ws(',', ${columns}) AS line FROM analytics.${view} WHERE tenant_id = $1`;
    const rows = await query(env.DATABASE_URL, text, [api.session.current_tenant.id]);
    return rows.map(({ line }) => line).sort();
  };
  t.strictSame(
    await lines('sku, coalesce(warehouse_code, place_type), quantity', 'stock_by_warehouse'),
    data.map((row) => [row.sku, row.warehouse ?? row.place_type, row.quantity].join()).sort(),
  );
  t.strictSame(
    await lines('number, status, to_warehouse_id, quantity', 'stock_transfers'),
    transfers.data
      .map((one) => [one.number, one.status, one.to_warehouse_id, one.lines[0].quantity].join())
      .sort(),
  );
});

t.test('verify follows places and commits, and prints where stock is', async (t) => {
  const path = join(scratchFolder(t), 'journal');
  const { data: events } = await api.read('/events?limit=1000');
  /** Edits the first event that fits, and recomputes the chain. */
  function verifyEdited(fits, edit) {
    const copies = structuredClone(events);
    edit(copies.find(fits).data);
    let previous = EMPTY_HEAD;
    const lines = copies.map(({ hash: _, ...event }) => {
      const { envelope, json } = seal(previous.hash, event);
      previous = envelope;
      return json;
    });
    writeFileSync(path, lines.join('\n'));
    return runGudang(t, ['verify', '--file', path]);
  }
  const ofType = (type) => (event) => event.type === type;

  hasFields(t, await runGudang(t, ['verify'], env), { code: 0, stderr: '' });
  hasFields(t, await verifyEdited(Boolean, () => {}), {
    code: 0,
    stdout: /\nsku\tstock\tplace\twarehouse\n.*\t73\twarehouse\tMAIN\n/s,
  });
  for (const [type, edit, stderr] of [
    ['StockReceived', (data) => data.warehouse_stock++, /at 11, where the movements come to 10/],
    ['StockTransferred', (data) => data.shifts[1].warehouse_stock++, /at 10, where the movements come to 9/],
    ['StockTransferred', (data) => data.shifts.reverse(), /in transit at -9, which is below zero/],
    [
      'StockIssued',
      (data) => Object.assign(data, { warehouse_id: undefined, warehouse_stock: undefined }),
      /unassigned stock of \S+ at -1, which is below zero/,
    ],
    ['StockReserved', (data) => data.lines[0].quantity++, /does not take out what that held/],
    ['StockIssued', (data) => Object.assign(data, { reservation_id: UNKNOWN_ID }), /is not the commit/],
  ]) {
    hasFields(t, await verifyEdited(ofType(type), edit), { code: 1, stderr });
  }
});
