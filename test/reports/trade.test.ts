import { parse } from 'csv-parse/sync';
import t from 'tap';
import { movement, stockedProduct } from '../support/api.ts';
import { startGudang, testClock } from '../support/gudang.ts';
import { NEEDS_POPPLER, textOfPdf } from '../support/pdf.ts';
import { newTenant } from '../support/people.ts';
import { newTrade } from '../support/trade.ts';

const clock = testClock();
clock.set('2026-07-20T03:00:00Z');
const { api: root } = await startGudang(t, { GUDANG_ACCESS_TOKEN_SECONDS: '31536000' }, clock);
const { owner: api } = await newTenant(root);
const report = (path) => api.read(`/reports/${path}`);
const pluck = (rows, fields) => rows.map((row) => fields.split(' ').map((field) => row[field]));
const rowsOf = async (path, fields) => pluck((await report(path)).data, fields);
const MAY = 'start_date=2026-05-01&end_date=2026-05-31';
const JUNE = 'start_date=2026-06-01&end_date=2026-06-30';
const JULY = 'start_date=2026-07-01&end_date=2026-07-31';

// In May, 100 kg at 10 and 50 boxes at 4 come. 10 kg are lost, 20 kg and 10 boxes are sold, and 5 boxes just go out.
// Tape, which has no cost, is sold too. In June, freight adds a fifth to everything. In July, goods go back both ways.
const trade = await newTrade(api);
const kg = trade.unit.code;
const product = (sku, unit) => stockedProduct(api, 0, { sku, unit, category: 'Packing' });
const [box, tape] = [await product('BOX', 'box'), await product('TAPE', 'roll')];
await api.create('/stock/in', movement(tape, 9, { transaction_date: '2026-05-01' }));
const purchase = await api.create('/purchases', {
  supplier_id: trade.supplier.id,
  purchase_date: '2026-05-01',
  lines: [
    { ...trade.goods(), qty_ordered: 100, unit_price: 10 },
    { sku: 'BOX', qty_ordered: 60, unit_price: 4 },
  ],
});
await api.create(`/purchases/${purchase.id}/submit`);
const body = trade.receiptBody([{ qty: 100, purchase_line_id: purchase.lines[0].id }], '2026-05-02');
const boxes = {
  purchase_line_id: purchase.lines[1].id,
  sku: 'BOX',
  qty_received: 60,
  qty_rejected: 10,
  unit_cost: 4,
};
const receipt = await api.create('/receipts', {
  ...body,
  purchase_id: purchase.id,
  lines: [...body.lines, boxes],
});
const [lot] = (await api.create(`/receipts/${receipt.id}/generate-lots`)).lots;
await api.create('/stock-adjustments', {
  ...trade.adjustBody(lot, -10, 'DAMAGE'),
  adjustment_date: '2026-05-03',
});
const sale = await api.create('/sales', {
  customer_id: trade.customer.id,
  sales_date: '2026-05-04',
  lines: [
    { ...trade.goods(), qty_sold: 21, selling_price: 20 },
    { sku: 'BOX', qty_sold: 10, selling_price: 6 },
    { sku: 'TAPE', qty_sold: 2, selling_price: 5 },
  ],
});
await api.create(`/sales/${sale.id}/auto-allocate`, {});
const pick = (picking_date, ...quantities) =>
  api.create(`/sales/${sale.id}/confirm-picking`, {
    picking_date,
    lines: quantities.map((qty_picked, index) => ({ sales_line_id: sale.lines[index].id, qty_picked })),
  });
await pick('2026-05-05', 15, 10, 2);
await pick('2026-05-06', 5);
await api.create('/stock/out', movement(box, 5, { transaction_date: '2026-05-07' }));

const revision = (await api.get('/reports/margins')).headers.get('gudang-revision');
const readAll = (paths) => Promise.all(paths.map(report));
const OF_MAY = [
  ...['margins', 'purchases', 'shrinkage', 'stock-summary', 'supplier-quality'].map(
    (name) => `${name}?${MAY}`,
  ),
  `margins?basis=posting&${MAY}`,
  'stock-lots?as_of=2026-05-31',
];
const PINNED = ['margins?', 'margins?basis=posting&', 'stock-lots?'].map(
  (path) => `${path}as_of_revision=${revision}`,
);
const [mayBefore, pinnedBefore] = [await readAll(OF_MAY), await readAll(PINNED)];
await api.create(`/receipts/${receipt.id}/costs`, {
  charges: [{ description: 'Freight', amount: 240, spread_by: 'value' }],
  transaction_date: '2026-06-10',
});
const mayAfter = await readAll(OF_MAY);
await api.create('/sales-returns', { ...trade.returnBody(sale, lot, 5), return_date: '2026-07-01' });
await api.create('/purchase-returns', {
  supplier_id: trade.supplier.id,
  return_date: '2026-07-02',
  lines: [
    { inventory_lot_id: lot.id, qty_returned: 3 },
    { purchase_line_id: purchase.lines[1].id, qty_returned: 5 },
  ],
});

