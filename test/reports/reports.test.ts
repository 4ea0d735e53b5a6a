import { parse } from 'csv-parse/sync';
import ExcelJS from 'exceljs';
import t from 'tap';
import { DAY, movement, stockedProduct, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, testClock } from '../support/gudang.ts';
import { NEEDS_POPPLER, textOfPdf } from '../support/pdf.ts';
import { newMember, newTenant } from '../support/people.ts';
import { newTrade } from '../support/trade.ts';
import { until } from '../support/waiting.ts';

const clock = testClock();
clock.set('2026-05-20T03:00:00Z');
const { api: root } = await startGudang(t, { GUDANG_ACCESS_TOKEN_SECONDS: '31536000' }, clock);
const { owner: api } = await newTenant(root, { timezone: 'Asia/Jakarta' });
const on = (day) => ({ transaction_date: `2026-${day}` });
const report = (path) => api.read(`/reports/${path}`);
const pluck = (rows, fields) => rows.map((row) => fields.split(' ').map((field) => row[field]));
const exported = (query, who = api) => who.get(`/reports/export?${query}`);

// Boxes at 2.50: +100 in April, −30 and −4 in May. Glue at 10: +8, −7 in May.
const box = await stockedProduct(api, 0, { sku: 'BOX', name: '=2+3', category: '燕窝 A' });
const glue = await stockedProduct(api, 8, { sku: 'GLUE', name: 'Склад 2', category: 'Tools', price: 10 });
await api.create('/stock/in', movement(box, 100, on('04-30')));
await api.create('/stock/out', movement(box, 30, on('05-01')));
await api.create('/stock/adjustment', movement(box, -4, { reason: 'damage', notes: 'Crushed in transit' }));
await api.create('/stock/out', movement(glue, 7));

// The farm: 50 ordered at 10, 40 accepted on 1 May, sorted into 20 A and 16 B with 4 lost. The other: 20 of A at 20.
// Both As merge (40 worth 600), 2 are lost (30), 10 sell at 25 (cost 150); 2 are restocked and 1 is scrapped.
const trade = await newTrade(api);
const other = await api.create('/suppliers', { code: 'OTH', name: 'Other' });
const purchase = await trade.order(50);
const finalize = async (body) =>
  (await api.create(`/receipts/${(await api.create('/receipts', body)).id}/generate-lots`)).lots[0];
const ordered = { qty: 50, qty_rejected: 10, item_grade_id: null, purchase_line_id: purchase.lines[0].id };
const raw = await finalize({ ...trade.receiptBody([ordered], '2026-05-01'), purchase_id: purchase.id });
const graded = await finalize({ ...trade.receiptBody([{ qty: 20, cost: 20 }]), supplier_id: other.id });
const sort = await api.create('/sorting-sessions', trade.sortBody(raw, 40, [20, 16], 4));
const merged = await api.create('/lots/merge', { lot_ids: [sort.results[0].lot_id, graded.id] });
await api.create('/stock-adjustments', trade.adjustBody(merged, -2, 'DAMAGE'));
const sale = await trade.draft(10, 25);
await trade.allocate(sale, [merged, 10]);
await trade.pick(sale, merged, 10);
for (const [qty, resolution] of [
  [2, 'RESTOCK'],
  [1, 'SCRAP'],
]) {
  await api.create('/sales-returns', {
    ...trade.returnBody(sale, merged, qty, resolution),
    return_date: '2026-05-20',
  });
}

t.test('the product reports and the dashboard agree with the scenario and with each other', async (t) => {
  const stock = await report('stock');
  t.strictSame(pluck(stock.data, 'sku current_stock value status'), [
    ['BOX', 66, 165, 'available'],
    ['GLUE', 1, 10, 'low-stock'],
  ]);
  hasFields(t, stock.summary, { total_products: 2, total_quantity: 67, total_value: 175 });
  hasFields(t, await report('stock?limit=1&page=2'), {
    summary: stock.summary,
    data: [{ sku: 'GLUE' }],
    pagination: { total: 2 },
  });
  hasFields(t, await report('inventory-value?category=tools'), {
    total_value: 10,
    by_category: [{ quantity: 1 }],
    by_product: [{ sku: 'GLUE' }],
  });
  const may = await report('stock-movement?start_date=2026-05-01&end_date=2026-05-31');
  t.strictSame(may.summary, {
    ...{
      opening_stock: 100,
      total_in: 8,
      total_out: 37,
      total_adjustment: -4,
      net_change: -33,
      closing_stock: 67,
    },
    ...{ opening_value: 250, in_value: 80, out_value: 145, adjustment_value: -10, closing_value: 175 },
  });
  t.strictSame(pluck(may.by_date, 'date in out adjustment'), [
    ['2026-05-01', 0, 30, 0],
    [DAY, 8, 7, -4],
  ]);
  hasFields(t, (await report('stock?as_of=2026-04-30')).summary, {
    total_products: 1,
    total_quantity: 100,
    total_value: 250,
  });
  t.equal((await report('stock-movement?start_date=2026-04-30&end_date=2026-04-30')).summary.total_in, 100);
  hasFields(t, await api.read('/dashboard/summary'), {
    total_stock_value: 175,
    low_stock_count: 1,
    stock_alerts: [{ sku: 'GLUE' }],
    recent_activities: { length: 10 },
  });
});

