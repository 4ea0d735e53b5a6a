import t from 'tap';
import { movement, signIn, stockedProduct, UNKNOWN_ID, unique, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { restorableInstallation, untilReported } from '../support/going-back.ts';
import { startGudang, startParts } from '../support/gudang.ts';
import { newMember, newTenant } from '../support/people.ts';
import { query } from '../support/postgres.ts';
import { runGudang } from '../support/process.ts';
import { webhookReceiver } from '../support/receiver.ts';
import { newTrade } from '../support/trade.ts';
import { until } from '../support/waiting.ts';

const { api: root, clock, env } = await startGudang(t, { GUDANG_WEBHOOK_ALLOW_PRIVATE: 'on' });

const NOTHING = { on_hand: 0, reserved: 0, blocked: 0, sellable: 0, in_transit: 0, incoming: 0 };
const shelf = (warehouse, figures) => ({ warehouse_id: warehouse?.id ?? null, ...NOTHING, ...figures });
const revisionOf = ({ headers }) => Number(headers.get('gudang-revision'));
const rowsOf = async (api, parameters = '') => (await api.read(`/availability?${parameters}`)).data;
const keyOf = (row) => row.product_id ?? `${row.item_type_id} ${row.item_grade_id}`;
const byKey = (rows) => Object.fromEntries(rows.map((row) => [keyOf(row), row]));

function reserve(api, product, quantity, fields = {}, expires_in = 60) {
  return api.create('/reservations', { lines: [{ sku: product.sku, quantity, ...fields }], expires_in });
}

function transfer(api, product, quantity, to, in_transit = false) {
  const lines = [{ sku: product.sku, quantity }];
  return api.create('/stock/transfers', {
    from_warehouse_id: null,
    to_warehouse_id: to.id,
    lines,
    in_transit,
  });
}

/** A tenant of its own, five minutes before the end of 10 May in Jakarta. */
async function newShop() {
  clock.set('2026-05-10T16:55:00Z');
  const { id, root: api } = await newTenant(await signIn(root.url));
  await api.must('PUT', '/settings', { timezone: 'Asia/Jakarta' });
  return { id, api, trade: await newTrade(api) };
}

t.test("a product's figures are summed by shelf, with goods in transit sellable nowhere", async (t) => {
  const { api, trade } = await newShop();
  const { warehouse, branch } = trade;
  const product = await stockedProduct(api, 20);
  await transfer(api, product, 6, warehouse);
  await transfer(api, product, 4, branch, true);
  await reserve(api, product, 5, { warehouse_id: warehouse.id });
  const shrunk = await api.post(
    '/stock/adjustment',
    movement(product, -3, { warehouse_id: warehouse.id, reason: 'damage', notes: 'Dropped from the shelf' }),
  );
  const inMain = shelf(warehouse, { on_hand: 3, reserved: 5 });
  const inBranch = shelf(branch, { in_transit: 4 });
  t.strictSame(await rowsOf(api), [
    {
      kind: 'product',
      code: product.sku,
      product_id: product.id,
      item_type_id: null,
      item_grade_id: null,
      grade_code: null,
      is_archived: false,
      ...NOTHING,
      on_hand: 17,
      reserved: 5,
      sellable: 10,
      in_transit: 4,
      revision: revisionOf(shrunk),
      warehouses: [inMain, inBranch, shelf(null, { on_hand: 10, sellable: 10 })],
    },
  ]);
  hasFields(t, await rowsOf(api, `warehouse_id=${branch.id}`), [
    { ...NOTHING, in_transit: 4, warehouses: [inBranch] },
  ]);

  clock.set('2026-05-10T16:56:00Z');
  hasFields(t, await rowsOf(api), [{ reserved: 0, sellable: 13 }], 'no kept answer outlasts a hold');
  await api.must('DELETE', `/products/${product.id}`);
  hasFields(t, await rowsOf(api), [{ is_archived: true, on_hand: 17, blocked: 13, sellable: 0 }]);
});

t.test('lots are summed exactly, and are blocked while held and from midnight', async (t) => {
  const { api, trade } = await newShop();
  const [fresh, held, old] = await trade.receive(
    { qty: 0.1 },
    { qty: 0.2 },
    { qty: 5, expiry_date: '2026-05-10' },
  );
  await trade.sell(2, [old, 2]);
  await api.create(`/lots/${held.id}/hold`, { notes: 'Damp' });
  await trade.order(7.5);
  const figures = { on_hand: 5.3, reserved: 2, blocked: 0.2, sellable: 3.1 };
  const expiredIds = async (is_expired) =>
    (await api.read(`/lots?is_expired=${is_expired}&sort=created_at`)).data.map(({ id }) => id);
  hasFields(t, await rowsOf(api), [
    {
      kind: 'item_type',
      code: trade.type.code,
      grade_code: trade.grades[0].code,
      ...trade.goods(),
      ...figures,
      incoming: 7.5,
      warehouses: [shelf(trade.warehouse, figures), shelf(null, { incoming: 7.5 })],
    },
  ]);
  t.strictSame(await expiredIds(true), []);
  hasFields(t, await trade.lot(old), { sellable_qty: 3 });
  hasFields(t, await trade.lot(held), { available_qty: 0.2, sellable_qty: 0 });

  clock.set('2026-05-10T17:00:00Z');
  hasFields(t, await rowsOf(api), [{ reserved: 2, blocked: 3.2, sellable: 0.1 }]);
  hasFields(t, await trade.lot(old), { available_qty: 3, sellable_qty: 0 });
  t.strictSame([await expiredIds(true), await expiredIds(false)], [[old.id], [fresh.id, held.id]]);
});

t.test('codes and ids are taken repeated or with commas, in any case, up to 200', async (t) => {
  const { api, trade } = await newShop();
  const [a, b] = [await stockedProduct(api, 0, { sku: 'AAA' }), await stockedProduct(api, 0, { sku: 'Bbb' })];
  await stockedProduct(api, 0, { sku: 'ZZZ' });
  await trade.receive({ qty: 1 });
  await api.must('PUT', `/item-types/${trade.type.id}`, { code: 'É,1' });
  const many = (count) => `code=${Array.from({ length: count }, () => 'aaa')}`;
  for (const [parameters, codes] of [
    ['code=aaa,BBB,unknown', ['AAA', 'Bbb']],
    ['code=zzz&code=é,1', ['ZZZ', 'É,1']],
    ['sku=zzz&sku=é,1', ['ZZZ']],
    [`product_id=${a.id},${b.id}`, ['AAA', 'Bbb']],
    ['kind=item_type', ['É,1']],
    ['limit=3&page=2', ['É,1']],
    [many(200), ['AAA']],
  ]) {
    const found = (await rowsOf(api, `sort=code&${parameters}`)).map(({ code }) => code);
    t.strictSame(found, codes, parameters.slice(0, 40));
  }
  for (const wrong of [many(201), `product_id=${UNKNOWN_ID},x`, 'changed_after=-1', 'kind=lot', 'code=%00']) {
    t.equal(verdict(await api.get(`/availability?${wrong}`)), '422 VALIDATION_ERROR', wrong.slice(0, 40));
  }
});

t.test('changed_after and the webhook each give every change, and no row that was left alone', async (t) => {
  const { api, trade } = await newShop();
  const [product, bystander] = [await stockedProduct(api, 9), await stockedProduct(api, 1)];
  const receiver = await webhookReceiver(t);
  await api.create('/webhooks', { url: receiver.url, event_types: ['StockLevelChanged'] });
  const first = await api.get('/availability');
  const followed = byKey(first.body.data);
  let revision = revisionOf(first);
  function pushed() {
    const order = (a, b) => a.revision - b.revision || a.recorded_at.localeCompare(b.recorded_at);
    const messages = receiver.requests.map(({ body }) => body).sort(order);
    return { ...byKey(first.body.data), ...byKey(messages.map(({ data }) => data)) };
  }

  async function step(what, act) {
    const result = await act();
    const changes = await api.get(`/availability?changed_after=${revision}`);
    revision = revisionOf(changes);
    t.not(changes.body.data.length, 0, what);
    t.notOk(byKey(changes.body.data)[bystander.id]);
    Object.assign(followed, byKey(changes.body.data));
    const figures = (rows) =>
      JSON.stringify(
        Object.values(rows)
          .map((row) => ({ ...row, revision: 0 }))
          .sort((a, b) => keyOf(a).localeCompare(keyOf(b))),
      );
    const present = figures(await rowsOf(api));
    t.equal(figures(followed), present, what);
    // An append wakes the webhooks sooner than their sweep would.
    await api.create('/customers', { code: unique('C'), name: 'Passer-by' });
    await until(() => figures(pushed()) === present, `the webhook about ${what}`);
    return result;
  }

  await step('a new product', () => stockedProduct(api, 0));
  const sent = await step('a transfer', () => transfer(api, product, 2, trade.branch, true));
  await step('its cancelling', () => api.create(`/stock/transfers/${sent.id}/cancel`));
  const cart = await step('a reservation', () => reserve(api, product, 2));
  await step('its release', () => api.create(`/reservations/${cart.id}/release`));
  await step('another', () => reserve(api, product, 3));
  await step('its expiry', () => clock.set('2026-05-10T16:57:00Z'));
  await step('a stock-out to zero', () => api.create('/stock/out', movement(product, 9)));
  await step('archiving', () => api.must('DELETE', `/products/${product.id}`));
  const purchase = await step('a purchase', () => trade.order(4));
  await step('its cancelling', () => api.create(`/purchases/${purchase.id}/cancel`));
  const [lot] = await step('a receipt', () =>
    trade.receive({ qty: 5 }, { qty: 2, expiry_date: '2026-05-10' }),
  );
  const sale = await step('an allocation', () => trade.sell(5, [lot, 5]));
  await step('a pick', () => trade.pick(sale, lot, 4));
  await step('a hold', () => api.create(`/lots/${lot.id}/hold`, { notes: 'Damp' }));
  await step('a new code', () => api.must('PUT', `/item-grades/${trade.grades[0].id}`, { code: 'TOP' }));
  await step('midnight', () => clock.set('2026-05-10T17:00:00Z'));
  await step('a zone further west', () => api.must('PUT', '/settings', { timezone: 'UTC' }));
  hasFields(t, await api.read(`/availability?changed_after=${revision}`), { data: [], is_full: false });
  t.strictSame(new Set(receiver.requests.map(({ body }) => body.type)), new Set(['StockLevelChanged']));
});

t.test('writes between two pages make a follower miss nothing', async (t) => {
  const { api } = await newShop();
  const products = [await stockedProduct(api, 5), await stockedProduct(api, 5), await stockedProduct(api, 5)];
  const sell = (index) => api.create('/stock/out', movement(products[index], 1));
  const start = await api.get('/availability');
  await Promise.all([sell(1), sell(2)]);
  const pages = `/availability?changed_after=${revisionOf(start)}&limit=1`;
  const first = await api.get(pages);
  await Promise.all([sell(0), sell(1)]);
  const rest = [...(await api.read(`${pages}&page=2`)).data, ...(await api.read(`${pages}&page=3`)).data];
  const next = await rowsOf(api, `changed_after=${revisionOf(first)}`);
  t.strictSame(byKey([...start.body.data, ...first.body.data, ...rest, ...next]), byKey(await rowsOf(api)));
});

t.test('a revision that is ahead of the journal, or that it lost, gives everything', async (t) => {
  const { env, copyJournals } = await restorableInstallation(t);
  const api = await signIn((await startParts(t, env)).url);
  const [sold, other] = [await stockedProduct(api, 5), await stockedProduct(api, 5)];
  const everything = { is_full: true, data: [{ on_hand: 5 }, { product_id: other.id }] };
  hasFields(t, await api.read('/availability?changed_after=1000'), everything);
  const restore = await copyJournals();
  await api.create('/stock/out', movement(sold, 1));
  const lost = revisionOf(await api.get('/availability'));
  await restore();
  await until(async () => (await api.get('/availability')).status === 200);
  await untilReported(api);
  await until(async () => (await api.post('/stock/out', movement(other, 1))).status === 201);
  hasFields(t, await api.read(`/availability?changed_after=${lost}`), everything);
});

t.test('stock messages need only stock:read, and * leaves stock levels out', async (t) => {
  const { api } = await newShop();
  const receiver = await webhookReceiver(t);
  const verdicts = [];
  for (const permissions of [['webhooks:write', 'stock:read'], ['webhooks:write']]) {
    const { name } = await api.create('/roles', { name: unique('shop_'), permissions });
    const member = await newMember(api, name);
    for (const event_types of [
      ['StockLow', 'StockLevelChanged'],
      ['StockLevelChanged', 'StockIssued'],
      ['*'],
    ]) {
      const response = await member.post('/webhooks', { url: receiver.url, event_types });
      if (response.status === 201) await api.must('DELETE', `/webhooks/${response.body.id}`);
      verdicts.push(response.status);
    }
  }
  t.strictSame(verdicts, [201, 403, 403, 403, 403, 403]);

  const { id } = await api.create('/webhooks', { url: receiver.url, event_types: ['*'] });
  await stockedProduct(api, 5);
  await receiver.wait(2);
  const { data } = await api.read(`/webhooks/${id}/deliveries`);
  t.strictSame(data.map(({ event_type }) => event_type).sort(), ['ProductCreated', 'StockReceived']);
});

t.test("the analysts' views agree with the API, and a replay gives the same read models", async (t) => {
  const { id, api, trade } = await newShop();
  const product = await stockedProduct(api, 9);
  await reserve(api, product, 2, {}, null);
  await trade.receive({ qty: 1.5 }, { qty: 2, expiry_date: '2026-05-10' });
  clock.set('2026-05-10T17:00:00Z');
  const expected = (await rowsOf(api, 'sort=code')).map(({ code, blocked, sellable }) => ({
    code,
    blocked,
    sellable,
  }));
  const select = (text) => query(env.DATABASE_URL, `SELECT ${text} WHERE tenant_id = $1 ORDER BY 1`, [id]);
  t.strictSame(await select('code, blocked::float, sellable::float FROM analytics.availability'), expected);
  t.strictSame(await select('sku, status, quantity::int FROM analytics.reservations'), [
    { sku: product.sku, status: 'ACTIVE', quantity: 2 },
  ]);
  hasFields(t, await runGudang(t, ['verify'], env), { code: 0, stderr: '' });
});
