// Records what this release stores and promises, in a new folder: `npm run record -- NAME`.
import assert from 'node:assert';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import t from 'tap';
import { recordsOf } from '../access/records.ts';
import { apiAt, DAY, movement, PASSWORD, productBody, signIn } from '../support/api.ts';
import { scratchFolder } from '../support/environment.ts';
import { startParts, testClock } from '../support/gudang.ts';
import { mailServer } from '../support/mail.ts';
import { newMember, newTenant, userBody } from '../support/people.ts';
import { runGudang } from '../support/process.ts';
import { allReports } from '../support/reports.ts';
import { newTrade } from '../support/trade.ts';
import { until } from '../support/waiting.ts';
import { RECORDED_UNTIL, viewColumns } from './releases.ts';

const folder = `test/stored/${process.argv[2] ?? ''}`;
mkdirSync(folder);
t.setTimeout(300_000);
const clock = testClock();
const box = await mailServer(t);
clock.set(`${DAY}T12:00:00Z`);
const env = {
  PORT: '0',
  GUDANG_DATA_DIR: scratchFolder(t),
  GUDANG_ADMIN_PASSWORD: PASSWORD,
  SMTP_URL: box.url,
  GUDANG_RATE_LIMIT: '0',
  GUDANG_ACCESS_TOKEN_SECONDS: '999999',
  GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on',
  GUDANG_OVERDUE_CHECK_SECONDS: '86400',
};
const { url, database } = await startParts(t, env, ['gateway', 'worker'], clock);
const tenant = await newTenant(await signIn(url), { slug: 'stored', timezone: 'Asia/Jakarta' });
const api = tenant.root;
const ids = await recordsOf(tenant);
const steps = async (base, ...names) => {
  for (const name of names) await api.create(`${base}/${name}`);
};

const COUNTED = `SELECT FROM journal_events WHERE event LIKE '%"AttemptsCounted"%'`;
const EXPIRED = `SELECT FROM journal_events WHERE event LIKE '%"ReservationExpired"%'`;

async function people() {
  const guest = apiAt(url);
  const { role: _, ...applicant } = userBody('user');
  await guest.create('/auth/register', applicant);
  await guest.create('/auth/verify-email', { token: (await box.wait(applicant.email)).token });
  await guest.create('/auth/forgot-password', { email: applicant.email });
  for (const username of ['nobody', applicant.username])
    await guest.post('/auth/login', { username, password: 'wrong' });
  await guest.post('/auth/verify-email', { token: 'wrong' });
  await until(async () => (await database.pool.query(COUNTED)).rowCount > 0);
  const { role: _role, ...squatter } = userBody('user');
  await guest.create('/auth/register', squatter);
  await api.create('/users', { ...squatter, role: 'user' });
  await (await newMember(api, 'staff')).create('/auth/logout');
  await api.must('PUT', `/users/${ids.users}`, { name: 'Renamed', role: 'staff', password: PASSWORD });
  await steps(`/users/${ids.users}`, 'deactivate');
  await api.must('PUT', `/tenants/${tenant.id}`, { name: 'Stored' });
  await api.create('/admin/permissions', {
    name: 'tills:open',
    description: 'Open a till',
    category: 'Tills',
    scope: 'TENANT',
  });
  await api.must('PUT', `/roles/${ids.roles}`, { description: 'Changed' });
  for (const kind of ['roles', 'api-keys', 'webhooks']) await api.must('DELETE', `/${kind}/${ids[kind]}`);
}

async function catalogues() {
  const kinds =
    'products assets suppliers customers units item-types item-grades warehouses warehouse-locations adjustment-reasons asset-categories';
  // A warehouse that holds stock cannot be archived.
  const empty = await api.create('/warehouses', { code: 'EMPTY', name: 'Annex' });
  for (const kind of kinds.split(' ')) {
    const path = `/${kind}/${kind === 'warehouses' ? empty.id : ids[kind]}`;
    await api.must('PUT', path, { description: 'Käse, 燕窝 and "quotes" \\' });
    await api.must('DELETE', path);
    await api.must('PATCH', `${path}/restore`);
  }
  await api.must('DELETE', `/products/${ids.products}`);
  await api.must('DELETE', `/products/${ids.products}`, undefined, { 'idempotency-key': 'again' });
  await api.must('PATCH', `/products/${ids.products}/restore`);
  const csv = { 'content-type': 'text/csv' };
  await api.must(
    'POST',
    '/imports/products',
    'sku,name,category,price,unit\nNUT-1,Wing nut,Fasteners,0.35,pcs',
    csv,
  );
  await api.must('PUT', '/settings', { relaxed_codes: true });
  await api.must('POST', '/imports/products', 'sku,name,category,price,unit\nÉ 1/2,T,Tea,1,pcs', csv);
  await api.must('POST', '/imports/stock', 'sku,quantity\nNUT-1,40', csv);
  await api.must('POST', '/imports/products', 'sku,min_stock\nNUT-1,40', csv);
}

