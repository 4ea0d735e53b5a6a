import t from 'tap';
import { productBody, stockedProduct, UNKNOWN_ID, unique, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { tally, times } from '../support/waiting.ts';

const { api, clock } = await startGudang(t);
const skus = async (query) => (await api.read(`/products?${query}`)).data.map((product) => product.sku);

t.test('a product is created with no stock, and reads back the same', async (t) => {
  const now = new Date().toISOString();
  clock.set(now);
  t.teardown(() => clock.set(undefined));
  const created = await api.post(
    '/products',
    productBody({ sku: '  Bolt-M8 ', description: 'Zinc', price: '1500.50' }),
  );
  t.equal(created.status, 201);
  t.strictSame(created.body, {
    id: created.body.id,
    sku: 'Bolt-M8',
    name: 'Hex bolt',
    category: 'Fasteners',
    description: 'Zinc',
    price: 1500.5,
    unit: 'pcs',
    min_stock: 2,
    current_stock: 0,
    average_cost: null,
    stock_cost: null,
    status: 'out-of-stock',
    barcodes: [],
    packs: [],
    external_id: null,
    image_url: null,
    signed_image_url: null,
    is_archived: false,
    archived_at: null,
    archived_by: null,
    created_at: now,
    created_by: api.user.id,
    updated_at: now,
    updated_by: api.user.id,
  });
  const read = await api.get(`/products/${created.body.id}`);
  t.strictSame(read.body, created.body);
  t.equal(read.headers.get('gudang-revision'), created.headers.get('gudang-revision'));
});

t.test('a price keeps digits that a double would lose', async (t) => {
  const body = JSON.stringify(productBody({ price: '@' })).replace('"@"', '999999999999999.99');
  const created = await api.post('/products', body);
  const { id } = created.body;
  for (const { text } of [
    created,
    await api.get(`/products/${id}`),
    await api.get(`/audit-logs?entity_id=${id}`),
  ]) {
    t.match(text, /"price":999999999999999\.99[,}]/);
  }
});

t.test('a SKU is unique whatever its case, and either spelling finds it', async (t) => {
  const first = await api.create('/products', productBody({ sku: 'ab-10' }));
  t.equal(verdict(await api.post('/products', productBody({ sku: 'AB-10' }))), '409 DUPLICATE_ENTRY');
  for (const sku of ['ab-10', 'AB-10']) {
    t.strictSame(await skus(`sku=${sku}`), ['ab-10']);
    t.strictSame(await skus(`search=${sku}`), ['ab-10']);
    hasFields(t, await api.read(`/products/check-sku/${sku}`), {
      sku,
      exists: true,
      available: false,
      product_id: first.id,
    });
  }
  t.strictSame(await api.read('/products/check-sku/AB-11'), { sku: 'AB-11', exists: false, available: true });
  hasFields(t, await api.read('/products/check-sku/A'), { exists: false, available: false });
});

t.test('of ten simultaneous creates of one SKU, one succeeds', async (t) => {
  const body = productBody();
  const responses = await times(10, () => api.post('/products', body));
  t.strictSame(tally(responses.map(verdict)), { 201: 1, '409 DUPLICATE_ENTRY': 9 });
});

t.test('every bad field is named', async (t) => {
  const bad = { sku: 'a b', name: 'x', price: 1.005, unit: ' ', min_stock: -1, colour: 'red' };
  t.strictSame((await api.post('/products', bad)).body.error.details, {
    sku: ['may hold only letters, digits and dashes'],
    name: ['must have at least 3 characters'],
    price: ['must have at most 2 decimals'],
    unit: ['must not be empty'],
    min_stock: ['must be at least 0'],
    colour: ['is not known'],
    category: ['is required'],
  });
});

t.test('an update may send the whole resource back; SKU and stock are ignored', async (t) => {
  const { id } = await stockedProduct(api, 5);
  const before = await api.read(`/products/${id}`);
  const edit = {
    ...before,
    name: 'Carriage bolt',
    minStock: undefined,
    sku: 'OTHER',
    current_stock: 99,
    stock: 99,
  };
  const updated = await api.must('PUT', `/products/${id}`, edit);
  t.strictSame(updated, { ...before, name: 'Carriage bolt', updated_at: updated.updated_at });
  t.strictSame(await api.read(`/products/${id}`), updated);
  t.strictSame(
    await api.must('PUT', `/products/${id}`, { price: '2.50' }),
    updated,
    'an edit that changes nothing',
  );
  t.equal((await api.must('PUT', `/products/${id}`, { minStock: 5 })).status, 'low-stock');
});

