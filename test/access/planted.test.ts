// Plants values that need a permission, and then reads everything as a role that holds one permission at a time.
import { BUILT_IN_PERMISSIONS } from '@gudang/domain/identity/permissions';
import { EXPORTED_REPORTS } from '@gudang/projections/reports/reports';
import t from 'tap';
import { DAY, movement, readAll, stockedProduct, UNKNOWN_ID, unique } from '../support/api.ts';
import { startGudang } from '../support/gudang.ts';
import { operationsAt } from '../support/openapi.ts';
import { NEEDS_POPPLER, textOfPdf } from '../support/pdf.ts';
import { newMember, newTenant, userBody } from '../support/people.ts';
import { webhookReceiver } from '../support/receiver.ts';
import { newTrade } from '../support/trade.ts';
import { until } from '../support/waiting.ts';
import { sheetsOf } from '../support/workbook.ts';
import { recordsOf } from './records.ts';

const PLANTED = {
  cost: /7,?319\.17|73,?191\.7|8,?123\.43|81,?234\.3|6,?217\.39/,
  refused_cost: /9,?137\.71/,
  product_cost: /5,?413\.29|54,?132\.9|48,?719\.61/,
  revaluation: /4,?271\.83|38,?446\.47|10,?273\.14/,
  cost_correction: /3,?167\.59|31,?675\.9|2,?953\.47|34,?629\.37|3,?462\.937/,
  refused_product_cost: /6,?841\.13/,
  supplier: /zqsup/,
  customer: /zqcus/,
  delivery_address: /zqroad/,
  loan_note: /zqloan/,
  user: /zqusr/,
  refused_personal_data: /zqref/,
};

const PRODUCT_COSTS = ['product_cost', 'revaluation', 'cost_correction', 'refused_product_cost'];

/** What a role with only that permission finds. Any other finds nothing. */
const FINDS = {
  'suppliers:read': ['supplier'],
  'customers:read': ['customer', 'delivery_address'],
  'sales:read': ['delivery_address'],
  'reports:read': ['cost', 'product_cost', 'revaluation', 'cost_correction'],
  'loans:read': ['loan_note'],
  'users:read': ['user'],
  'events:read': [
    'cost',
    'refused_cost',
    ...PRODUCT_COSTS,
    'supplier',
    'customer',
    'delivery_address',
    'loan_note',
  ],
};

const PERIOD = 'start_date=2000-01-01&end_date=2999-01-01';

