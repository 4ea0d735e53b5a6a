import { eventTypes } from '@gudang/domain/events';
import { auditProjection } from '@gudang/projections/audit/projection';
import { stockProjection } from '@gudang/projections/stock/projection';
import t from 'tap';
import { DAY, movement, productBody, stockedProduct, UNKNOWN_ID, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, testClock } from '../support/gudang.ts';

const NOW = '2026-05-31T18:00:00.000Z';
const clock = testClock();
clock.set(NOW);
const { api } = await startGudang(t, {}, clock);
const entries = async (query) => (await api.read(`/audit-logs?${query}`)).data;

t.test('every event that changes something has an audit entry', async (t) => {
  const audited = [...auditProjection.handlers, ...stockProjection.handlers].map(({ type }) => type);
  t.strictSame(
    eventTypes.map(({ type }) => type).filter((type) => !audited.includes(type)),
    ['NothingChanged'],
  );
});

t.test('the export takes the same spellings of an action as the list', async (t) => {
  const { text } = await api.get('/reports/export?type=audit-logs&format=csv&action=create');
  t.strictSame(
    text.match(/^[\da-f-]{36}/gm).sort(),
    (await entries('action=create')).map(({ id }) => id).sort(),
  );
});

t.test('a movement shows who, when, what and from where', async (t) => {
  const product = await stockedProduct(api, 25);
  const headers = { 'user-agent': 'till/1.0', 'x-request-id': 'sale-77' };
  const { id } = await api.must('POST', '/stock/out', movement(product, 5, { reference: 'SO-1' }), headers);
  const [entry] = await entries(`entity_id=${id}`);
  t.strictSame(entry, {
    id: entry.id,
    user: { id: api.user.id, username: 'superadmin', email: api.user.email },
    api_key_id: null,
    action: 'stock_transaction',
    entity_type: 'stock',
    entity_id: id,
    old_values: null,
    new_values: null,
    transaction_details: {
      product_id: product.id,
      product_name: 'Hex bolt',
      transaction_type: 'out',
      transaction_date: DAY,
      quantity: 5,
      reason: null,
      reference: 'SO-1',
      notes: null,
      previous_stock: 25,
      new_stock: 20,
    },
    status: 'success',
    error_code: null,
    error_message: null,
    ip_address: '127.0.0.1',
    user_agent: 'till/1.0',
    request_id: 'sale-77',
    created_at: NOW,
  });
  t.strictSame(await api.read(`/audit-logs/${entry.id}`), entry);
  t.equal(verdict(await api.get(`/audit-logs/${UNKNOWN_ID}`)), '404 NOT_FOUND');
});

t.test("a product's life is there with old and new values", async (t) => {
  const body = productBody({ description: 'Zinc' });
  const { id } = await api.create('/products', body);
  await api.must('PUT', `/products/${id}`, { name: body.name, price: 3.1, description: null });
  await api.must('DELETE', `/products/${id}`);
  await api.must('PATCH', `/products/${id}/restore`);
  t.strictSame(
    (await entries(`entity_id=${id}&sort=created_at`)).map((one) => [
      one.action,
      one.old_values,
      one.new_values,
    ]),
    [
      ['created', null, { ...body, image_id: null }],
      ['updated', { price: 2.5, description: 'Zinc' }, { price: 3.1, description: null }],
      ['archived', { is_archived: false }, { is_archived: true }],
      ['restored', { is_archived: true }, { is_archived: false }],
    ],
  );
  for (const [verb, action] of Object.entries({
    create: 'created',
    update: 'updated',
    archive: 'archived',
    delete: 'archived',
  })) {
    t.strictSame(
      (await entries(`entity_id=${id}&action=${verb}`)).map((one) => one.action),
      [action],
    );
  }
});

t.test('a refused command is there, with what was attempted', async (t) => {
  const product = await stockedProduct(api, 1);
  const shortage = await api.post('/stock/out', movement(product, 2));
  await api.post('/products', productBody({ sku: product.sku }));
  const [duplicate, refusedOut] = await entries('status=error');
  hasFields(t, duplicate, {
    action: 'created',
    error_code: 'DUPLICATE_ENTRY',
    new_values: { sku: product.sku },
  });
  t.equal(duplicate.new_values.price, 2.5);
  hasFields(t, refusedOut, {
    action: 'stock_transaction',
    error_message: shortage.body.error.message,
    transaction_details: { product_id: product.id, transaction_type: 'out', quantity: 2, current_stock: 1 },
  });
});

t.test('each line of a batch has its entry', async (t) => {
  const product = await stockedProduct(api, 0);
  const movements = [1, 2, 3].map((quantity) => ({ type: 'in', ...movement(product, quantity) }));
  await api.must('POST', '/stock/batch', { movements }, { 'x-request-id': 'delivery' });
  t.strictSame(
    (await entries('request_id=delivery')).map((one) => one.transaction_details.new_stock),
    [6, 3, 1],
  );
});

t.test("a date is a day in the tenant's time zone", async (t) => {
  const logins = async (day) =>
    (await entries(`action=login&user_id=${api.user.id}&start_date=${day}&end_date=${day}`)).length;
  t.strictSame([await logins('2026-05-31'), await logins('2026-06-01')], [1, 0]);
  await api.must('PUT', '/settings', { timezone: 'Asia/Jakarta' });
  t.strictSame([await logins('2026-05-31'), await logins('2026-06-01')], [0, 1]);
});
