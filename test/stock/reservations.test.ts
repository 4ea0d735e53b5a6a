import t from 'tap';
import { movement, signIn, stockedProduct, stockOf, UNKNOWN_ID, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { newMember, newTenant } from '../support/people.ts';
import { times, until } from '../support/waiting.ts';

const { url, clock } = await startGudang(t);
const START = Date.parse('2026-05-10T08:00:00Z');
clock.set(START);
const api = await signIn(url);
t.beforeEach(() => clock.set(START));

const after = (seconds) => new Date(START + seconds * 1000).toISOString();
const cart = ({ sku }, quantity, fields = {}) => ({ lines: [{ sku, quantity }], ...fields });
const act = ({ id }, action, body?, headers?) => api.post(`/reservations/${id}/${action}`, body, headers);
const show = ({ id }) => api.read(`/reservations/${id}`);
const listed = async (query) => (await api.read(`/reservations?${query}`)).data.map(({ id }) => id);

async function auditOf({ id }) {
  const { data } = await api.read(`/audit-logs?entity_type=reservation&entity_id=${id}&sort=created_at`);
  return data.map(({ action, status }) => `${action} ${status}`);
}

t.test('a reservation holds all its lines or none, and its commit books them once', async (t) => {
  const [bolt, nut] = [await stockedProduct(api, 5), await stockedProduct(api, 1)];
  const lines = (nuts) => [
    { sku: bolt.sku.toLowerCase(), quantity: 4 },
    { product_id: nut.id, quantity: nuts },
  ];
  t.equal(verdict(await api.post('/reservations', { lines: lines(2) })), '422 INSUFFICIENT_STOCK');
  const send = () =>
    api.post('/reservations', { lines: lines(1), reference: 'cart-1' }, { 'idempotency-key': 'a' });
  const { status, body } = await send();
  t.equal(status, 201);
  hasFields(t, body, { status: 'ACTIVE', expires_at: after(900), is_short: false });
  t.strictSame([(await send()).body, await show(body)], [body, body]);
  t.strictSame(await listed(`sku=${nut.sku.toLowerCase()}`), [body.id]);
  t.equal(verdict(await api.post('/stock/out', movement(bolt, 2))), '422 INSUFFICIENT_STOCK');

  const commit = () => act(body, 'commit', {}, { 'idempotency-key': 'b' });
  hasFields(
    t,
    [(await commit()).body, (await commit()).body],
    [{ status: 'COMMITTED' }, { status: 'COMMITTED' }],
  );
  t.equal(verdict(await act(body, 'release')), '422 INVALID_STATE');
  t.strictSame([await stockOf(api, bolt), await stockOf(api, nut)], [1, 0]);
  t.strictSame(await auditOf(body), ['created success', 'committed success', 'released error']);
});

t.test('it expires at that very moment, unless it was extended, and the worker records that', async (t) => {
  const product = await stockedProduct(api, 3);
  const [brief, extended, lasting] = await Promise.all(
    [60, 60, null].map((expires_in) => api.create('/reservations', cart(product, 1, { expires_in }))),
  );
  hasFields(t, (await act(extended, 'extend', { expires_in: 120 })).body, { expires_at: after(120) });
  hasFields(t, (await act(extended, 'extend', { expires_in: 1 })).body, { expires_at: after(120) });
  clock.set(after(59.999));
  hasFields(t, await show(brief), { status: 'ACTIVE' });
  clock.set(after(60));
  hasFields(t, await Promise.all([brief, extended, lasting].map(show)), [
    { status: 'EXPIRED' },
    { status: 'ACTIVE' },
    { status: 'ACTIVE', expires_at: null },
  ]);
  t.strictSame(await listed(`status=expired&product_id=${product.id}`), [brief.id]);
  t.equal(verdict(await api.post('/stock/out', movement(product, 1))), '201');

  // More lines than one command records.
  const crowded = await stockedProduct(api, 1200);
  const lines = Array.from({ length: 100 }, () => ({ sku: crowded.sku, quantity: 1 }));
  await times(12, () => api.create('/reservations', { lines, expires_in: 1 }));
  clock.set(after(61));
  const recorded = async () => (await api.read('/audit-logs?action=expired')).pagination.total;
  await until(async () => (await recorded()) === 13);
  t.equal(verdict(await act(brief, 'commit')), '422 INVALID_STATE');
  t.strictSame(await auditOf(brief), ['created success', 'expired success', 'committed error']);
});

t.test('an adjustment leaves the youngest reservation short, until stock is freed', async (t) => {
  const product = await stockedProduct(api, 5);
  const older = await api.create('/reservations', cart(product, 3));
  const younger = await api.create('/reservations', cart(product, 2));
  await api.create(
    '/stock/adjustment',
    movement(product, -1, { reason: 'damage', notes: 'Dropped from the shelf' }),
  );
  hasFields(t, await show(older), { is_short: false });
  hasFields(t, await show(younger), { is_short: true, lines: [{ is_short: true }] });
  t.equal(verdict(await act(younger, 'commit')), '422 INSUFFICIENT_STOCK');
  hasFields(t, (await act(older, 'release')).body, { status: 'RELEASED' });
  hasFields(t, await show(younger), { is_short: false });
  t.equal(verdict(await act(younger, 'commit')), '200');
});

t.test('whoever sells may reserve, in their own tenant, with sound input', async (t) => {
  const product = await stockedProduct(api, 5);
  const [cashier, auditor] = [await newMember(api, 'cashier'), await newMember(api, 'auditor')];
  const { id } = await cashier.create('/reservations', cart(product, 1));
  t.equal(verdict(await auditor.get(`/reservations/${id}`)), '200');
  t.equal(verdict(await auditor.post(`/reservations/${id}/release`)), '403 FORBIDDEN');
  const { owner: stranger } = await newTenant(api);
  t.equal(verdict(await stranger.post(`/reservations/${id}/commit`)), '404 NOT_FOUND');
  t.equal(verdict(await act({ id: UNKNOWN_ID }, 'commit')), '404 NOT_FOUND');
  for (const wrong of [
    { lines: [] },
    cart(product, 0),
    cart(product, 1.5),
    cart(product, 1, { expires_in: 0 }),
  ]) {
    t.equal(verdict(await api.post('/reservations', wrong)), '422 VALIDATION_ERROR');
  }
});