async function stock() {
  const product = { id: ids.products };
  await steps(`/reservations/${ids.reservations}`, 'release');
  await steps(`/stock/transfers/${ids.transfers}`, 'cancel');
  const out = await api.create('/stock/out', movement(product, 99));
  await api.post('/stock/out', movement(product, 99));
  await steps(`/stock/transactions/${out.id}`, 'reverse');
  await api.create('/stock/adjustment', movement(product, -2, { reason: 'damage', notes: 'Dropped a box' }));
  const lines = [
    { product_id: product.id, counted_qty: 95 },
    { inventory_lot_id: ids.lots, counted_qty: '92.5' },
  ];
  await steps(`/stock-counts/${(await api.create('/stock-counts', { lines })).id}`, 'post');
  await steps(`/stock-counts/${ids['stock-counts']}`, 'cancel');
}

async function shop() {
  const north = await api.create('/warehouses', { code: 'NORTH', name: 'North branch' });
  const south = await api.create('/warehouses', { code: 'SOUTH', name: 'South branch' });
  const packs = [{ name: 'case', quantity: 12, barcode: '19520000000018' }];
  const tea = await api.create(
    '/products',
    productBody({ sku: 'TEA-1', barcodes: ['9520000000011'], packs, external_id: 'erp-1' }),
  );
  const path = `/products/${tea.id}`;
  const opened = { 'if-match': (await api.get(path)).headers.get('etag') };
  await api.must('PUT', path, { barcodes: ['9520000000011', '9520000000028'], external_id: 'erp-2' }, opened);
  assert.equal((await api.put(path, { price: 3 }, opened)).status, 412);
  await api.create(`${path}/print-label`, { pack: 'case' });

  const inNorth = { warehouse_id: north.id };
  await api.create('/stock/in', movement(tea, 5, { ...inNorth, pack: 'case' }));
  const out = await api.create('/stock/out', movement(tea, 1, { ...inNorth, pack: 'case' }));
  await steps(`/stock/transactions/${out.id}`, 'reverse');
  await api.create(
    '/stock/adjustment',
    movement(tea, -1, { ...inNorth, reason: 'damage', notes: 'Dented in the van' }),
  );

  const lines = [{ sku: tea.sku, quantity: 1, pack: 'case' }];
  const reserve = async (expires_in) =>
    `/reservations/${(await api.create('/reservations', { lines, expires_in, reference: 'WEB-1' })).id}`;
  await steps(await reserve(60), 'extend', 'commit');
  // This one is left, and expires when the clock moves on.
  await reserve(60);

  const route = { from_warehouse_id: north.id, to_warehouse_id: south.id, lines };
  const van = await api.create('/stock/transfers', { ...route, in_transit: true });
  await steps(`/stock/transfers/${van.id}`, 'receive');
  await api.create('/stock/transfers', route);
  // These two stay open.
  const one = [{ sku: tea.sku, quantity: 1, ...inNorth }];
  await api.create('/reservations', { lines: one, expires_in: null });
  await api.create('/stock/transfers', {
    ...route,
    lines: [{ sku: tea.sku, quantity: 1 }],
    in_transit: true,
  });
  const counted = [{ sku: tea.sku, warehouse_id: south.id, counted_qty: 23 }];
  await steps(`/stock-counts/${(await api.create('/stock-counts', { lines: counted })).id}`, 'post');
}

