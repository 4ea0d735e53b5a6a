import { sql } from 'kysely';
import t from 'tap';
import { movement, productBody, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, testClock } from '../support/gudang.ts';
import { runGudang } from '../support/process.ts';
import { newTrade } from '../support/trade.ts';

const clock = testClock();
clock.set('2026-05-10T12:00:00.000Z');
const { api, database, env } = await startGudang(t, {}, clock);
const trade = await newTrade(api);

const MAY = 'start_date=2026-05-01&end_date=2026-05-09';
const LATER = 'start_date=2026-05-10&end_date=2026-05-31';
const STEPS = 'opening receipts cost_of_sales returns shrinkage adjustments revaluation moves closing';

const report = (path) => api.read(`/reports/${path}`);
const fieldsOf = (row, names) => names.split(' ').map((name) => row[name]);
const rowsOf = async (path, names) => (await report(path)).data.map((row) => fieldsOf(row, names));
const summaryOf = async (query, names = STEPS) =>
  fieldsOf((await report(`roll-forward?${query}`)).summary, names);
const revisionNow = async () => (await api.get('/reports/ledger')).headers.get('gudang-revision');

function allThree(query) {
  return Promise.all(['roll-forward', 'ledger', 'journal-entries'].map((name) => report(`${name}?${query}`)));
}

async function receive(lines, day) {
  const { supplier, warehouse } = trade;
  const receipt = await api.create('/receipts', {
    supplier_id: supplier.id,
    receipt_date: day,
    lines: lines.map((line) => ({ warehouse_id: warehouse.id, ...line })),
  });
  const { lots } = await api.create(`/receipts/${receipt.id}/generate-lots`);
  return { receipt, lots };
}

function addFreight(receipt, amount) {
  return api.create(`/receipts/${receipt.id}/costs`, { charges: [{ description: 'Freight', amount }] });
}

t.test('late freight goes to stock, cost of sales and shrinkage on its own day', async (t) => {
  const { receipt, lots } = await receive(
    [{ ...trade.goods(), qty_received: 100, unit_cost: 10 }],
    '2026-05-01',
  );
  const sort = await api.create('/sorting-sessions', {
    ...trade.sortBody(lots[0], 100, [], 10),
    results: [{ ...trade.goods(1), qty_result: 90 }],
    sorting_date: '2026-05-02',
  });
  const sorted = { id: sort.results[0].lot_id };
  const sale = await api.create('/sales', {
    customer_id: trade.customer.id,
    sales_date: '2026-05-03',
    lines: [{ ...trade.goods(1), qty_sold: 20, selling_price: 30 }],
  });
  await trade.allocate(sale, [sorted, 20]);
  await api.create(`/sales/${sale.id}/confirm-picking`, { picking_date: '2026-05-03' });
  await api.create('/periods/close', { through: '2026-05-09' });
  const closed = await allThree(MAY);
  const revision = await revisionNow();
  const known = await allThree(`${LATER}&as_of_revision=${revision}`);
  t.strictSame(await summaryOf(MAY), [0, 1000, -200, 0, -100, 0, 0, 0, 700]);

  const correction = await addFreight(receipt, 200);
  t.strictSame(fieldsOf(correction, 'to_stock to_cost_of_sales to_shrinkage'), [140, 40, 20]);
  t.strictSame(await summaryOf(LATER), [700, 200, -40, 0, -20, 0, 0, 0, 840]);
  t.strictSame(await rowsOf(`roll-forward?${LATER}`, `grade unit opening_qty ${STEPS} closing_qty`), [
    ['A', trade.unit.code, 0, 0, 200, 0, 0, -20, 0, 0, -180, 0, 0],
    ['B', trade.unit.code, 70, 700, 0, -40, 0, 0, 0, 0, 180, 840, 70],
  ]);
  t.strictSame(
    await rowsOf('ledger', 'posting_date category grade qty value goods_qty goods_value balance'),
    [
      ['2026-05-01', 'receipts', 'A', 100, 1000, 100, 1000, 1000],
      ['2026-05-02', 'moves', 'A', -90, -900, 10, 100, 100],
      ['2026-05-02', 'shrinkage', 'A', -10, -100, 0, 0, 0],
      ['2026-05-02', 'moves', 'B', 90, 900, 90, 900, 900],
      ['2026-05-03', 'cost_of_sales', 'B', -20, -200, 70, 700, 700],
      ['2026-05-10', 'receipts', 'A', 0, 200, 0, 200, 900],
      ['2026-05-10', 'shrinkage', 'A', 0, -20, 0, 180, 880],
      ['2026-05-10', 'moves', 'A', 0, -180, 0, 0, 700],
      ['2026-05-10', 'moves', 'B', 0, 180, 70, 880, 880],
      ['2026-05-10', 'cost_of_sales', 'B', 0, -40, 70, 840, 840],
    ],
  );
  t.strictSame(await rowsOf(`ledger?${LATER}&limit=2&page=3`, 'reference balance'), [
    [correction.number, 840],
  ]);
  t.strictSame(await rowsOf(`ledger?${LATER}&lot_id=${sorted.id}&category=cost_of_sales`, 'value balance'), [
    [-40, 840],
  ]);
  t.strictSame(
    await rowsOf(`journal-entries?${LATER}&shrinkage_account=5100`, 'entry_number account debit credit'),
    [
      ['INV-20260510-REC', 'Inventory', 200, 0],
      ['INV-20260510-REC', 'Goods received not invoiced', 0, 200],
      ['INV-20260510-COS', 'Cost of sales', 40, 0],
      ['INV-20260510-COS', 'Inventory', 0, 40],
      ['INV-20260510-SHR', '5100', 20, 0],
      ['INV-20260510-SHR', 'Inventory', 0, 20],
    ],
  );

  await api.must('PUT', `/item-grades/${trade.grades[1].id}`, { code: 'SECOND', name: 'Second' });
  t.strictSame(await allThree(MAY), closed, 'the closed period is as it was');
  t.strictSame(
    await allThree(`${LATER}&as_of_revision=${revision}`),
    known,
    'and so is the earlier revision',
  );

  await api.create('/sales-returns', trade.returnBody(sale, sorted, 5));
  await api.create('/stock-adjustments', trade.adjustBody(sorted, 1));
  const loss = await api.create('/stock-adjustments', trade.adjustBody(sorted, -2));
  await api.create(`/stock-adjustments/${loss.id}/reverse`, {});
  t.strictSame(await summaryOf(LATER, `${STEPS} restocks`), [700, 200, 20, 0, -20, 12, 0, 0, 912, 60]);
  t.equal((await report('stock-summary')).summary.total_value, 912);
});

