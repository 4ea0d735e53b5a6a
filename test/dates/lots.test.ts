// Late and early entries, corrections and archiving, over HTTP. Their rules are tested in packages/domain.
import { sql } from 'kysely';
import t from 'tap';
import { verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { newTrade } from '../support/trade.ts';

const { api, database } = await startGudang(t);
const rule = (name, check) => t.test(name, async (t) => check(t, await newTrade(api)));

/** Sends an early entry twice: strict backdating refuses it, naming its cause's day, and then it is accepted. */
async function postEarly(t, path, body, day) {
  await api.must('PUT', '/settings', { strict_backdating: true });
  hasFields(t, await api.post(path, body), { status: 422, text: new RegExp(`not be before ${day}`) });
  await api.must('PUT', '/settings', { strict_backdating: false });
  const answer = await api.create(path, body);
  t.equal(answer.posting_date, day);
  return answer;
}

async function stockOn(report, { type }, day) {
  const { data } = await api.read(`/reports/${report}?item_type_id=${type.id}&as_of=${day}`);
  return data.map(({ warehouse, qty_on_hand, value }) => [warehouse, qty_on_hand, value]);
}

rule('a loss that is dated before a whole transfer is posted on its day', async (t, trade) => {
  const [lot] = await trade.receive({ qty: 10, date: '2026-05-01' });
  const transfer = { to_warehouse_id: trade.branch.id, transaction_date: '2026-05-10' };
  t.equal((await api.create(`/lots/${lot.id}/transfer`, transfer)).posting_date, '2026-05-10');
  const body = { ...trade.adjustBody(lot, -3), adjustment_date: '2026-05-05' };
  const loss = await postEarly(t, '/stock-adjustments', body, '2026-05-10');
  t.equal(loss.adjustment_date, '2026-05-05');
  t.strictSame(await api.read(`/stock-adjustments/${loss.id}`), loss);
  for (const report of ['stock-summary', 'stock-lots']) {
    t.strictSame(await stockOn(report, trade, '2026-05-07'), [['Main', 10, 100]], report);
  }
  const reversal = await api.create(`/stock-adjustments/${loss.id}/reverse`, {
    transaction_date: '2026-05-12',
  });
  t.equal(reversal.posting_date, '2026-05-12');
  t.equal((await api.read(`/stock-adjustments/${loss.id}`)).posting_date, '2026-05-10');
});

rule('a return that is dated before its pick creates no stock', async (t, trade) => {
  const [lot] = await trade.receive({ qty: 10, date: '2026-05-01' });
  const sale = await trade.sell(4, [lot, 4]);
  await api.create(`/sales/${sale.id}/confirm-picking`, { picking_date: '2026-05-20' });
  const { return_date } = await postEarly(t, '/sales-returns', trade.returnBody(sale, lot, 3), '2026-05-20');
  t.equal(return_date, '2026-05-10');
  t.strictSame(await stockOn('stock-lots', trade, '2026-05-15'), [['Main', 10, 100]]);
});

rule('a pick that is dated before its receipt leaves the month before at 0', async (t, trade) => {
  const [lot] = await trade.receive({ qty: 10, cost: 50, date: '2026-05-10' });
  const sale = await trade.sell(10, [lot, 10]);
  await postEarly(t, `/sales/${sale.id}/confirm-picking`, { picking_date: '2026-04-20' }, '2026-05-10');
  t.strictSame(await stockOn('stock-summary', trade, '2026-04-30'), []);
});

rule('a receipt, a merge and its reversal give their posting dates', async (t, trade) => {
  const draft = await api.create('/receipts', trade.receiptBody([{ qty: 1 }, { qty: 2 }]));
  t.equal(draft.posting_date, null);
  const { lots, posting_date } = await api.create(`/receipts/${draft.id}/generate-lots`);
  t.equal(posting_date, '2026-05-10');
  t.equal((await api.read(`/receipts/${draft.id}`)).posting_date, '2026-05-10');
  const merge = { lot_ids: lots.map(({ id }) => id), transaction_date: '2026-05-01' };
  const { id } = await postEarly(t, '/lots/merge', merge, '2026-05-10');
  const reversal = await api.create(`/lot-movements/${id}/reverse`, { transaction_date: '2026-05-11' });
  t.equal(reversal.posting_date, '2026-05-11');
});

rule('a shipment of the 10th is entered after its lot expired on the 18th', async (t, trade) => {
  const [lot] = await trade.receive({ qty: 10, expiry_date: '2026-05-18' });
  const picking = `/sales/${(await trade.sell(4, [lot, 4])).id}/confirm-picking`;
  t.equal(verdict(await api.post(picking, { picking_date: '2026-05-19' })), '422 LOT_EXPIRED');
  t.equal(verdict(await api.post(picking, { picking_date: '2026-05-10' })), '200');
});

rule('the next order is not given what came back damaged', async (t, trade) => {
  const [lot] = await trade.receive({ qty: 5 });
  const sale = await trade.sell(5, [lot, 5]);
  await trade.pick(sale, lot, 5);
  const body = trade.returnBody(sale, lot, 2);
  body.lines[0].return_condition = 'DAMAGED';
  const [line] = (await api.create('/sales-returns', body)).lines;
  hasFields(t, await trade.lot({ id: line.restocked_lot_id }), { qty_on_hand: 2, status: 'HOLD' });
  const next = await trade.draft(2);
  t.equal(verdict(await api.post(`/sales/${next.id}/auto-allocate`)), '422 INSUFFICIENT_STOCK');
});

rule(
  'a draft receipt makes no lots in an archived warehouse, and a used unit keeps its code',
  async (t, trade) => {
    await trade.receive({ qty: 5 });
    t.equal(verdict(await api.put(`/units/${trade.unit.id}`, { code: 'g' })), '422 INVALID_STATE');
    t.equal(verdict(await api.send('DELETE', `/warehouses/${trade.warehouse.id}`)), '422 INVALID_STATE');
    const draft = await api.create(
      '/receipts',
      trade.receiptBody([{ qty: 1, warehouse_id: trade.branch.id }]),
    );
    await api.must('DELETE', `/warehouses/${trade.branch.id}`);
    t.equal(verdict(await api.post(`/receipts/${draft.id}/generate-lots`)), '422 INVALID_STATE');
  },
);

rule(
  'a correction reaches the lots, the receipt and the audit log, and keeps the old values',
  async (t, trade) => {
    const old_values = { expiry_date: '2062-06-01', supplier_lot_no: 'B-1' };
    const receipt = await api.create('/receipts', trade.receiptBody([{ qty: 5, ...old_values }]));
    const [lot] = (await api.create(`/receipts/${receipt.id}/generate-lots`)).lots;
    const split = await api.create(`/lots/${lot.id}/transfer`, { to_warehouse_id: trade.branch.id, qty: 1 });
    const correction = { expiry_date: '2026-06-01', notes: 'Mistyped' };
    const corrected = await api.create(`/lots/${lot.id}/correct`, correction);
    t.strictSame(await trade.lot(lot), corrected);

    const mended = { expiry_date: '2026-06-01', supplier_lot_no: 'B-1' };
    hasFields(t, corrected, mended);
    hasFields(t, await trade.lot(split.lot), mended);
    hasFields(t, (await api.read(`/receipts/${receipt.id}`)).lines[0], { ...mended, lot_id: lot.id });
    const [entry] = (await api.read(`/audit-logs?entity_id=${lot.id}&action=corrected`)).data;
    t.strictSame([entry.old_values, entry.new_values], [{ expiry_date: '2062-06-01' }, correction]);
    const { rows } = await sql`
    SELECT lot_id, old_values
    FROM read_models.lot_corrections
    ORDER BY lot_id = ${lot.id} DESC
  `.execute(database.db);
    t.strictSame(
      rows,
      [lot, split.lot].map(({ id }) => ({ lot_id: id, old_values })),
    );
  },
);

rule('an imported lot whose number was corrected is not loaded again, by either number', async (t, trade) => {
  const { supplier, type, warehouse } = trade;
  const header = 'supplier,supplier_lot_no,item_type,warehouse,quantity,unit_cost';
  async function load(number: string) {
    const file = `${header}\n${supplier.code},${number},${type.code},${warehouse.code},3,5`;
    const { body } = await api.post('/imports/lots', file, { 'content-type': 'text/csv' });
    return [body.created, body.unchanged];
  }
  const correct = ({ id }, supplier_lot_no) =>
    api.create(`/lots/${id}/correct`, { supplier_lot_no, notes: 'Mistyped' });

  t.strictSame(await load('B-l'), [1, 0]);
  const [imported] = (await api.read(`/lots?item_type_id=${type.id}`)).data;
  t.equal((await correct(imported, 'B-1')).supplier_lot_no, 'B-1');
  t.strictSame(await load('b-1'), [0, 1]);
  t.strictSame(await load('B-l'), [0, 1]);

  const [received] = await trade.receive({ qty: 3 });
  await correct(received, 'B-2');
  t.strictSame(await load('B-2'), [1, 0], 'a lot that was received is no opening balance');
});