t.test('a late cost changes no earlier period, and nothing changes a pinned report', async (t) => {
  t.strictSame(mayAfter, mayBefore);
  const lines = sale.lines.map(({ id }) => ({ id }));
  await api.must('PUT', `/sales/${sale.id}`, { lines: lines.toReversed() });
  t.strictSame(await readAll(PINNED), pinnedBefore);
  await api.must('PUT', `/sales/${sale.id}`, { lines });
  t.strictSame(await rowsOf('stock-lots?as_of=2026-06-10', 'unit_cost value'), [[12, 840]]);
  t.strictSame(await rowsOf(`shrinkage?${JUNE}`, 'date cause qty value'), [
    ['2026-06-10', 'COST_CORRECTION', 0, 20],
  ]);
});

t.test("margins by the sale's date have the corrections up to the period's end", async (t) => {
  t.strictSame(await rowsOf('margins', 'sku unit qty revenue cost margin'), [
    [null, kg, 15, 300, 180, 120],
    ['BOX', 'box', 10, 60, 40, 20],
    ['TAPE', 'roll', 2, 10, null, null],
  ]);
  t.equal((await report('margins')).summary.margin_percent, 38.89);
  t.strictSame(await rowsOf(`margins?${MAY}`, 'cost'), [[150], [40], [null]]);
});

t.test('margins by posting date have each cost of sales in its own period', async (t) => {
  const posted = (period) => rowsOf(`margins?basis=posting&${period}`, 'source unit qty revenue cost');
  t.strictSame(await posted(MAY), [
    ['sale', kg, 20, 400, 200],
    ['sale', 'box', 10, 60, 40],
    ['sale', 'roll', 2, 10, null],
    ['stock_out', 'box', 5, 0, 20],
  ]);
  t.strictSame(await posted(JUNE), [
    ['sale', kg, 0, 0, 40],
    ['cost_correction', 'box', 0, 0, 12],
  ]);
  t.strictSame(await posted(JULY), [['sale', kg, -5, -100, -60]]);
});

t.test('purchases show what came, what it cost and what went back', async (t) => {
  t.strictSame(
    await rowsOf('purchases', 'sku amount qty_received received_value qty_returned returned_value'),
    [
      [null, 1000, 100, 1200, 3, 36],
      ['BOX', 240, 60, 240, 5, 24],
    ],
  );
});

t.test('a product is found by its SKU, and adds columns only where it appears', async (t) => {
  t.strictSame(await rowsOf('sales?sku=box', 'product_id unit qty_picked'), [[box.id, 'box', 10]]);
  const lastColumn = async (filter) =>
    parse((await api.get(`/reports/export?type=sales&format=csv&${filter}`)).bytes)[0].at(-1);
  t.strictSame(
    [await lastColumn('sku=BOX'), await lastColumn(`item_type_id=${trade.type.id}`)],
    ['sku', 'revenue'],
  );
  t.strictSame(await rowsOf(`traceability?sales_id=${sale.id}`, 'lot_id qty_picked'), [[lot.id, 20]]);
});

t.test('a total of different units has a breakdown beside it', async (t) => {
  const quality = await report('supplier-quality');
  const figures = 'qty_received rejection_percent qty_returned shrinkage_value shrinkage_percent';
  t.strictSame(pluck(quality.data, figures), [[160, 6.25, 8, 120, 10]]);
  t.strictSame(pluck(quality.data[0].by_unit, `unit ${figures}`), [
    [kg, 100, 0, 3, 120, 10],
    ['box', 60, 16.67, 5, 0, null],
  ]);
  const [stock, moved] = [await report('stock'), await report(`stock-movement?${MAY}`)];
  const day = moved.by_date.find(({ date }) => date === '2026-05-05');
  for (const [total, field, expected] of [
    [quality.summary, 'total_qty_received', { [kg]: 100, box: 60 }],
    [(await report('sales')).summary, 'total_qty_picked', { [kg]: 20, box: 10, roll: 2 }],
    [await api.read('/dashboard/summary'), 'total_stock_quantity', { box: 30, roll: 7 }],
    [await report('inventory-value'), 'total_quantity', { box: 30, roll: 7 }],
    [stock.summary.by_category[0], 'quantity', { box: 30, roll: 7 }],
    [moved.summary, 'closing_stock', { box: 35, roll: 7 }],
    [moved.by_category[0], 'in', { box: 50, roll: 9 }],
    [day, 'out', { box: 10, roll: 2 }],
  ]) {
    t.strictSame(Object.fromEntries(pluck(total.by_unit, `unit ${field}`)), expected, field);
  }
  t.equal((await report('sales?sku=BOX')).summary.by_unit, undefined);
});

t.test('a PDF has a total for each unit', NEEDS_POPPLER, async (t) => {
  const { bytes } = await api.get(`/reports/export?type=stock-movement&format=pdf&${MAY}`);
  t.match(await textOfPdf(bytes), /In box\s+50\s+15\s+0\s+In roll\s+9\s+2\s+0/);
});