async function unitsAndExternalIds() {
  const add = (path, code, fields) => api.create(path, { code, name: code, ...fields });
  const litre = await add('/units', 'LITRE');
  const small = await add('/units', 'ML', { base_unit_id: litre.id, factor: '0.001' });
  const syrup = await add('/item-types', 'SYRUP', { unit_id: litre.id, gtin: '9520000000035' });
  await api.must('PUT', `/item-types/${syrup.id}`, { gtin: '9520000000042' });
  const supplier = await add('/suppliers', 'ERP-S', { external_id: 's-1' });
  const customer = await add('/customers', 'ERP-C', { external_id: 'c-1' });
  const goods = { item_type_id: syrup.id, unit_id: small.id };
  const purchase = await api.create('/purchases', {
    supplier_id: supplier.id,
    purchase_date: DAY,
    external_id: 'p-1',
    lines: [{ ...goods, qty_ordered: 1500, unit_price: '0.02' }],
  });
  const receipt = await api.create('/receipts', {
    supplier_id: supplier.id,
    receipt_date: DAY,
    lines: [{ ...goods, warehouse_id: ids.warehouses, qty_received: 1500, unit_cost: '0.02' }],
  });
  await steps(`/receipts/${receipt.id}`, 'generate-lots');
  const sale = await api.create('/sales', {
    customer_id: customer.id,
    sales_date: DAY,
    external_id: 'o-1',
    lines: [{ ...goods, qty_sold: 250, selling_price: '0.04' }],
  });
  const linked = { suppliers: supplier, customers: customer, purchases: purchase, sales: sale };
  for (const [kind, { id }] of Object.entries(linked))
    await api.must('PUT', `/${kind}/${id}`, { external_id: 'changed' });
}

async function lots() {
  const trade = await newTrade(api);
  const [first, second, third] = await trade.receive(
    { qty: '12.345678', cost: '3.333333' },
    { qty: 8 },
    { qty: 30 },
  );
  const draft = {
    supplier_id: trade.supplier.id,
    purchase_date: DAY,
    lines: [{ ...trade.goods(), qty_ordered: 1, unit_price: 1 }],
  };
  const purchase = `/purchases/${(await api.create('/purchases', draft)).id}`;
  await api.must('PUT', purchase, { notes: 'Changed' });
  await steps(purchase, 'cancel');
  await steps(`/receipts/${ids.receipts}`, 'cancel');
  await steps(
    `/receipts/${(await api.create('/receipts', trade.receiptBody([{ qty: 2 }]))).id}`,
    'generate-lots',
    'reverse',
  );
  const sale = `/sales/${(await trade.draft(3)).id}`;
  await api.must('PUT', sale, { notes: 'Changed' });
  await steps(sale, 'auto-allocate', 'deallocate', 'cancel');
  await steps(
    `/sorting-sessions/${(await api.create('/sorting-sessions', trade.sortBody(third, 9, [5, 3], 1))).id}`,
    'reverse',
  );
  await steps(
    `/stock-adjustments/${(await api.create('/stock-adjustments', trade.adjustBody(third, -1))).id}`,
    'reverse',
  );
  const { lot } = await api.create(`/lots/${third.id}/transfer`, {
    to_warehouse_id: trade.branch.id,
    qty: 6,
  });
  await steps(`/lot-movements/${lot.id}`, 'reverse');
  await api.create(`/lots/${third.id}/regrade`, { target_grade_id: trade.grades[1].id, qty: 4 });
  await steps(
    `/lots/${(await api.create('/lots/merge', { lot_ids: [first.id, second.id] })).id}`,
    'hold',
    'release',
  );
  await api.create(`/lots/${third.id}/correct`, {
    expiry_date: '2027-01-31',
    supplier_lot_no: 'B-7',
    notes: 'Mistyped',
  });
  await api.create('/stock-adjustments', { ...trade.adjustBody(third, -1), adjustment_date: '2026-05-01' });
  await api.create(`/lots/${third.id}/recall`, { reason: 'Nitrite' });
}

