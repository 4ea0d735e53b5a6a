import { sameFields } from '@gudang/domain/testing/same-fields';
import t from 'tap';
import { DAY, movement, stockedProduct, stockOf, UNKNOWN_ID, verdict } from '../support/api.ts';
import { startGudang, testClock } from '../support/gudang.ts';
import { tally, times } from '../support/waiting.ts';

const NOW = '2026-05-20T18:00:00.000Z';
const clock = testClock();
clock.set(NOW);
const { api } = await startGudang(t, {}, clock);
const on = (day) => ({ transaction_date: `2026-${day}` });
const counted = { reason: 'stock_opname', notes: 'Counted the shelf' };

t.test('each kind of movement has its route, and answers with the stock that it leaves', async (t) => {
  const product = await stockedProduct(api, 0);
  const received = await api.post(
    '/stock/in',
    movement(product, 50, { reference: 'PO-1', notes: 'First delivery' }),
  );
  t.equal(received.status, 201);
  t.strictSame(received.body, {
    id: received.body.id,
    product_id: product.id,
    transaction_type: 'in',
    quantity: 50,
    transaction_date: DAY,
    reason: null,
    reference: 'PO-1',
    notes: 'First delivery',
    new_stock: 50,
    previous_stock: 0,
    warehouse_id: null,
    warehouse_stock: null,
    packed_as: null,
    reservation_id: null,
    document_type: null,
    document_id: null,
    document_line_id: null,
    cost: null,
    revaluation: null,
    stock_cost: null,
    average_cost: null,
    reversal_of: null,
    created_by: api.user.id,
    created_at: NOW,
  });
  sameFields(t, await api.create('/stock/out', movement(product, '20')), { quantity: 20, new_stock: 30 });
  sameFields(t, await api.create('/stock/adjustment', movement(product, -4, counted)), {
    quantity: -4,
    new_stock: 26,
    ...counted,
  });
  sameFields(t, await api.create('/stock/adjustment', movement(product, 1, counted)), {
    previous_stock: 26,
    new_stock: 27,
  });
  t.equal(await stockOf(api, product), 27);
});

t.test('a shortage is answered with its details', async (t) => {
  const product = await stockedProduct(api, 5);
  const details = { product_id: product.id, current_stock: 5, requested_quantity: 6, available: false };
  const response = await api.post('/stock/out', movement(product, 6));
  t.strictSame([verdict(response), response.body.error.details], ['422 INSUFFICIENT_STOCK', details]);
});

t.test('of twenty simultaneous requests for one of five, five succeed', async (t) => {
  const product = await stockedProduct(api, 5);
  const responses = await times(20, () => api.post('/stock/out', movement(product, 1)));
  t.strictSame(tally(responses.map(verdict)), { 201: 5, '422 INSUFFICIENT_STOCK': 15 });
  t.equal(await stockOf(api, product), 0);
});

t.test('an adjustment needs a quantity, a known reason and real notes', async (t) => {
  const body = movement({ id: UNKNOWN_ID }, 0, { reason: 'whim', notes: '  short     ' });
  t.strictSame((await api.post('/stock/adjustment', body)).body.error.details, {
    quantity: ['must not be 0'],
    reason: ['must be one of stock_opname, damage, expired, inventory_mismatch, data_correction, other'],
    notes: ['must have at least 10 characters'],
  });
});

t.test('settings are changed in part, and answered whole', async (t) => {
  const before = await api.read('/settings');
  t.teardown(() => api.must('PUT', '/settings', before));
  const changes = { timezone: 'Asia/Jakarta', strict_backdating: true };
  t.strictSame(await api.must('PUT', '/settings', changes), { ...before, ...changes });
});

