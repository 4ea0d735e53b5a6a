// Products and their stock, and master data.
import sharp from 'sharp';

export const TODAY = '2026-05-11';

/** Takes a new record through the routes that every kind of master data has. */
export async function masterRecord(api, base, fields, edit) {
  const { id } = await api.post(base, fields);
  await api.get(base);
  await api.get(`${base}/${id}`);
  await api.put(`${base}/${id}`, edit);
  await api.delete(`${base}/${id}`);
  await api.patch(`${base}/${id}/restore`);
  return id;
}

export async function labels(api, path, options) {
  const label = await api.post(`${path}/print-label`, options);
  await api.get(`${path}/labels`);
  await api.get(`${path}/labels/${label.id}`);
}

/** Reads a document that has just been made, alone and in its list. */
export async function read(api, base, { id }) {
  await api.get(base);
  await api.get(`${base}/${id}`);
}

async function catalogue(api) {
  const mug = {
    sku: 'MUG-350',
    name: 'Stoneware mug, 350 ml',
    category: 'Tableware',
    price: 12.5,
    unit: 'pcs',
    min_stock: 24,
    barcodes: ['9520000000011'],
    packs: [{ name: 'case', quantity: 12 }],
  };
  const { id, sku } = await api.post('/products', mug);
  const path = `/products/${id}`;
  const delivery = { sku, quantity: 120, unit_cost: 4.2, transaction_date: TODAY, reference: 'DN-2041' };
  await api.post('/stock/in', delivery);
  const out = await api.post('/stock/out', {
    sku,
    quantity: 2,
    transaction_date: TODAY,
    reference: 'TILL-0187',
  });
  await api.get('/stock/history');
  await api.get(`/stock/history/${id}`);
  await read(api, '/products', { id });
  await api.get(`/products/check-sku/${sku}`);
  await api.get('/barcode/lookup/9520000000011');
  await api.put(path, { price: 13, min_stock: 36 });
  await api.post(`/stock/transactions/${out.id}/reverse`, { notes: 'Rung up twice' });
  await api.delete(path);
  await api.refused('ARCHIVED_PRODUCT', 'POST', '/stock/in', delivery);
  await api.patch(`${path}/restore`);
  await labels(api, path, { format: 'zpl', copies: 2 });

  const picture = sharp({ create: { width: 1, height: 1, channels: 3, background: 'white' } });
  const form = new FormData();
  form.set('image', new Blob([await picture.png().toBuffer()]), 'mug.png');
  const { image_url } = await api.put(path, form);
  await api.get(image_url.replace('/api/v1', ''));
  await api.put(path, { remove_image: true });

  await api.refused('DUPLICATE_ENTRY', 'POST', '/products', mug);
  await api.refused('VALIDATION_ERROR', 'PUT', path, { price: 12.505 });
  await api.refused('INVALID_REQUEST', 'PUT', path, '{"price": 13');
  await api.refused('PRECONDITION_FAILED', 'PUT', path, { price: 14 }, { 'if-match': '"stale"' });
  await api.refused('PAYLOAD_TOO_LARGE', 'PUT', path, { description: ' '.repeat(3_000_000) });
  return { id, sku };
}

async function movements(api, { sku }) {
  const today = { sku, transaction_date: TODAY };
  await api.post('/stock/adjustment', {
    ...today,
    quantity: -1,
    reason: 'damage',
    notes: 'Chipped on the shelf',
  });
  await api.post('/stock/batch', {
    movements: [
      { type: 'in', ...today, quantity: 2, pack: 'case', reference: 'DN-2042' },
      { type: 'out', ...today, quantity: 3, reference: 'TILL-0188' },
    ],
  });
  const key = { 'idempotency-key': 'till-0189' };
  await api.post('/stock/out', { ...today, quantity: 1 }, key);
  await api.refused('IDEMPOTENCY_KEY_REUSED', 'POST', '/stock/out', { ...today, quantity: 2 }, key);
  await api.refused('INSUFFICIENT_STOCK', 'POST', '/stock/out', { ...today, quantity: 500 });
  await api.refused('NOT_FOUND', 'POST', '/stock/out', { ...today, sku: 'MUG-500', quantity: 1 });
}

