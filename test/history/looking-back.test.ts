// The routes by which a reader finds their way around a history.
import t from 'tap';
import { movement, signIn, stockedProduct, UNKNOWN_ID, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, testClock } from '../support/gudang.ts';
import { newMember, newTenant } from '../support/people.ts';
import { newTrade } from '../support/trade.ts';

const clock = testClock();
clock.set('2026-05-10T10:00:00Z');
const { api } = await startGudang(t, { GUDANG_ACCESS_TOKEN_SECONDS: '31000000' }, clock);
await api.must('PUT', '/settings', { timezone: 'Asia/Jakarta' });
const product = await stockedProduct(api, 10);
const clerk = await newMember(api, 'admin');
// The last minute of 11 May in Jakarta, and the first of the 12th.
clock.set('2026-05-11T16:59:00Z');
await clerk.create('/stock/out', movement(product, 3, { transaction_date: '2026-05-11' }));
clock.set('2026-05-11T17:00:00Z');
await api.create('/stock/out', movement(product, 1));
clock.set('2026-05-20T10:00:00Z');
const trade = await newTrade(api);
const [lot] = await trade.receive({ qty: '0.300001' });
const all = (await api.read('/events')).data;

t.test('reading backwards gives the same events as the feed, under any filter and page size', async (t) => {
  for (const filter of [
    '',
    `entity_id=${product.id}`,
    'type=StockIssued',
    `user_id=${clerk.user.id}`,
    `entity_id=${UNKNOWN_ID}`,
  ]) {
    const forwards = (await api.read(`/events?${filter}`)).data;
    for (const limit of [1, 3, 100]) {
      const backwards = [];
      for (let page = { next: '', has_more: true, data: [] }; page.has_more; ) {
        page = await api.read(`/events/latest?${filter}&limit=${limit}&before=${page.next}`);
        backwards.push(...page.data);
      }
      t.strictSame(backwards, forwards.toReversed(), `${filter}, ${limit} a page`);
    }
  }
  const own = (await api.read(`/events/latest?user_id=${clerk.user.id}`)).data;
  t.strictSame(
    own.map(({ revision }) => revision),
    [4],
  );
  t.strictSame(await api.read('/events/latest?before=1'), { data: [], has_more: false, next: 1 });
  t.strictSame((await api.read('/events/latest?before=99999&limit=1')).data, all.slice(-1));
});

t.test("a day ends at a revision, in the tenant's time zone", async (t) => {
  const revisions = {
    '2026-05-09': 0,
    '2026-05-10': 3,
    '2026-05-11': 4,
    '2026-05-12': 5,
    '2026-05-19': 5,
    '2027-01-01': all.length,
  };
  for (const [day, revision] of Object.entries(revisions))
    hasFields(t, await api.read(`/moment?day=${day}`), { day, revision });
  t.strictSame(await clerk.read('/moment?revision=5'), {
    day: '2026-05-12',
    revision: 5,
    recorded_at: '2026-05-11T17:00:00.000Z',
    first_day: '2026-05-10',
    today: '2026-05-20',
    last_revision: all.length,
  });
  hasFields(t, await api.read('/moment'), { day: '2026-05-20', revision: all.length });
  t.equal(verdict(await api.get(`/moment?revision=${all.length + 1}`)), '422 VALIDATION_ERROR');
  t.equal(verdict(await api.get('/moment?revision=1&day=2026-05-10')), '422 VALIDATION_ERROR');
  const { owner } = await newTenant(await signIn(api.url));
  hasFields(t, await owner.read('/moment?day=2026-05-01'), {
    revision: 0,
    recorded_at: null,
    last_revision: 0,
  });
});

t.test('balances go by the day of each movement, and not by when it was entered', async (t) => {
  t.strictSame((await api.read(`/products/${product.id}/balances`)).data, [
    { date: '2026-05-10', change: 9, balance: 9 },
    { date: '2026-05-11', change: -3, balance: 6 },
  ]);
  t.strictSame((await api.read(`/lots/${lot.id}/balances`)).data, [
    { date: '2026-05-10', change: 0.300001, balance: 0.300001 },
  ]);
});

t.test('an id is named only for someone who may read its record', async (t) => {
  const path = `/names?id=${[product.id, lot.id, trade.supplier.id, trade.warehouse.id, UNKNOWN_ID]}`;
  const namesFor = async (reader) =>
    Object.fromEntries((await reader.read(path)).data.map(({ kind, name }) => [kind, name]));
  const ofStock = { product: product.sku, lot: lot.lot_code, warehouse: 'Main' };
  t.strictSame(await namesFor(api), { ...ofStock, supplier: 'Farm' });
  t.strictSame(await namesFor(await newMember(api, 'cashier')), ofStock);
  t.strictSame(await namesFor(await newMember(api, 'user')), {});
  t.strictSame(await namesFor((await newTenant(await signIn(api.url))).owner), {});
});
