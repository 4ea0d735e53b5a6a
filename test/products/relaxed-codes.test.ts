import t from 'tap';
import { productBody } from '../support/api.ts';
import { startGudang } from '../support/gudang.ts';

const { api } = await startGudang(t);
const csv = { 'content-type': 'text/csv' };

t.test('with relaxed_codes any text is a SKU, which stays usable once the setting is off', async (t) => {
  const body = productBody({ sku: 'ΟΔΟΣ É, 1/2', name: 'T' });
  const refused = await api.post('/products', { ...body, price: -1 });
  t.strictSame(Object.keys(refused.body.error.details).sort(), ['name', 'price', 'sku']);

  await api.must('PUT', '/settings', { relaxed_codes: true });
  const { id } = await api.create('/products', body);
  t.equal((await api.post('/products', { ...body, sku: 'οδος é, 1/2' })).status, 409);
  await api.must('PUT', '/settings', { relaxed_codes: false });

  const sku = encodeURIComponent('οδος e\u0301, 1/2');
  t.equal((await api.read(`/products/check-sku/${sku}`)).product_id, id);
  for (const path of ['/products?sku=', '/availability?sku=', '/availability?code=']) {
    const { data } = await api.read(path + sku);
    t.strictSame(
      data.map((row) => row.product_id ?? row.id),
      [id],
      path,
    );
  }
  t.equal((await api.must('PUT', `/products/${id}`, { name: 'T', price: 7 })).price, 7);
  await t.rejects(api.must('PUT', `/products/${id}`, { name: 'U' }));
});

t.test('an opening that was reversed can be loaded again', async (t) => {
  const { id } = await api.create('/products', productBody({ sku: 'RC-1' }));
  await api.must('POST', '/imports/stock', 'sku,quantity\nRC-1,40', csv);
  const { data } = await api.read(`/stock/history?product_id=${id}`);
  await api.must('POST', `/stock/transactions/${data[0].id}/reverse`, {});
  await api.must('POST', '/imports/stock', 'sku,quantity\nRC-1,4', csv);
  t.equal((await api.must('POST', '/imports/stock', 'sku,quantity\nRC-1,4', csv)).unchanged, 1);
  t.equal((await api.read(`/products/${id}`)).current_stock, 4);
});