const { api, url } = await startGudang(t, { GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on', GUDANG_RATE_LIMIT: '0' });
const tenant = await newTenant(api);
const { owner } = tenant;
const receiver = await webhookReceiver(t);
const levelsReceiver = await webhookReceiver(t);
const ids = await recordsOf(tenant, receiver.url);

function partyFields(mark: string) {
  return {
    phone: `${mark}-1`,
    email: `${mark}@example.com`,
    address: `${mark} street`,
    bank_name: `${mark} bank`,
    bank_account_number: `${mark}-2`,
  };
}

async function refuse(method: string, path: string, body) {
  const { status, text } = await owner.send(method, path, body, { 'idempotency-key': unique('key') });
  if (status < 400) throw new Error(`${path} was not refused: ${text}`);
}

/** One product is costed, counted and revalued. Another is received, and its cost corrected. */
async function plantProductCosts(trade) {
  await owner.create('/webhooks', {
    url: levelsReceiver.url,
    event_types: ['StockLevelChanged', 'StockLow'],
  });
  const product = await stockedProduct(owner, 0, { min_stock: 9 });
  await owner.create('/stock/in', movement(product, 10, { unit_cost: 5413.29 }));
  const count = await owner.create('/stock-counts', { lines: [{ product_id: product.id, counted_qty: 9 }] });
  await owner.create(`/stock-counts/${count.id}/post`);
  await owner.create(`/products/${product.id}/revalue`, { unit_cost: 4271.83, notes: 'Written down' });

  const received = await stockedProduct(owner, 0);
  const receipt = await owner.create('/receipts', {
    supplier_id: trade.supplier.id,
    receipt_date: DAY,
    lines: [{ product_id: received.id, qty_received: 10, unit_cost: 1, warehouse_id: trade.warehouse.id }],
  });
  await owner.create(`/receipts/${receipt.id}/generate-lots`);
  const costs = (unit_cost, amount) => ({
    lines: [{ receipt_line_id: receipt.lines[0].id, unit_cost }],
    charges: [{ description: 'Freight', amount }],
  });
  const correction = await owner.create(`/receipts/${receipt.id}/costs`, costs(3167.59, 2953.47));

  const tooLate = { transaction_date: '2999-01-01' };
  const stockIn = movement(product, 1, { unit_cost: 6841.13, ...tooLate });
  await refuse('POST', '/stock/in', stockIn);
  await refuse('POST', '/stock/batch', { movements: [{ type: 'in', ...stockIn }] });
  await refuse('POST', `/products/${product.id}/revalue`, { unit_cost: 6841.13, notes: 'Up', ...tooLate });
  await refuse('POST', `/receipts/${receipt.id}/costs`, { ...costs(6841.13, 6841.13), ...tooLate });
  return { products: product, history: product, 'stock-counts': count, 'cost-corrections': correction };
}

/** Gives the ids of the records that hold the values, by the path segment that takes them. */
async function plant() {
  const webhook = await owner.create('/webhooks', { url: receiver.url, event_types: ['SupplierCreated'] });
  const trade = await newTrade(owner, partyFields('zqsup'));
  const { supplier, customer } = trade;
  await owner.must('PUT', `/suppliers/${supplier.id}`, partyFields('zqsup2'));
  await owner.must('PUT', `/customers/${customer.id}`, { ...partyFields('zqcus'), address: 'zqroad 1' });
  const purchase = await trade.order(10, 8123.43);
  const receipt = await owner.create('/receipts', trade.receiptBody([{ qty: 10, cost: 7319.17 }]));
  const [lot] = (await owner.create(`/receipts/${receipt.id}/generate-lots`)).lots;
  const sale = await trade.sell(1, [lot, 1]);
  await trade.pick(sale, lot, 1);
  const sortAt = (unit_cost, qty) => ({
    ...trade.sortBody(lot, qty, []),
    results: [{ ...trade.goods(), qty_result: qty, unit_cost }],
  });
  const sort = await owner.create('/sorting-sessions', sortAt(6217.39, 1));
  const adjustment = await owner.create('/stock-adjustments', trade.adjustBody(lot, -1));
  const salesReturn = await owner.create('/sales-returns', trade.returnBody(sale, lot, 1));
  const purchaseReturn = await owner.create('/purchase-returns', {
    supplier_id: supplier.id,
    return_date: DAY,
    lines: [{ inventory_lot_id: lot.id, qty_returned: 1 }],
  });
  const label = await owner.create(`/lots/${lot.id}/print-label`, { format: 'zpl' });
  await owner.create(`/lots/${lot.id}/transfer`, { to_warehouse_id: trade.branch.id, qty: 1 });
  const loan = await owner.create('/loans', { asset_id: ids.asset_id, notes: 'zqloan asked' });
  await owner.create(`/loans/${loan.id}/approve`, { notes: 'zqloan approved' });
  await owner.create(`/loans/${loan.id}/start`);
  const profile = { email: 'zqusr@example.com', phone: 'zqusr-1', name: 'zqusr' };
  const { user } = await newMember(owner, 'staff', profile);
  await owner.must('PUT', `/users/${user.id}`, { phone: 'zqusr-2' });

  await refuse('POST', '/suppliers', { code: supplier.code, name: 'Again', ...partyFields('zqref') });
  await refuse('PUT', `/customers/${UNKNOWN_ID}`, partyFields('zqref'));
  await refuse('PUT', `/sales/${UNKNOWN_ID}`, { delivery_address: 'zqref' });
  await refuse('POST', '/loans', { asset_id: ids.asset_id, notes: 'zqref' });
  await refuse('POST', `/loans/${loan.id}/reject`, { notes: 'zqref' });
  await refuse('POST', '/users', userBody('user', { email: profile.email, phone: 'zqref' }));
  await refuse('POST', '/sorting-sessions', sortAt(9137.71, 99));
  await refuse('POST', '/receipts', {
    ...trade.receiptBody([{ qty: 1, cost: 9137.71 }]),
    supplier_id: UNKNOWN_ID,
  });
  await refuse('PUT', `/purchases/${UNKNOWN_ID}`, {
    lines: [{ ...trade.goods(), qty_ordered: 1, unit_price: 9137.71 }],
  });
  await receiver.wait(1);
  const records = {
    webhooks: webhook,
    suppliers: supplier,
    customers: customer,
    purchases: purchase,
    receipts: receipt,
    lots: lot,
    sales: sale,
    'sorting-sessions': sort,
    'stock-adjustments': adjustment,
    'sales-returns': salesReturn,
    'purchase-returns': purchaseReturn,
    labels: label,
    loans: loan,
    users: user,
    ...(await plantProductCosts(trade)),
  };
  const plantedIds = Object.fromEntries(Object.entries(records).map(([name, { id }]) => [name, id]));
  return { ...plantedIds, lookup: lot.lot_code, 'check-sku': 'any' };
}

Object.assign(ids, await plant());
const productLabel = await owner.create(`/products/${ids.products}/print-label`);
const assetLabel = await owner.create(`/assets/${ids.assets}/print-label`, { format: 'zpl' });
const entryIds = (await readAll(owner, '/audit-logs')).map(({ id }) => id);

const QUERIES = {
  '/reports/stock-movement': PERIOD,
  '/reports/traceability': `lot_id=${ids.lots}`,
  '/events': 'limit=1000',
  '/events/latest': 'limit=100',
  '/names': `id=${Object.values(ids).filter((id) => id.length === 36)}`,
};

/** The requests that cover one GET route, each with the permission that it needs. */
function requestsFor({ path, 'x-access': access }) {
  if (path === '/audit-logs/{id}') return entryIds.map((id) => ({ path: `/audit-logs/${id}`, access }));
  if (path === '/reports/export') {
    const formats = NEEDS_POPPLER.skip ? ['csv', 'xlsx'] : ['csv', 'xlsx', 'pdf'];
    return Object.entries(EXPORTED_REPORTS).flatMap(([type, report]) => {
      const filters = QUERIES[`/reports/${type === 'movement' ? 'stock-movement' : type}`] ?? '';
      // Everyone may export the assets, and all formats have the same rows.
      return (report.access === 'assets:read' ? ['csv'] : formats).map((format) => ({
        path: `${path}?type=${type}&format=${format}&${filters}`,
        access: report.access,
      }));
    });
  }
  const label = { assets: assetLabel, products: productLabel }[path.split('/')[1]];
  const own = label ? { ...ids, labels: label.id } : ids;
  const filled = path.replace(/([\w-]+)\/\{\w+\}/g, (_, kind) => `${kind}/${own[kind]}`);
  return [{ path: `${filled}?${QUERIES[path] ?? ''}`, access }];
}

async function textAt(reader, path: string) {
  const { status, headers, bytes, text, body } = await reader.get(path);
  // A route that is open for one's own records refuses those of others, and the log lacks their loans.
  const refusal = path.startsWith('/audit-logs/') ? 404 : 403;
  if (status !== 200 && status !== refusal) throw new Error(`${path} gave ${status}: ${text}`);
  const type = headers.get('content-type');
  if (type.includes('spreadsheet')) return JSON.stringify(await sheetsOf(bytes));
  if (type.includes('pdf') && !NEEDS_POPPLER.skip) return textOfPdf(bytes);
  return body?.pagination?.has_next ? JSON.stringify(await readAll(reader, path.replace(/\?$/, ''))) : text;
}

// The stream never ends, and has the events of `/events` under the same permission.
const requests = (await operationsAt(url))
  .filter(({ method, path }) => method === 'GET' && path !== '/events/stream')
  .flatMap(requestsFor);
const role = await owner.create('/roles', { name: 'single', permissions: [] });
const reader = await newMember(owner, 'single');

/** The kinds of planted value that the reader finds with these permissions, and a path that has each. */
async function findWith(permissions: string[]) {
  const { permissions: grants } = await owner.must('PUT', `/roles/${role.id}`, { permissions });
  const held = ['signed-in', ...grants.map(({ name }) => name)];
  // The scope OWN, which everyone has, opens only some of a permission's routes.
  const isOpen = ({ path, access }) =>
    permissions.includes(access) ||
    (held.includes(access) && !/^\/(reports|users\?|admin\/users\?|tenants\/.*members)/.test(path)) ||
    path.includes('type=assets');
  const pages = [];
  for (const { path } of requests.filter(isOpen)) pages.push({ path, text: await textAt(reader, path) });
  const finds = Object.entries(PLANTED).map(([kind, pattern]) => [
    kind,
    pages.find(({ text }) => pattern.test(text))?.path,
  ]);
  return Object.fromEntries(finds.filter(([, path]) => path));
}

await t.test('no planted value appears without its own permission, and each appears with it', async (t) => {
  for (const { name } of BUILT_IN_PERMISSIONS.filter(({ scopes }) => scopes.includes('TENANT'))) {
    const found = await findWith([name]);
    t.strictSame(Object.keys(found), FINDS[name] ?? [], name, { found });
  }
});

await t.test('the audit log shows, and its search finds, what a second permission opens', async (t) => {
  const searches = {
    cost: '7319.17',
    refused_cost: '9137.71',
    product_cost: '48719.61',
    revaluation: '4271.83',
    cost_correction: '2953.47',
    refused_product_cost: '6841.13',
    supplier: 'zqsup',
    customer: 'zqcus',
    delivery_address: 'zqroad',
    loan_note: 'zqloan',
    user: 'zqusr',
    refused_personal_data: 'zqref',
  };
  for (const [second, kinds] of Object.entries({
    'stock:read': [],
    'costs:read': ['cost', 'refused_cost', ...PRODUCT_COSTS],
    'suppliers:read': ['supplier'],
    'customers:read': ['customer', 'delivery_address'],
    'sales:read': ['delivery_address'],
    'loans:read': ['loan_note'],
    'users:read': ['user'],
  })) {
    await owner.must('PUT', `/roles/${role.id}`, { permissions: ['audit:read', second] });
    for (const path of ['/audit-logs?', '/reports/export?type=audit-logs&format=csv']) {
      const text = await textAt(reader, path);
      const shown = Object.keys(PLANTED).filter((kind) => PLANTED[kind].test(text));
      t.strictSame(shown, kinds, `${second} at ${path}`);
    }
    const found = [];
    for (const [kind, search] of Object.entries(searches)) {
      if ((await reader.read(`/audit-logs?search=${search}`)).pagination.total > 0) found.push(kind);
    }
    t.strictSame(found, kinds, `${second} by searching`);
  }
});

await t.test("a product's costs are shown with costs:read", async (t) => {
  const found = await findWith(['products:read', 'stock:read', 'purchases:read', 'costs:read']);
  t.strictSame(Object.keys(found), ['cost', 'product_cost', 'revaluation', 'cost_correction']);
});

await t.test('messages about stock levels carry no costs', async (t) => {
  const hasSent = (isWanted) => levelsReceiver.requests.some(({ body }) => isWanted(body));
  await until(
    () => hasSent(({ type }) => type === 'StockLow') && hasSent(({ data }) => data.on_hand === 9),
    'both kinds of message',
  );
  const text = levelsReceiver.requests.map(({ payload }) => payload).join();
  t.strictSame(
    Object.keys(PLANTED).filter((kind) => PLANTED[kind].test(text)),
    [],
  );
});

await t.test('a command, and its replay, answer with what the caller may read at that time', async (t) => {
  const edit = () => reader.put(`/suppliers/${ids.suppliers}`, {}, { 'idempotency-key': 'edit' });
  await owner.must('PUT', `/roles/${role.id}`, { permissions: ['suppliers:read', 'suppliers:write'] });
  t.equal((await edit()).body.bank_account_number, 'zqsup2-2');
  await owner.must('PUT', `/roles/${role.id}`, { permissions: ['suppliers:write', 'sales:write'] });
  const replay = await edit();
  t.strictSame(
    [replay.headers.get('idempotent-replayed'), PLANTED.supplier.test(replay.text)],
    ['true', false],
  );
  const sale = await reader.create('/sales', {
    customer_id: ids.customers,
    sales_date: DAY,
    lines: [
      { item_type_id: ids.item_type_id, item_grade_id: ids.item_grade_id, qty_sold: 1, selling_price: 1 },
    ],
  });
  t.equal(sale.delivery_address, null);
  t.equal((await (await newMember(owner, 'courier')).read(`/sales/${sale.id}`)).delivery_address, 'zqroad 1');
});
