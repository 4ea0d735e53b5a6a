import t from 'tap';
import { movement, productBody, stockedProduct } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang, testClock } from '../support/gudang.ts';
import { newTenant } from '../support/people.ts';
import { newTrade } from '../support/trade.ts';

const clock = testClock();
clock.set('2026-05-20T12:00:00.000Z');
const { api } = await startGudang(t, {}, clock);
const trade = await newTrade(api);

async function table(path: string, columns: string, by = api) {
  const { data } = await by.read(`/reports/${path}`);
  return data.map((row) => columns.split(' ').map((name) => row[name]));
}

const csvOf = async (type, by = api) => (await by.get(`/reports/export?format=csv&type=${type}`)).text;
const importStock = async (by, file, query = '') =>
  (await by.post(`/imports/stock${query}`, file, { 'content-type': 'text/csv' })).body;

const bolt = await stockedProduct(api, 0, { sku: 'BOLT', min_stock: 20 });
const nut = await stockedProduct(api, 5, { sku: 'NUT' });
const move = (type, quantity, transaction_date, more = {}) =>
  api.create(`/stock/${type}`, movement(bolt, quantity, { transaction_date, ...more }));
await move('in', 100, '2026-01-10', { unit_cost: 2 });
await move('in', 30, '2026-04-10', { unit_cost: 2 });
await move('out', 20, '2026-04-20');
await move('out', 60, '2026-05-01');
await api.create(`/products/${bolt.id}/revalue`, { unit_cost: 3, notes: 'Dearer' });
const [lot] = await trade.receive({ qty: 8, expiry_date: '2026-05-19' });

await t.test('ageing takes stock as its latest deliveries, at what it cost on the day', async (t) => {
  const columns = 'bucket code days quantity value';
  t.strictSame(await table('ageing', columns), [
    ['0-30', 'NUT', 10, 5, null],
    ['0-30', lot.lot_code, 10, 8, 80],
    ['31-60', 'BOLT', 40, 30, 90],
    ['91-180', 'BOLT', 130, 20, 60],
  ]);
  t.strictSame(await table('ageing?as_of=2026-04-30', columns), [
    ['0-30', 'BOLT', 20, 30, 60],
    ['91-180', 'BOLT', 110, 80, 160],
  ]);
  t.strictSame(await table('ageing?by=expiry&group_by=bucket', 'bucket unit quantity value'), [
    ['expired', trade.unit.code, 8, 80],
    ['no-expiry', 'pcs', 50, 150],
    ['no-expiry', 'pcs', 5, null],
  ]);
  t.strictSame(await table(`ageing?warehouse_id=${trade.warehouse.id}`, 'code'), [[lot.lot_code]]);
  hasFields(t, (await api.read('/reports/ageing')).summary, {
    total_value: 230,
    value_0_30: 80,
    value_61_90: 0,
    uncosted_count: 1,
  });
});

await t.test('reorder covers min_stock and recent use, less what is free or on order', async (t) => {
  await api.create('/reservations', { lines: [{ product_id: bolt.id, quantity: 10 }] });
  const purchase = await api.create('/purchases', {
    supplier_id: trade.supplier.id,
    purchase_date: '2026-05-20',
    lines: [{ product_id: bolt.id, qty_ordered: 15, unit_price: 2 }],
  });
  await api.create(`/purchases/${purchase.id}/submit`);
  const columns = 'sku sellable incoming recent_use days_of_cover suggested_qty';
  t.strictSame(await table('reorder', columns), [
    ['BOLT', 40, 15, 60, 20, 25],
    ['NUT', 5, 0, 0, null, 0],
  ]);
  t.strictSame(await table('reorder?use_days=40&cover_days=20&needs_order=true', columns), [
    ['BOLT', 40, 15, 80, 20, 5],
  ]);
});

await t.test('a variance has the value that was booked, and a draft is shown when asked for', async (t) => {
  const count = await api.create('/stock-counts', {
    lines: [
      { product_id: bolt.id, counted_qty: 48 },
      { product_id: nut.id, counted_qty: 4 },
      { inventory_lot_id: lot.id, counted_qty: 8.5 },
    ],
  });
  const columns = 'code warehouse difference value';
  const variances = [
    ['BOLT', null, -2, -6],
    ['NUT', null, -1, null],
    [lot.lot_code, 'Main', 0.5, 5],
  ];
  t.strictSame(await table('count-variances', columns), []);
  t.strictSame(await table(`count-variances?stock_count_id=${count.id}`, columns), variances);
  await api.create(`/stock-counts/${count.id}/post`);
  await api.create(`/products/${bolt.id}/revalue`, { unit_cost: 4, notes: 'Dearer still' });
  t.strictSame(await table('count-variances', columns), variances);
  hasFields(t, (await api.read('/reports/count-variances')).summary, { gain_value: 5, loss_value: -6 });
});

await t.test(
  'the export of stock by warehouse opens another tenant at the same cost, to the cent',
  async (t) => {
    await api.create(`/products/${bolt.id}/revalue`, { unit_cost: 0.3125, notes: 'Rusty' });
    for (const { id } of [trade.warehouse, trade.branch]) {
      await api.create('/stock/transfers', {
        to_warehouse_id: id,
        lines: [{ product_id: bolt.id, quantity: 1 }],
      });
    }
    const { root: other } = await newTenant(api);
    for (const sku of ['BOLT', 'NUT']) await other.create('/products', productBody({ sku }));
    for (const { code, name } of [trade.warehouse, trade.branch])
      await other.create('/warehouses', { code, name });
    t.notMatch(await csvOf('products', other), /cost/);
    const file = await csvOf('stock-by-warehouse');
    hasFields(t, await importStock(other, file), { created: 4 });
    hasFields(t, await importStock(other, file), { unchanged: 4 });
    hasFields(t, (await other.read('/products?sort=sku')).data, [{ stock_cost: 15 }, { stock_cost: null }]);
    t.match(
      await csvOf('products', other),
      /,average_cost,stock_cost\r\nBOLT,.*,0\.3125,15(\.00)?\r\nNUT,.*,,\r\n/,
    );
  },
);

await t.test(
  'an opening takes a cost once, and never a selling price or a column that it cannot read',
  async (t) => {
    const { id } = await stockedProduct(api, 0, { sku: 'PIN' });
    const cost = async () => (await api.read(`/products/${id}`)).stock_cost;
    const unreadable = 'sku,qty,harga,HPP\nPIN,4,9,n/a';
    hasFields(t, await importStock(api, unreadable), { created: 1, ignored_columns: ['harga', 'HPP'] });
    t.equal(await cost(), null);
    const named = await importStock(api, unreadable, '?map[unit_cost]=HPP');
    t.strictSame(Object.keys(named.error.details), ['row 2, unit_cost']);

    hasFields(t, await importStock(api, 'sku,qty,HPP\nPIN,4,2.50'), { updated: 1 });
    hasFields(t, await importStock(api, 'sku,qty,unit_cost\nPIN,4,2.5'), { unchanged: 1 });
    t.strictSame((await importStock(api, 'sku,qty,cost\nPIN,4,3')).error.details, {
      'row 2, unit_cost': ['cannot be changed, because this stock already has a cost: revalue the product'],
    });
    t.equal(await cost(), 10);
  },
);
