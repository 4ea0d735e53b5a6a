import t from 'tap';
import { movement, PASSWORD, signIn, stockedProduct, unique } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, testClock } from '../support/gudang.ts';
import { NEEDS_POPPLER, textOfPdf } from '../support/pdf.ts';
import { newTrade } from '../support/trade.ts';
import { releasedEntries } from './released-entries.ts';

const NOW = '2026-05-20T12:00:00.000Z';
const clock = testClock();
clock.set(NOW);
const {
  api: root,
  store,
  database,
} = await startGudang(t, { GUDANG_ACCESS_TOKEN_SECONDS: '31536000' }, clock);
t.beforeEach(() => clock.set(NOW));

const may = (day: number) => `2026-05-${String(day).padStart(2, '0')}`;
const pluck = (rows, fields: string) => rows.map((row) => fields.split(' ').map((field) => row[field]));

async function newBooks(fields = {}) {
  const tenant = await root.create('/tenants', { name: 'A tenant', slug: unique('t-'), ...fields });
  const api = await signIn(root.url, 'superadmin', PASSWORD, tenant.slug);
  return {
    tenant,
    api,
    report: (path: string) => api.read(`/reports/${path}`),
    edit: (path: string, body) => api.must('PUT', path, body),
    revision: async () => (await api.get('/reports/stock')).headers.get('gudang-revision'),
  };
}

/** Ten in Main on 1 May, ready for entries of release 0.1.0. */
async function releasedLot() {
  const books = await newBooks();
  const trade = await newTrade(books.api);
  const [lot] = await trade.receive({ qty: 10, date: may(1) });

  /** Where the lot was at the end of a day, by stock-summary. The other reports and the view must say the same. */
  async function whereOn(t, day: string, revision?: number) {
    const query = `as_of=${day}${revision ? `&as_of_revision=${revision}` : ''}`;
    const { data } = await books.report(`stock-summary?start_date=${day}&${query}`);
    const held = data.filter((row) => row.qty_on_hand !== 0 || row.value !== 0);
    const balances = pluck(held, 'warehouse qty_on_hand value');
    const flows = data.map((row) => row.opening_qty + row.in_qty - row.out_qty);
    t.strictSame(flows, pluck(data, 'qty_on_hand').flat());
    t.strictSame(
      pluck((await books.report(`stock-lots?${query}`)).data, 'warehouse qty_on_hand value'),
      balances,
    );
    if (!revision) {
      const { rows } = await database.pool.query(
        `SELECT warehouse, sum(qty_change)::int AS qty, sum(value_change)::int AS value
         FROM analytics.lot_movements
         WHERE lot_id = $1 AND transaction_date <= $2
         GROUP BY 1
         HAVING sum(qty_change) <> 0 OR sum(value_change) <> 0`,
        [lot.id, day],
      );
      t.strictSame(pluck(rows, 'warehouse qty value'), balances);
    }
    return pluck(held, 'warehouse qty_on_hand').flat().join(' ');
  }

  const whereOnEach = (t, days: number[]) => Promise.all(days.map((day) => whereOn(t, may(day))));
  return { ...books, trade, whereOn, whereOnEach, old: releasedEntries(store, books.tenant.id, lot) };
}

t.test('a released loss dated before a whole transfer is booked where the lot was', async (t) => {
  const { trade, old, report, whereOn, whereOnEach } = await releasedLot();
  const moved = await old.transfer(may(10), trade.branch);
  await old.adjust(may(5), -3);
  t.strictSame(await whereOnEach(t, [4, 7, 10]), ['Main 10', 'Main 7', 'Branch 7']);
  t.equal(await whereOn(t, may(10), moved), 'Branch 10');
  t.strictSame(pluck((await report('stock-summary')).data, 'warehouse in_qty out_qty'), [
    ['Branch', 7, 0],
    ['Main', 10, 10],
  ]);
  t.equal((await report(`shrinkage?warehouse_id=${trade.warehouse.id}`)).summary.total_qty, 3);
  t.equal((await report(`shrinkage?warehouse_id=${trade.branch.id}`)).summary.total_qty, 0);
});

t.test('a released whole transfer dated before earlier entries carries what the lot then held', async (t) => {
  const { trade, old, whereOn, whereOnEach } = await releasedLot();
  const lost = await old.adjust(may(12), -4);
  await old.transfer(may(6), trade.branch);
  t.strictSame(await whereOnEach(t, [5, 6, 12]), ['Main 10', 'Branch 10', 'Branch 6']);
  t.equal(await whereOn(t, may(12), lost), 'Main 6');
});