t.test('the lot reports agree with the scenario and with each other', async (t) => {
  hasFields(t, (await report('stock-summary?start_date=2026-05-02')).summary, {
    ...{ total_opening_qty: 40, total_in_qty: 98, total_out_qty: 92, total_qty_on_hand: 46 },
    ...{ total_opening_value: 400, total_in_value: 1390, total_out_value: 1180, total_value: 610 },
  });
  t.strictSame(
    pluck((await report('stock-summary')).data, 'item_type grade warehouse unit'),
    ['A', 'B', null].map((grade) => ['Nest', grade, 'Main', trade.unit.code]),
  );
  t.strictSame(pluck((await report('stock-lots')).data, 'grade qty_on_hand value').sort(), [
    ['A', 30, 450],
    ['B', 16, 160],
  ]);
  t.strictSame(pluck((await report('stock-lots?as_of=2026-05-01')).data, 'lot_id qty_on_hand status'), [
    [raw.id, 40, null],
  ]);
  t.strictSame(pluck((await report('purchases')).data, 'qty_ordered qty_accepted qty_rejected amount'), [
    [50, 40, 10, 500],
  ]);
  t.strictSame(pluck((await report('sales')).data, 'qty_picked qty_returned amount revenue'), [
    [10, 3, 250, 175],
  ]);
  t.strictSame((await report('margins')).summary, {
    count: 1,
    total_qty: 7,
    total_revenue: 175,
    total_cost: 120,
    total_margin: 55,
    margin_percent: 31.43,
  });
  t.strictSame(pluck((await report('shrinkage')).data, 'cause qty value'), [
    ['SORTING', 4, 40],
    ['DAMAGE', 2, 30],
  ]);
  const { data: quality } = await report('supplier-quality');
  t.strictSame(pluck(quality, 'supplier rejection_percent shrinkage_qty shrinkage_value shrinkage_percent'), [
    ['Farm', 20, 5, 55, 12.5],
    ['Other', 0, 1, 15, 5],
  ]);
  t.strictSame(pluck(quality[0].yield_by_grade, 'grade qty percent'), [
    ['A', 20, 50],
    ['B', 16, 40],
  ]);
  t.strictSame(
    pluck((await report(`traceability?sales_id=${sale.id}`)).data, 'supplier origin_lot_id qty_picked'),
    [
      ['Farm', raw.id, 10],
      ['Other', graded.id, 10],
    ],
  );
  hasFields(t, (await report(`traceability?lot_id=${graded.id}`)).summary, { lots: 2, customers: 1 });
  t.equal(verdict(await root.get(`/reports/traceability?sales_id=${sale.id}`)), '404 NOT_FOUND');
});