async function ordersAndCosts() {
  const trade = await newTrade(api);
  const box = await api.create('/products', productBody({ sku: 'BOX-1' }));
  const { sku } = box;
  const { id: warehouse_id } = trade.warehouse;
  const { id: supplier_id } = trade.supplier;
  await api.create('/stock/in', movement(box, 2));
  await api.create('/stock/in', movement(box, 3, { unit_cost: '1.5' }));

  const order = {
    supplier_id,
    purchase_date: DAY,
    supplier_invoice_no: 'INV-1',
    lines: [
      { sku, qty_ordered: 12, unit_price: 2 },
      { ...trade.goods(), qty_ordered: 10, unit_price: 10 },
    ],
  };
  await steps(`/purchases/${(await api.create('/purchases', order)).id}`, 'submit', 'cancel');
  const purchase = await api.create('/purchases', order);
  const [boxes, nests] = purchase.lines;
  await steps(`/purchases/${purchase.id}`, 'submit');
  await api.must('PUT', `/purchases/${purchase.id}`, {
    lines: [{ id: boxes.id, qty_ordered: 10 }, { id: nests.id }],
  });
  const receive = async (...lines) => {
    const { id } = await api.create('/receipts', {
      purchase_id: purchase.id,
      receipt_date: DAY,
      lines: lines.map(({ id }) => ({ purchase_line_id: id, qty_received: 10, warehouse_id })),
    });
    return api.create(`/receipts/${id}/generate-lots`);
  };
  await steps(`/receipts/${(await receive(boxes)).id}`, 'reverse');
  const receipt = await receive(boxes, nests);
  const sort = trade.sortBody(receipt.lots[0], 10, [6, 3], 1);
  await api.create('/sorting-sessions', {
    ...sort,
    results: sort.results.map((result, grade) => ({ ...result, relative_value: 30 - 15 * grade })),
  });
  await api.create('/purchase-returns', {
    supplier_id,
    return_date: DAY,
    lines: [{ purchase_line_id: boxes.id, warehouse_id, qty_returned: 1 }],
  });

  const sale = await api.create('/sales', {
    customer_id: trade.customer.id,
    sales_date: DAY,
    lines: [
      { sku, qty_sold: 20, selling_price: 5 },
      { ...trade.goods(), qty_sold: 2, selling_price: 30 },
    ],
  });
  const path = `/sales/${sale.id}`;
  const [sold, weighed] = sale.lines;
  await api.create(`${path}/auto-allocate`, { allow_partial: true });
  await api.create(`${path}/confirm-picking`, {
    lines: [{ sales_line_id: sold.id, qty_picked: 4 }, { sales_line_id: weighed.id }],
  });
  // The sale stays open, with a reservation.
  await api.must('PUT', path, { lines: [{ id: sold.id, qty_sold: 6 }, { id: weighed.id }] });
  await api.create('/sales-returns', {
    sales_id: sale.id,
    return_date: DAY,
    lines: [{ sales_line_id: sold.id, qty_returned: 1, resolution: 'RESTOCK' }],
  });

  const costs = `/receipts/${receipt.id}/costs`;
  const mistake = await api.create(costs, {
    lines: [{ receipt_line_id: receipt.lines[0].id, unit_cost: 20 }],
  });
  await steps(`/cost-corrections/${mistake.id}`, 'reverse');
  await api.create(costs, { charges: [{ description: 'Freight', amount: 12, spread_by: 'value' }] });
  await api.create(`/products/${box.id}/revalue`, { unit_cost: 1, notes: 'Faded in the window' });
}

async function loans() {
  const ask = async () =>
    `/loans/${(await api.create('/loans', { asset_id: ids.assets, due_date: DAY })).id}`;
  await steps(`/loans/${ids.loans}`, 'reject');
  await steps(await ask(), 'cancel');
  const loan = await ask();
  await steps(loan, 'approve', 'start');
  await api.create(`${loan}/extend`, { due_date: '2026-05-11' });
  clock.set(RECORDED_UNTIL);
  await api.create('/loans/check-overdue');
  await steps(loan, 'return');
  await api.create('/periods/close', { through: '2026-05-11' });
  await api.create('/periods/reopen', { through: DAY });
}

/** The worker's job records it, now that `loans` has moved the clock on. */
async function expiry() {
  await until(async () => (await database.pool.query(EXPIRED)).rowCount > 0);
}

async function analysts() {
  const { stdout } = await runGudang(t, ['analyst', '--tenant', 'stored'], env);
  assert.equal((await runGudang(t, ['analyst', '--remove', new URL(stdout).username], env)).code, 0);
}

for (const part of [
  people,
  catalogues,
  stock,
  shop,
  unitsAndExternalIds,
  lots,
  ordersAndCosts,
  loans,
  expiry,
  analysts,
])
  await part();
const save = (name, value) => writeFileSync(`${folder}/${name}`, `${JSON.stringify(value, null, 1)}\n`);
save('reports.json', await allReports(api));
save('checkpoint.json', await api.read('/events/checkpoint'));
save('views.json', await viewColumns(database.url));
writeFileSync(`${folder}/openapi.json.gz`, gzipSync(readFileSync('docs/openapi.json')));
for (const args of [
  ['backup', `${folder}/backup.gz`],
  ['export', '--tenant', 'stored', '--out', `${folder}/journal.ndjson`],
])
  assert.equal((await runGudang(t, args, env)).code, 0, args[0]);
writeFileSync(
  `${folder}/stock.txt`,
  (await runGudang(t, ['verify', '--file', `${folder}/journal.ndjson`])).stdout,
);
t.pass(`${folder} is recorded`);
t.end();