t.test('released transfers dated before the receipt or before one another keep their order', async (t) => {
  const { api, trade, old, whereOn, whereOnEach } = await releasedLot();
  const depot = await api.create('/warehouses', { code: 'D', name: 'Depot' });
  await old.transfer('2026-04-20', trade.branch);
  await old.transfer(may(10), trade.warehouse);
  await old.transfer(may(5), depot);
  await old.adjust('2026-04-25', -1);
  await old.adjust(may(11), 1);
  await old.reverseTransfer(may(12));
  t.equal(await whereOn(t, '2026-04-24'), '');
  t.strictSame(await whereOnEach(t, [1, 7, 10, 11, 12]), [
    'Branch 9',
    'Branch 9',
    'Depot 9',
    'Depot 10',
    'Main 10',
  ]);

  const { eventList } = (await api.read('/epcis/events')).epcisBody;
  const days = eventList.slice(0, 5).map(({ eventTime }) => eventTime.slice(0, 10));
  t.strictSame(days, [1, 1, 10, 10, 10].map(may), 'and no EPCIS event is before its cause');
});

t.test('stock-summary nets a reversal, on the day of the reversal', async (t) => {
  const { api, report } = await newBooks();
  const trade = await newTrade(api);
  const [mistake] = await trade.receive({ qty: 1000, date: may(1) });
  await api.create('/periods/close', { through: may(5) });
  await api.create(`/lot-movements/${mistake.id}/reverse`);
  await trade.receive({ qty: 100 });
  const flows = async (query) =>
    pluck(
      (await report(`stock-summary?${query}`)).data,
      'opening_qty in_qty out_qty qty_on_hand in_value out_value',
    );
  t.strictSame(await flows(''), [[0, 100, 0, 100, 1000, 0]]);
  t.strictSame(await flows(`end_date=${may(5)}`), [[0, 1000, 0, 1000, 10_000, 0]]);
  t.strictSame(await flows(`start_date=${may(6)}`), [[1000, -900, 0, 100, -9000, 0]]);
});

t.test('nothing done to products after a close alters a closed day, until it is reopened', async (t) => {
  const { api, report, edit, revision } = await newBooks();
  const product = await stockedProduct(api, 100, { price: 10 });
  const empty = await stockedProduct(api, 0);
  await api.create('/periods/close', { through: may(20) });
  const paths = [
    `stock?as_of=${may(20)}`,
    `inventory-value?as_of=${may(20)}`,
    `stock-movement?start_date=${may(1)}&end_date=${may(20)}`,
  ];
  const closed = await Promise.all(paths.map(report));
  await edit(`/products/${product.id}`, { price: 99, name: 'Renamed', category: 'Moved', min_stock: 500 });
  await api.must('DELETE', `/products/${empty.id}`);
  await stockedProduct(api, 0);
  await edit('/settings', { timezone: 'Pacific/Kiritimati' });
  await api.create('/periods/close', { through: may(21) });
  await api.create('/periods/reopen', { through: may(20) });
  t.strictSame(await Promise.all(paths.map(report)), closed);

  const value = async (query = '') => (await report(`inventory-value?as_of=${may(20)}${query}`)).total_value;
  t.equal(await value(), 1000);
  const whileClosed = await revision();
  await api.create('/periods/reopen', {});
  t.equal(await value(), 9900);
  t.equal(await value(`&as_of_revision=${whileClosed}`), 1000);
  await api.create('/periods/close', { through: may(20) });
  t.equal(await value(), 9900, 'a second close fixes what the day then shows');
});

t.test('a change of zone moves no edit to another day, and alters no pinned report', async (t) => {
  const { api, report, edit, revision } = await newBooks({ timezone: 'Pacific/Kiritimati' });
  const product = await stockedProduct(api, 10, { price: 10 });
  // It is already the 21st at UTC+14, and still the 20th at UTC−11.
  await edit(`/products/${product.id}`, { price: 99, name: 'Renamed' });
  const pinned = `&as_of_revision=${await revision()}`;
  await edit('/settings', { timezone: 'Pacific/Pago_Pago' });
  const on = async (day, query = '') =>
    pluck((await report(`stock?as_of=${may(day)}${query}`)).data, 'name value');
  t.strictSame(await on(20, pinned), [['Hex bolt', 100]]);
  t.strictSame(await on(20), [['Hex bolt', 100]]);
  await edit(`/products/${product.id}`, { price: 12 });
  t.strictSame(await on(20), [['Hex bolt', 120]]);
  t.strictSame(await on(21), [['Renamed', 120]]);
});

