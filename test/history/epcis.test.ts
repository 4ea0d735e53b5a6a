import { readFileSync } from 'node:fs';
import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import t from 'tap';
import { DAY } from '../support/api.ts';
import { containing, hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { newTrade } from '../support/trade.ts';

const { api } = await startGudang(t);
await api.must('PUT', '/settings', { timezone: 'Asia/Jakarta' });
const trade = await newTrade(api);
await api.must('PUT', `/units/${trade.unit.id}`, { code: 'kg' });
const [lot] = await trade.receive({ qty: 60.5 });
const { results } = await api.create('/sorting-sessions', trade.sortBody(lot, 50, [30, 19], 1));
const sorted = { id: results[0].lot_id };
const { lot: moved } = await api.create(`/lots/${sorted.id}/transfer`, {
  to_warehouse_id: trade.branch.id,
  qty: 4,
});
await api.create(`/lot-movements/${moved.id}/reverse`);
const sale = await trade.sell(5, [sorted, 5]);
await trade.pick(sale, sorted, 5);
await api.create('/sales-returns', trade.returnBody(sale, sorted, 2));
await api.create('/purchase-returns', {
  supplier_id: trade.supplier.id,
  return_date: DAY,
  lines: [{ inventory_lot_id: lot.id, qty_returned: 0.5 }],
});
await api.create('/stock-adjustments', trade.adjustBody(lot, -1));
const document = await api.read('/epcis/events');
const events = document.epcisBody.eventList;

t.test('receipts, transformations, transfers, shipments, returns and reversals are events', async (t) => {
  const amounts = (list) => list?.map(({ quantity }) => quantity).join('+');
  t.strictSame(
    events.map((event) =>
      [
        event.action ?? 'TRANSFORM',
        event.bizStep,
        amounts(event.quantityList ?? event.inputQuantityList),
        amounts(event.outputQuantityList),
        event.errorDeclaration?.reason,
      ]
        .filter(Boolean)
        .join(' '),
    ),
    [
      'ADD receiving 60.5',
      'TRANSFORM repackaging 50 30+19',
      'TRANSFORM repackaging 4 4',
      'OBSERVE storing 4',
      'TRANSFORM repackaging 4 4 did_not_occur',
      'OBSERVE storing 4 did_not_occur',
      'OBSERVE shipping 5',
      'OBSERVE receiving 2',
      'OBSERVE shipping 0.5',
      'DELETE stock_taking 1',
    ],
  );
  t.equal(events[4].eventID, events[2].eventID, 'a reversal names the event that did not occur');
  hasFields(t, events[0], { eventTime: '2026-05-09T17:00:00.000Z', eventTimeZoneOffset: '+07:00' });
  hasFields(t, events[0].quantityList[0], { epcClass: containing(`:lot:${lot.lot_code}`), uom: 'KGM' });
  t.match(events[6].destinationList[0].destination, trade.customer.id);
  t.equal(events[7].eventTime, events[7].recordTime, "a return dated before its pick is on the pick's day");
  t.strictSame((await api.read(`/epcis/events?end_date=${DAY}`)).epcisBody.eventList, [events[0], events[8]]);
});

const eventsAfter = async (revision) =>
  (await api.read(`/epcis/events?after=${revision}`)).epcisBody.eventList;
const head = async () => (await api.get('/epcis/events')).headers.get('gudang-revision');

t.test('a sort has the time that it was given, and nothing that follows from it is earlier', async (t) => {
  const before = await head();
  const [source] = await trade.receive({ qty: 10 });
  const sortAt = async (lot, time) => {
    const body = { ...trade.sortBody(lot, 4, [4]), sorting_date: `${DAY}T${time}:00+07:00` };
    return { id: (await api.create('/sorting-sessions', body)).results[0].lot_id };
  };
  const child = await sortAt(source, '15:30');
  await sortAt(source, '09:00');
  const grandchild = await sortAt(child, '11:00');
  const order = await trade.sell(1, [grandchild, 1]);
  const beforePick = await head();
  await api.create(`/sales/${order.id}/confirm-picking`, { picking_date: DAY });
  const made = await eventsAfter(before);
  t.strictSame(
    made.map(({ eventTime }) => eventTime),
    ['09T17:00', '10T08:30', '10T02:00', '10T08:30', '10T08:30'].map((time) => `2026-05-${time}:00.000Z`),
  );
  t.strictSame(
    await eventsAfter(beforePick),
    made.slice(-1),
    'also when its causes are not exported with it',
  );
});

t.test('a quantity is a whole count, or has a UN/CEFACT code', async (t) => {
  const before = await head();
  for (const code of ['BOX', 'MTK', 'h87']) {
    const unit = await api.create('/units', { code, name: code });
    const { id: item_type_id } = await api.create('/item-types', { code, name: code, unit_id: unit.id });
    await trade.receive({ qty: 2.5, item_type_id }, { qty: 3, item_type_id });
  }
  const quantities = (await eventsAfter(before)).flatMap(({ quantityList }) => quantityList);
  t.strictSame(
    quantities.map(({ epcClass: _, ...amount }) => amount),
    [
      { quantity: 2.5, uom: 'ZZ' },
      { quantity: 3 },
      { quantity: 2.5, uom: 'MTK' },
      { quantity: 3, uom: 'MTK' },
      { quantity: 2.5, uom: 'H87' },
      { quantity: 3, uom: 'H87' },
    ],
  );
});

t.test('an event keeps its content after a change of zone and renames', async (t) => {
  const before = await eventsAfter(0);
  await api.must('PUT', '/settings', { timezone: 'Pacific/Pago_Pago' });
  await api.must('PUT', `/units/${trade.unit.id}`, { code: 'KG' });
  await api.must('PUT', `/suppliers/${trade.supplier.id}`, { code: 'NEW', name: 'Renamed' });
  await trade.receive({ qty: 1 });
  const after = await eventsAfter(0);
  t.strictSame(after.slice(0, -1), before);
  hasFields(t, after.at(-1), { eventTime: '2026-05-10T11:00:00.000Z', eventTimeZoneOffset: '-11:00' });
});

const schema = process.env.GUDANG_TEST_EPCIS_SCHEMA;
if (schema) {
  t.test("the document is valid by GS1's schema", async (t) => {
    const validate = addFormats(new Ajv({ strict: false })).compile(JSON.parse(readFileSync(schema, 'utf8')));
    t.strictSame([validate(await api.read('/epcis/events')), validate.errors], [true, null]);
    t.notOk(validate({ ...document, epcisBody: { eventList: [{ ...events[0], action: 'MOVE' }] } }));
  });
} else t.comment("Not run: GS1's schema, since GUDANG_TEST_EPCIS_SCHEMA is not set");