async function carts(api, { sku }) {
  const reserve = (reference) =>
    api.post('/reservations', { lines: [{ sku, quantity: 4 }], reference, expires_in: 900 });
  const cart = await reserve('WEB-1042');
  await read(api, '/reservations', cart);
  await api.get('/availability');
  await api.post(`/reservations/${cart.id}/extend`, { expires_in: 1800 });
  await api.post(`/reservations/${cart.id}/commit`, { notes: 'Paid by card' });
  await api.refused('INVALID_STATE', 'POST', `/reservations/${cart.id}/extend`, { expires_in: 1800 });
  await api.post(`/reservations/${(await reserve('WEB-1043')).id}/release`, {
    notes: 'The cart was emptied',
  });
}

async function counts(api, { sku }) {
  const count = (counted_qty) =>
    api.post('/stock-counts', { notes: 'Weekly count', lines: [{ sku, counted_qty }] });
  const mistyped = await count(314);
  await api.post(`/stock-counts/${mistyped.id}/cancel`, { notes: 'Mistyped' });
  const counted = await count(134);
  await read(api, '/stock-counts', counted);
  await api.get(`/stock-counts/${counted.id}/print`);
  await api.post(`/stock-counts/${counted.id}/post`, { notes: 'One is missing' });
}

async function transfers(api, { sku }, to_warehouse_id) {
  const lines = [{ sku, quantity: 24 }];
  const send = () =>
    api.post('/stock/transfers', { to_warehouse_id, lines, in_transit: true, reference: 'VAN-7' });
  const van = await send();
  await read(api, '/stock/transfers', van);
  await api.post(`/stock/transfers/${van.id}/receive`, { notes: 'All there' });
  await api.post(`/stock/transfers/${(await send()).id}/cancel`, { notes: 'The van did not leave' });
}

async function periods(api, { sku }) {
  await api.post('/periods/close', { through: '2026-04-30', notes: 'April is reconciled' });
  await api.get('/periods');
  await api.refused('PERIOD_CLOSED', 'POST', '/stock/in', {
    sku,
    quantity: 6,
    transaction_date: '2026-04-28',
  });
  await api.post('/periods/reopen', { through: '2026-03-31', notes: 'A late invoice for April' });
}

export async function shop(api) {
  const product = await catalogue(api);
  await api.put('/settings', { timezone: 'Asia/Jakarta', over_receipt_percent: 5 });
  await api.get('/settings');
  await movements(api, product);
  await carts(api, product);
  await counts(api, product);
  const address = { address: 'Unit 4, Harbour estate' };
  const warehouse_id = await masterRecord(
    api,
    '/warehouses',
    { code: 'MAIN', name: 'Main warehouse' },
    address,
  );
  const roastery = await api.post('/warehouses', { code: 'ROAST', name: 'Roastery' });
  await transfers(api, product, roastery.id);
  await api.post(`/products/${product.id}/revalue`, { unit_cost: 4, notes: "Last season's colour" });
  await periods(api, product);
  return { warehouse_id, roastery_id: roastery.id };
}

export async function masterData(api, { warehouse_id }) {
  const add = (base, fields, description) => masterRecord(api, base, fields, { description });
  const unit_id = await add('/units', { code: 'KG', name: 'Kilogram' }, 'Net weight');
  const supplier = { code: 'HIGHLAND', name: 'Highland growers', email: 'sales@highland.example.com' };
  const customer = { code: 'CORNER', name: 'Corner café', email: 'orders@corner.example.com' };
  return {
    supplier_id: await add('/suppliers', supplier, 'Delivers on Mondays'),
    customer_id: await add('/customers', customer, 'Pays within 14 days'),
    item_type_id: await add('/item-types', { code: 'ARABICA', name: 'Green arabica', unit_id }, 'Washed'),
    first_grade: await add('/item-grades', { code: 'G1', name: 'Grade 1' }, 'Hardly any defects'),
    second_grade: (await api.post('/item-grades', { code: 'G2', name: 'Grade 2' })).id,
    location_id: await add(
      '/warehouse-locations',
      { code: 'A-01', name: 'Rack A1', warehouse_id },
      'By the door',
    ),
    reason_id: await add(
      '/adjustment-reasons',
      { code: 'DRYING', name: 'Moisture loss' },
      'Weight lost in store',
    ),
  };
}