t.test('a pinned report and its PDF keep their names, dates and heading', NEEDS_POPPLER, async (t) => {
  const { api, tenant, report, edit, revision } = await newBooks();
  const trade = await newTrade(api);
  await trade.receive({ qty: 5 });
  const product = await stockedProduct(api, 3);
  const pinned = `as_of_revision=${await revision()}`;
  const everything = async () => [
    await Promise.all(['stock', 'stock-summary', 'stock-lots'].map((name) => report(`${name}?${pinned}`))),
    textOfPdf((await api.get(`/reports/export?type=stock-lots&format=pdf&${pinned}`)).bytes),
  ];
  const before = await everything();
  clock.set('2026-05-25T12:00:00Z');
  const renamed = {
    suppliers: trade.supplier,
    warehouses: trade.warehouse,
    'item-types': trade.type,
    'item-grades': trade.grades[0],
    tenants: tenant,
  };
  for (const [path, { id }] of Object.entries(renamed)) await edit(`/${path}/${id}`, { name: 'Renamed' });
  await edit(`/units/${trade.unit.id}`, { code: trade.unit.code.toUpperCase() });
  await edit('/settings', { timezone: 'Asia/Jakarta', currency: 'USD' });
  await api.create('/stock/in', movement(product, 1));
  t.strictSame(await everything(), before);
  t.strictSame(pluck((await report('stock-lots')).data, 'supplier warehouse'), [['Renamed', 'Renamed']]);
});

t.test('a corrected expiry date leaves closed and pinned lots as they were', async (t) => {
  const { api, report, revision } = await newBooks();
  const trade = await newTrade(api);
  const [lot] = await trade.receive({ qty: 5 });
  const correct = (expiry_date) =>
    api.create(`/lots/${lot.id}/correct`, { expiry_date, notes: 'Mistyped on receipt' });
  const pinned = await revision();
  await correct('2027-01-01');
  await api.create('/periods/close', { through: may(15) });
  await correct('2028-01-01');
  const expiry = async (query) => (await report(`stock-lots?${query}`)).data[0].expiry_date;
  t.strictSame(
    await Promise.all([`as_of_revision=${pinned}`, `as_of=${may(15)}`, `as_of=${may(16)}`].map(expiry)),
    [null, '2027-01-01', '2028-01-01'],
  );
});

t.test('suppliers and customers appear under their present names', async (t) => {
  const { api, tenant, report, edit } = await newBooks();
  const trade = await newTrade(api);
  const purchase = await trade.order(5);
  const [lot] = await trade.receive({ qty: 5 });
  const sale = await trade.sell(2, [lot, 2]);
  await trade.pick(sale, lot, 2);
  await edit(`/suppliers/${trade.supplier.id}`, { name: 'Orchard' });
  await edit(`/customers/${trade.customer.id}`, { name: 'Shop' });
  await trade.order(1);
  const other = await api.create('/customers', { code: 'M', name: 'Market' });
  await api.create('/sales', {
    customer_id: other.id,
    sales_date: may(10),
    lines: [{ ...trade.goods(), qty_sold: 1, selling_price: 1 }],
  });

  const names = async (path, fields) => pluck((await api.read(path)).data, fields).flat();
  t.strictSame(await names('/reports/purchases', 'supplier'), ['Orchard', 'Orchard']);
  t.strictSame(await names('/reports/margins', 'customer'), ['Shop']);
  hasFields(t, await report(`traceability?lot_id=${lot.id}`), {
    data: [{ supplier: 'Orchard', customer: 'Shop' }],
  });
  hasFields(t, await api.read(`/lots/${lot.id}/trace`), {
    receipts: [{ supplier_name: 'Orchard' }],
    sales: [{ customer_name: 'Shop' }],
  });
  hasFields(t, await api.read(`/lots/${lot.id}/recall`), {
    customers: [{ sales: [{ customer_name: 'Shop' }] }],
  });
  t.equal((await api.read(`/purchases/${purchase.id}`)).supplier_name, 'Orchard');
  t.strictSame(await names('/receipts?search=orchard', 'supplier_name'), ['Orchard']);
  t.strictSame(await names('/purchases?search=farm', 'supplier_name'), []);
  t.strictSame(await names('/sales?sort=customer_name', 'customer_name'), ['Market', 'Shop']);
  const { rows } = await database.pool.query(
    `SELECT supplier AS name FROM analytics.purchases WHERE tenant_id = $1
     UNION SELECT customer FROM analytics.sales WHERE tenant_id = $1
     ORDER BY 1`,
    [tenant.id],
  );
  t.strictSame(pluck(rows, 'name').flat(), ['Market', 'Orchard', 'Shop']);
});

t.test('a product that a backdated stock-out left below zero was out of stock on that day', async (t) => {
  const { api, report } = await newBooks();
  const product = await stockedProduct(api, 0);
  await api.create('/stock/in', { ...movement(product, 10), transaction_date: may(10) });
  await api.create('/stock/out', { ...movement(product, 3), transaction_date: may(5) });
  const { data } = await report(`stock?as_of=${may(7)}&status=out-of-stock`);
  t.strictSame(pluck(data, 'current_stock status'), [[-3, 'out-of-stock']]);
});
