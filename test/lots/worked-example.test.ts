import t from 'tap';
import { readBarcodes } from '../printing/read-barcodes.ts';
import { readAll, signIn, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { newMember } from '../support/people.ts';
import { runGudang, spawnGudang } from '../support/process.ts';
import { newTrade } from '../support/trade.ts';
import { until } from '../support/waiting.ts';

const { api, url, env } = await startGudang(t);
const trade = await newTrade(api, { code: 'SPA' });
const { supplier, customer, type, unit, warehouse, location, goods } = trade;
const pluck = (rows, ...fields) => rows.map((row) => fields.map((field) => row[field]));

const purchase = await api.create('/purchases', {
  supplier_id: supplier.id,
  purchase_date: '2026-04-28',
  supplier_invoice_no: 'INV-1',
  lines: [
    { ...goods(), qty_ordered: 50, unit_id: unit.id, unit_price: 18_000_000, classification_status: 'FINAL' },
    {
      item_type_id: type.id,
      item_grade_id: null,
      qty_ordered: 40,
      unit_id: unit.id,
      unit_price: 17_500_000,
      classification_status: 'PROVISIONAL',
    },
  ],
});
await api.create(`/purchases/${purchase.id}/submit`);
const receipt = await api.create('/receipts', {
  purchase_id: purchase.id,
  supplier_id: supplier.id,
  receipt_date: '2026-04-28',
  lines: purchase.lines.map(({ id, item_type_id, item_grade_id, qty_ordered: qty, unit_price }) => ({
    ...{
      purchase_line_id: id,
      item_type_id,
      item_grade_id,
      qty_received: qty,
      qty_accepted: qty,
      qty_rejected: 0,
    },
    ...{
      unit_id: unit.id,
      unit_cost: unit_price,
      warehouse_id: warehouse.id,
      warehouse_location_id: location.id,
    },
  })),
});
const generated = await api.create(`/receipts/${receipt.id}/generate-lots`);
const [graded, mixed] = generated.lots;

await t.test('50 and 40 kg are bought and received', async (t) => {
  hasFields(t, purchase, { number: 'PO-000001', status: 'DRAFT', total_amount: 1_600_000_000 });
  t.strictSame(pluck(generated.lots, 'lot_code', 'qr_code_value', 'grade', 'qty_on_hand', 'value'), [
    ['LOT-260428-SPA-001', 'LOT-260428-SPA-001', 'A', 50, 900_000_000],
    ['LOT-260428-SPA-002', 'LOT-260428-SPA-002', null, 40, 700_000_000],
  ]);
  t.strictSame(await api.create(`/receipts/${receipt.id}/generate-lots`), generated);
  t.strictSame(await trade.lot(graded), graded);
  t.equal((await api.read(`/purchases/${purchase.id}`)).status, 'RECEIVED');
});

let [sort, best, sale] = [];

await t.test('the 40 is sorted into 18, 12 and 7, with 3 lost', async (t) => {
  const sortBody = trade.sortBody(mixed, 40, [18, 12, 7], 3);
  for (const result of sortBody.results) result.unit_cost = 17_500_000;
  sort = await api.create('/sorting-sessions', { ...sortBody, sorting_date: '2026-04-28T15:00:00Z' });
  best = await trade.lot({ id: sort.results[0].lot_id });
  hasFields(t, sort, {
    input_value: 700_000_000,
    output_value: 647_500_000,
    shrinkage_value: 52_500_000,
    revaluation: 0,
    unsorted_qty: 0,
  });
  t.strictSame(await api.read(`/sorting-sessions/${sort.id}`), sort);
  hasFields(t, await trade.lot(mixed), { status: 'CLOSED', value: 0 });
  t.strictSame(
    pluck(
      (await api.read(`/lots/${mixed.id}/movements?sort=created_at`)).data,
      'movement_type',
      'qty_change',
      'value_after',
    ),
    [
      ['RECEIPT', 40, 700_000_000],
      ['SORT_OUT', -18, 385_000_000],
      ['SORT_OUT', -12, 175_000_000],
      ['SORT_OUT', -7, 52_500_000],
      ['SHRINKAGE', -3, 0],
    ],
  );
});

await t.test('30 is sold from two lots, picked, and 2 come back', async (t) => {
  sale = await trade.draft(30, 22_000_000);
  t.equal((await trade.allocate(sale, [graded, 20], [best, 10])).body.status, 'ALLOCATED');
  hasFields(t, await trade.lot(graded), { qty_on_hand: 50, reserved_qty: 20, available_qty: 30 });
  t.equal((await trade.pick(sale, graded, 20)).body.status, 'PARTIALLY_PICKED');
  const picked = (await trade.pick(sale, best, 10)).body;
  t.strictSame(
    [picked.status, pluck(picked.lines[0].allocations, 'cost')],
    ['COMPLETED', [[360_000_000], [175_000_000]]],
  );
  t.strictSame(await api.read(`/sales/${sale.id}`), picked);
  const body = trade.returnBody(sale, best, 2);
  Object.assign(body.lines[0], goods(), { return_condition: 'GOOD' });
  const returned = await api.create('/sales-returns', { ...body, customer_id: customer.id });
  hasFields(t, returned.lines[0], { restocked_lot_id: best.id, cost: 35_000_000, amount: 44_000_000 });
  hasFields(t, await trade.lot(best), { qty_on_hand: 10, value: 175_000_000 });
});

await t.test('the sale is traced to its supplier, and the delivery to its customer', async (t) => {
  const trace = await api.read(`/lots/${best.id}/trace`);
  t.strictSame(pluck(trace.edges, 'parent_lot_id', 'child_lot_id', 'qty'), [[mixed.id, best.id, 18]]);
  t.strictSame(pluck(trace.receipts, 'id', 'supplier_id', 'purchase_id'), [
    [receipt.id, supplier.id, purchase.id],
  ]);
  t.strictSame(pluck(trace.sales, 'id', 'qty_picked', 'qty_returned'), [[sale.id, 10, 2]]);
  const drawing = await api.get(`/lots/${mixed.id}/trace?format=svg`);
  t.equal(drawing.headers.get('content-type'), 'image/svg+xml');
  for (const word of [receipt.number, best.lot_code, sale.number])
    t.match(drawing.text.replaceAll('&#45;', '-'), word);

  const recall = await api.create(`/lots/${mixed.id}/recall`, { reason: 'Nitrite' });
  t.strictSame(recall.balance, {
    received: 40,
    merged_in: 0,
    found: 0,
    on_hand: 29,
    sold: 8,
    lost: 3,
    returned: 0,
    unaccounted: 0,
  });
  t.strictSame(pluck(recall.customers, 'name', 'phone', 'qty'), [['Importer', '0800', 8]]);
  t.strictSame(pluck(recall.lots, 'status').flat(), ['CLOSED', 'HOLD', 'HOLD', 'HOLD']);
  t.equal((await trade.lot(graded)).status, 'ACTIVE');
});

await t.test('a barcode reader finds the lot from its label, and each role sees what it may', async (t) => {
  const label = await api.create(`/lots/${graded.id}/print-label`, { format: 'png' });
  t.strictSame((await api.read(`/lots/${graded.id}/labels`)).data, [label]);
  const scans = await readBarcodes((await api.get(label.url.replace('/api/v1', ''))).bytes);
  t.equal(scans.length, 2);
  for (const { text } of scans) {
    hasFields(t, await api.read(`/barcode/lookup/${text}`), {
      ...{
        lot_id: graded.id,
        supplier: 'Farm',
        supplier_bank_name: 'Bank',
        supplier_bank_account_number: '5550001',
      },
      ...{
        item_type: 'Nest',
        grade: 'A',
        available_qty: 30,
        warehouse: 'Main',
        location: 'Rack',
        status: 'ACTIVE',
      },
    });
  }
  const lookup = `/barcode/lookup/${graded.lot_code.toLowerCase()}`;
  const [courier, staff] = [await newMember(api, 'courier'), await newMember(api, 'staff')];
  for (const path of [lookup, `/sales/${sale.id}`, '/sales', '/sales-returns'])
    t.notMatch((await courier.get(path)).text, /cost|value"?:\d|bank/, path);
  t.notMatch((await staff.get(lookup)).text, 'bank');
  t.equal(verdict(await (await newMember(api, 'user')).get(lookup)), '403 FORBIDDEN');
  await api.create('/roles', { name: 'reader', permissions: ['audit:read'] });
  t.notMatch(
    (await (await newMember(api, 'reader')).get('/audit-logs?entity_type=supplier')).text,
    '5550001',
  );
  t.equal(verdict(await api.get('/barcode/lookup/nothing')), '404 NOT_FOUND');
});

await t.test('documents are listed by their filters, and are in the audit log', async (t) => {
  const cases = {
    [`/purchases?supplier_id=${supplier.id}&status=RECEIVED&date_from=2026-04-28&date_to=2026-04-28`]: 1,
    '/purchases?status=DRAFT': 0,
    '/purchases?search=inv-1&sort=-purchase_date': 1,
    [`/receipts?purchase_id=${purchase.id}`]: 1,
    '/sorting-sessions?start_date=2026-04-29': 0,
    [`/sales?customer_id=${customer.id}&item_type_id=${type.id}`]: 1,
    [`/sales-returns?sales_id=${sale.id}`]: 1,
    '/lots?status=HOLD&keyword=farm': 3,
    [`/lots?item_grade_id=${goods().item_grade_id}`]: 2,
  };
  for (const [path, total] of Object.entries(cases))
    t.equal((await api.read(path)).pagination.total, total, path);
  const { data } = await api.read(`/audit-logs?entity_id=${sale.id}&sort=created_at`);
  t.strictSame(pluck(data, 'action').flat(), ['created', 'allocated', 'picked', 'picked']);
  t.strictSame(pluck(data[2].transaction_details.movements, 'lot_id', 'qty_change'), [[graded.id, -20]]);
});

await t.test('gudang demo fills a tenant, and what it suggests works', async (t) => {
  const { code, stdout, stderr } = await runGudang(t, ['demo'], env);
  t.strictSame([code, stderr], [0, '']);
  const demo = await signIn(url, /User: (\S+)/.exec(stdout)[1], /Password: (\S+)/.exec(stdout)[1]);
  for (const [, path] of stdout.matchAll(/Bearer \$TOKEN" '.*?\/api\/v1(.*)'/g))
    t.equal((await demo.get(path)).status, 200, path);
  t.ok((await readAll(demo, '/sales?status=COMPLETED')).length > 100);
});

await t.test('serve --demo makes no second demo', async (t) => {
  const started = spawnGudang(t, ['serve', '--demo'], env);
  await until(() => started.output.stderr.includes('The tenant demo is there already'));
  const { data } = await (await signIn(url)).read('/tenants?search=demo');
  t.equal(data.length, 1);
});