t.test('the unit is fixed by the first movement', async (t) => {
  const [unmoved, moved] = [await stockedProduct(api, 0), await stockedProduct(api, 1)];
  t.equal(verdict(await api.put(`/products/${unmoved.id}`, { unit: 'box' })), '200');
  t.equal(verdict(await api.put(`/products/${moved.id}`, { unit: 'box' })), '422 INVALID_STATE');
  t.equal(verdict(await api.put(`/products/${moved.id}`, { unit: 'pcs' })), '200');
});

t.test('an archived product leaves the list, keeps its SKU and history, and can be restored', async (t) => {
  const { id, sku } = await stockedProduct(api, 3);
  const archived = await api.must('DELETE', `/products/${id}`, {});
  hasFields(t, archived, { is_archived: true, archived_by: api.user.id, archived_at: archived.updated_at });
  t.strictSame(await api.read(`/products/${id}`), archived);
  t.strictSame([await skus(`sku=${sku}`), await skus(`sku=${sku}&is_archived=1`)], [[], [sku]]);
  t.equal(verdict(await api.post('/products', productBody({ sku }))), '409 DUPLICATE_ENTRY');
  t.equal((await api.read(`/stock/history/${id}`)).pagination.total, 1);
  const restored = await api.must('PATCH', `/products/${id}/restore`, '');
  hasFields(t, restored, { is_archived: false, archived_at: null, archived_by: null, current_stock: 3 });
  t.strictSame(await skus(`sku=${sku}`), [sku]);
});

t.test('an unknown or malformed id is 404', async (t) => {
  for (const id of [UNKNOWN_ID, '17']) {
    for (const [method, path] of [
      ['GET', ''],
      ['PUT', ''],
      ['DELETE', ''],
      ['PATCH', '/restore'],
    ]) {
      t.equal(verdict(await api.send(method, `/products/${id}${path}`)), '404 NOT_FOUND');
    }
  }
});

t.test('lists', async (t) => {
  const category = unique('Tools ');
  const shelf = `category=${category.toUpperCase()}`;
  await stockedProduct(api, 0, { category, sku: 'L-1', name: 'saw', price: 10 });
  await stockedProduct(api, 2, { category, sku: 'L-2', name: 'Awl 100%', price: 9 });
  await stockedProduct(api, 3, { category, sku: 'L-3', name: 'Vice', price: 10, description: 'Käse press' });

  const cases = {
    '': ['L-3', 'L-2', 'L-1'],
    'status=out-of-stock': ['L-1'],
    'filter[status]=low-stock': ['L-2'],
    'status_filter=available': ['L-3'],
    'status=&search=': ['L-3', 'L-2', 'L-1'],
    'search=%25': ['L-2'],
    'search=_': [],
    'keyword=KÄSE': ['L-3'],
    'sort=name': ['L-2', 'L-1', 'L-3'],
    'sort=-price,name': ['L-1', 'L-3', 'L-2'],
    'sort_by=current_stock&order=asc': ['L-1', 'L-2', 'L-3'],
    'sortBy=createdAt&sortOrder=ASC': ['L-1', 'L-2', 'L-3'],
    'per_page=2&page=2': ['L-1'],
    'skip=1&limit=1': ['L-2'],
    'page=9': [],
  };
  for (const [query, expected] of Object.entries(cases))
    t.strictSame(await skus(`${shelf}&${query}`), expected, query);

  t.strictSame((await api.read(`/products?${shelf}&limit=1&page=2`)).pagination, {
    page: 2,
    limit: 1,
    total: 3,
    total_pages: 3,
    has_next: true,
    has_prev: true,
  });
  t.strictSame(await api.read('/products?category=none'), {
    data: [],
    pagination: { page: 1, limit: 20, total: 0, total_pages: 0, has_next: false, has_prev: false },
  });
  t.strictSame(
    (await api.get('/products?limit=101&page=0&status=gone&filter[colour]=red&search=a&search=b')).body.error
      .details,
    {
      limit: ['must be at most 100'],
      page: ['must be at least 1'],
      status: ['must be one of available, low-stock, out-of-stock'],
      'filter[colour]': ['is not known'],
      search: ['must be text'],
    },
  );
  for (const sort of ['name;drop table products', 'constructor', ',']) {
    t.strictSame(Object.keys((await api.get(`/products?sort=${sort}`)).body.error.details), ['sort']);
  }
});