t.test('every export opens, with text as text and numbers as numbers', async (t) => {
  const types =
    'stock movement inventory-value stock-summary stock-lots purchases sales margins shrinkage supplier-quality loans products assets audit-logs';
  for (const type of [...types.split(' '), `traceability&sales_id=${sale.id}`]) {
    const records = parse((await exported(`type=${type}&format=csv`)).bytes, { bom: true });
    const book = await new ExcelJS.Workbook().xlsx.load((await exported(`type=${type}&format=xlsx`)).bytes);
    t.equal(book.worksheets[0].rowCount, records.length, type);
    t.match((await exported(`type=${type}&format=pdf`)).text, /^%PDF.*%%EOF\s*$/s, type);
  }
  const query = 'type=movement&movement_type=adjustment';
  hasFields(t, parse((await exported(`${query}&format=csv`)).bytes, { bom: true, columns: true }), [
    { name: "'=2+3", adjustment: '-4' },
  ]);
  const row = (
    await new ExcelJS.Workbook().xlsx.load((await exported(`${query}&format=xlsx`)).bytes)
  ).worksheets[0].getRow(2);
  t.strictSame([row.getCell(4).value, row.getCell(10).value], ['=2+3', -4]);
  const admin = await newMember(api, 'admin');
  t.equal(verdict(await exported('type=audit-logs&format=csv', admin)), '403 FORBIDDEN');
  t.equal(
    verdict(await exported('type=margins&format=csv', await newMember(api, 'courier'))),
    '403 FORBIDDEN',
  );
  t.equal(verdict(await exported('type=stock&format=csv&supplier_id=1')), '422 VALIDATION_ERROR');
});

t.test('a past revision gives the same answer after backdated entries and price changes', async (t) => {
  const revision = (await api.get('/reports/stock')).headers.get('gudang-revision');
  const paths = [
    'stock?',
    'inventory-value?as_of=2026-05-15&',
    'stock-summary?',
    'stock-lots?',
    'stock-movement?start_date=2026-05-01&end_date=2026-05-31&',
  ];
  const then = () =>
    Promise.all(
      paths.map((path) =>
        report(`${path}as_of_revision=${revision}`).then(({ report_date: _, ...rest }) => rest),
      ),
    );
  const before = await then();
  clock.set('2026-05-25T03:00:00Z');
  await api.create('/stock/in', movement(box, 4, on('05-02')));
  for (const price of [3, 4]) await api.must('PUT', `/products/${box.id}`, { price, category: 'Moved' });
  await stockedProduct(api, 5);
  await trade.receive({ qty: 1, date: '2026-05-02' });
  t.strictSame(await then(), before);
  t.strictSame(pluck((await report('stock?as_of=2026-05-24&limit=1')).data, 'current_stock price category'), [
    [70, 2.5, '燕窝 A'],
  ]);
  t.equal(verdict(await api.get('/reports/stock?as_of_revision=999999')), '422 VALIDATION_ERROR');
});

t.test("May's loans are those that began in May in the tenant's zone, returned or not", async (t) => {
  const { id: category_id } = await api.create('/asset-categories', { name: 'Tools' });
  for (const [n, time] of ['05-26T01:00', '05-27T01:00', '05-31T16:00', '05-31T18:00'].entries()) {
    clock.set(`2026-${time}:00Z`);
    const asset = await api.create('/assets', {
      asset_code: `A${n}`,
      name: 'Drill',
      serial_number: `S${n}`,
      category_id,
    });
    const { id } = await api.create('/loans', { asset_id: asset.id });
    for (const action of ['approve', 'start', ...(n < 2 ? ['return'] : [])])
      await api.create(`/loans/${id}/${action}`);
  }
  t.strictSame((await report('loans?start_date=2026-05-01&end_date=2026-05-31')).summary, {
    count: 3,
    started: 3,
    returned: 2,
    overdue: 0,
  });
});

t.test(
  'a PDF has its title, period, heads on every page, totals, page numbers and any script',
  NEEDS_POPPLER,
  async (t) => {
    await api.create('/stock/batch', { movements: Array(100).fill({ type: 'in', ...movement(glue, 1000) }) });
    const text = textOfPdf(
      (await exported('type=movement&format=pdf&start_date=2026-05-01&end_date=2026-05-24')).bytes,
    );
    const pages = text.split('\f').slice(0, -1);
    t.ok(pages.length > 2);
    for (const [index, page] of pages.entries())
      t.match(page, new RegExp(`SKU.*Page ${index + 1} of ${pages.length}`, 's'));
    for (const words of [
      'Stock movements',
      '2026-05-01 to 2026-05-24',
      '燕窝 A',
      'Склад 2',
      /Total\s+100,017\s+37\s+-4/,
    ])
      t.match(text, words);
  },
);

t.test('an export that its client abandons gives its place back', async (t) => {
  for (let n = 0; n < 5; n++) {
    const begin = async () => {
      const response = await fetch(`${api.url}/api/v1/reports/export?type=audit-logs&format=pdf`, {
        headers: { authorization: `Bearer ${api.token}` },
      });
      await response.body.cancel();
      return response.status !== 503 && response.status;
    };
    t.equal(await until(begin), 200);
  }
});