t.test("a product's entries, from before its first cost", async (t) => {
  clock.set('2026-05-10T12:05:00.000Z');
  await api.create('/periods/reopen');
  const product = await api.create('/products', productBody({ sku: 'BOLT' }));
  const move = (path, quantity, day, more = {}) =>
    api.create(
      `/stock/${path}`,
      movement(product, quantity, { transaction_date: `2026-05-${day}`, ...more }),
    );
  const counted = { reason: 'stock_opname', notes: 'Counted the shelf' };
  await move('in', 10, '01');
  const { receipt } = await receive([{ sku: 'BOLT', qty_received: 10, unit_cost: 2 }], '2026-05-04');
  const fromWarehouse = { warehouse_id: trade.warehouse.id };
  await move('out', 4, '05', fromWarehouse);
  await move('adjustment', -2, '05', { ...counted, ...fromWarehouse });
  await api.create('/purchase-returns', {
    supplier_id: trade.supplier.id,
    return_date: '2026-05-06',
    lines: [{ sku: 'BOLT', qty_returned: 2, ...fromWarehouse }],
  });
  await addFreight(receipt, 20);
  await move('adjustment', 1, '10', counted);
  const mistake = await move('out', 1, '10', fromWarehouse);
  await api.create(`/stock/transactions/${mistake.id}/reverse`, {});
  await api.create(`/products/${product.id}/revalue`, { unit_cost: 1, notes: 'Rusty' });

  t.strictSame(await rowsOf('ledger?sku=bolt', 'category qty value goods_qty balance'), [
    ['receipts', 10, null, 10, 0],
    ['receipts', 10, 20, 20, 20],
    ['revaluation', 0, 20, 20, 40],
    ['cost_of_sales', -4, -8, 16, 32],
    ['shrinkage', -2, -4, 14, 28],
    ['returns', -2, -4, 12, 24],
    ['receipts', 0, 20, 12, 44],
    ['cost_of_sales', 0, -4, 12, 40],
    ['shrinkage', 0, -2, 12, 38],
    ['returns', 0, -2, 12, 36],
    ['adjustments', 1, 3, 13, 39],
    ['cost_of_sales', -1, -3, 12, 36],
    ['cost_of_sales', 1, 3, 13, 39],
    ['revaluation', 0, -26, 13, 13],
  ]);
  t.strictSame(await summaryOf(`${LATER}&product_category=fasteners`), [24, 20, -4, -2, -2, 3, -26, 0, 13]);
  t.strictSame(await summaryOf('end_date=2026-05-03', 'closing products_without_cost'), [700, 1]);
  t.strictSame(await summaryOf('end_date=2026-05-04', 'closing products_without_cost'), [740, 0]);

  const pinned = `${LATER}&as_of_revision=${await revisionNow()}`;
  const known = await allThree(pinned);
  await move('in', 5, '07', { unit_cost: 7 });
  t.strictSame(await allThree(pinned), known, 'a backdated entry leaves an earlier revision alone');
});

t.test('each day starts where the last ended, and the three reports and the views agree', async (t) => {
  let balance = 0;
  for (let day = 1; day <= 10; day++) {
    const date = `2026-05-${String(day).padStart(2, '0')}`;
    const [{ summary }, ledger, journal] = await allThree(`start_date=${date}&end_date=${date}`);
    const booked = journal.data
      .filter(({ account }) => account === 'Inventory')
      .reduce((total, { debit, credit }) => total + debit - credit, 0);
    t.strictSame(
      [summary.opening, ledger.summary.total_value, booked, journal.summary.total_debit],
      [balance, summary.closing - balance, summary.closing - balance, journal.summary.total_credit],
      date,
    );
    balance = summary.closing;
  }
  const { rows } = await sql`
    SELECT
      (SELECT sum(value_change)::float FROM analytics.value_entries) AS entries,
      (SELECT sum(debit - credit)::float FROM analytics.journal_entries WHERE account = 'Inventory') AS booked
  `.execute(database.db);
  t.strictSame([balance, rows], [960, [{ entries: 960, booked: 960 }]]);
});

t.test('they can be exported, and refuse what makes no sense', async (t) => {
  for (const type of ['roll-forward', 'ledger', 'journal-entries']) {
    for (const format of ['csv', 'xlsx', 'pdf']) {
      const file = await api.get(`/reports/export?type=${type}&format=${format}&${LATER}`);
      t.equal(file.status, 200, `${type} as ${format}`);
    }
  }
  for (const query of ['category=gifts', 'start_date=2026-05-02&end_date=2026-05-01', 'as_of_revision=99999'])
    t.equal(verdict(await api.get(`/reports/ledger?${query}`)), '422 VALIDATION_ERROR', query);
});

t.test('all of that verifies', async (t) => {
  hasFields(t, await runGudang(t, ['verify'], env), { code: 0, stderr: '' });
});