t.test('a batch is applied in order, all or none, and a refusal names the line', async (t) => {
  const bolt = await stockedProduct(api, 0);
  const nut = await stockedProduct(api, 4);
  const movements = [
    { type: 'in', ...movement(bolt, 3) },
    { type: 'adjustment', ...movement(nut, -1, counted) },
    { type: 'out', ...movement(bolt, 2) },
  ];
  const refused = await api.post('/stock/batch', { movements: [...movements, movements[2]] });
  t.equal(verdict(refused), '422 INSUFFICIENT_STOCK');
  sameFields(t, refused.body.error.details, { line: 4, index: 3, current_stock: 1 });
  t.strictSame([await stockOf(api, bolt), await stockOf(api, nut)], [0, 4]);

  const { data } = await api.create('/stock/batch', { movements });
  t.strictSame(
    data.map((one) => one.new_stock),
    [3, 3, 1],
  );
  t.strictSame([await stockOf(api, bolt), await stockOf(api, nut)], [1, 3]);

  const bad = [{ type: 'gift' }, { type: 'adjustment', ...movement(nut, 1, { notes: counted.notes }) }, 7];
  t.strictSame((await api.post('/stock/batch', { movements: bad })).body.error.details, {
    'movements[0].type': ['must be one of in, out, adjustment'],
    'movements[1].reason': ['is required'],
    'movements[2]': ['must be an object'],
  });
});

t.test('a batch holds 2,000 movements, as long as they fit in one append', async (t) => {
  const product = await stockedProduct(api, 0);
  const batch = (count, fields) => ({
    movements: Array(count).fill({ type: 'in', ...movement(product, 1, fields) }),
  });
  t.equal(
    verdict(
      await api.post('/stock/batch', batch(2000, { reference: 'r'.repeat(100), notes: 'n'.repeat(150) })),
    ),
    '201',
  );
  t.equal(verdict(await api.post('/stock/batch', batch(2001))), '422 VALIDATION_ERROR');
  t.equal(verdict(await api.post('/stock/batch', batch(0))), '422 VALIDATION_ERROR');
  t.equal(
    verdict(await api.post('/stock/batch', batch(2000, { notes: 'n'.repeat(600) }))),
    '413 PAYLOAD_TOO_LARGE',
  );
  t.equal(await stockOf(api, product), 2000);
});

t.test('history goes by transaction date, newest recorded first', async (t) => {
  const product = await stockedProduct(api, 0);
  const other = await stockedProduct(api, 0);
  const first = await api.create('/stock/in', movement(product, 9, { ...on('03-31'), reference: 'H-1' }));
  await api.create('/stock/out', movement(product, 2, on('04-01')));
  await api.create('/stock/in', movement(other, 4, on('03-31')));
  await api.create('/stock/out', movement(product, 3, on('03-30')));

  const { id, sku, name } = product;
  const history = await api.read(`/stock/history/${id}`);
  t.strictSame(history.product, { id, sku, name, current_stock: 4, price: 2.5 });
  t.strictSame(history.data[2], {
    ...first,
    reversed_by: null,
    product: { id, sku, name },
    created_by: { id: api.user.id, username: 'superadmin' },
  });
  const cases = {
    [`/${id}`]: [3, 2, 9],
    [`/${id}?type=out`]: [3, 2],
    [`/${id}?sort=transaction_date`]: [3, 9, 2],
    [`/${id}?start_date=2026-03-31`]: [2, 9],
    [`/${id}?date_to=2026-03-31`]: [3, 9],
    '?dateFrom=2026-03-31&dateTo=2026-03-31': [4, 9],
    [`?product_id=${other.id}`]: [4],
    '?search=h-1': [9],
  };
  for (const [query, expected] of Object.entries(cases)) {
    const { data } = await api.read(`/stock/history${query}`);
    t.strictSame(
      data.map((one) => one.quantity),
      expected,
      query,
    );
  }
  t.equal(verdict(await api.get(`/stock/history/${UNKNOWN_ID}`)), '404 NOT_FOUND');
  t.equal(
    verdict(await api.get('/stock/history?start_date=2026-02-02&end_date=2026-02-01')),
    '422 VALIDATION_ERROR',
  );
});
