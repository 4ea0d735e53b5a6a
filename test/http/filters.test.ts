import t from 'tap';
import { DAY } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { newTrade } from '../support/trade.ts';

const { api } = await startGudang(t);

async function listed(path, field) {
  const { data, pagination } = await api.read(path);
  t.equal(pagination.total, data.length, path);
  return data.map((row) => row[field]).sort();
}

t.test(
  'SKUs and ids may be repeated or have commas between, and a SKU stands for a product id',
  async (t) => {
    const ids = [];
    const warehouse = await api.create('/warehouses', { code: 'W', name: 'W' });
    for (const [index, sku] of ['AAA', 'BBB', 'CCC'].entries()) {
      const { id } = await api.create('/products', {
        sku,
        name: `${sku}, large`,
        category: 'c',
        price: 1,
        unit: 'pcs',
        min_stock: 0,
      });
      ids.push(id);
      await api.create('/stock/in', { product_id: id, quantity: index + 2, transaction_date: DAY });
      const lines = [{ sku, quantity: 1 }];
      await api.create('/reservations', { reference: sku, lines });
    }
    for (const query of [
      'sku=aaa,CCC',
      'sku=AAA&sku=&sku=ccc,AAA,nothing',
      'filter[sku]=AAA&filter[sku]=CCC',
    ]) {
      t.strictSame(await listed(`/products?${query}`, 'sku'), ['AAA', 'CCC']);
      t.strictSame(await listed(`/stock/history?${query}`, 'quantity'), [2, 4]);
      t.strictSame(await listed(`/reservations?${query}`, 'reference'), ['AAA', 'CCC']);
    }
    t.strictSame(await listed(`/stock/history?product_id=${ids[0]},${ids[1]}&sku=BBB,CCC`, 'quantity'), [3]);
    t.strictSame(await listed('/stock/history?sku=nothing', 'quantity'), []);
    t.strictSame(await listed('/products?name=AAA, large&name=bbb, large', 'sku'), ['AAA', 'BBB']);

    const lines = [{ sku: 'CCC', quantity: 1 }];
    await api.create('/stock/transfers', {
      from_warehouse_id: null,
      to_warehouse_id: warehouse.id,
      reference: 'T',
      lines,
    });
    t.strictSame(await listed('/stock/transfers?sku=AAA,CCC', 'reference'), ['T']);
    t.strictSame(await listed('/stock/transfers?sku=AAA,BBB', 'reference'), []);
    const { summary } = await api.read(
      `/reports/stock-movement?start_date=${DAY}&end_date=${DAY}&type=in,out`,
    );
    t.equal(summary.total_in, 9);
  },
);

t.test('too many values, a bad one, or a second date are refused', async (t) => {
  const detailsOf = async (path) => (await api.get(path)).body.error?.details;
  const skus = (length) => Array.from({ length }, (_, index) => `S${index}`).join();
  t.equal(await detailsOf(`/products?sku=${skus(200)}`), undefined);
  t.strictSame(await detailsOf(`/products?sku=${skus(201)}`), {
    sku: ['must have from 1 to 200 values, not 201'],
  });
  t.strictSame(await detailsOf('/lots?supplier_id=a,b'), { supplier_id: ['must be a UUID'] });
  t.strictSame(await detailsOf(`/sales?end_date=${DAY}&end_date=${DAY}`), { end_date: ['must be text'] });
});

t.test(
  'trade is found by several statuses and external ids, and reported in the unit of its item',
  async (t) => {
    const trade = await newTrade(api, { external_id: 'S-1' });
    const gram = await api.create('/units', {
      code: 'G',
      name: 'Gram',
      base_unit_id: trade.unit.id,
      factor: 0.001,
    });
    hasFields(t, await api.read(`/units/${gram.id}`), { base_unit_id: trade.unit.id, factor: 0.001 });
    await api.put(`/item-types/${trade.type.id}`, { gtin: '4006381333931' });
    t.strictSame(await listed('/item-types?gtin=04006381333931', 'gtin'), ['4006381333931']);
    t.strictSame(await listed('/suppliers?external_id=S-1&external_id=S-2', 'id'), [trade.supplier.id]);
    t.strictSame(await listed('/suppliers?external_id=s-1', 'id'), []);

    const lines = [{ ...trade.goods(), qty_ordered: 500, unit_price: 20, unit_id: gram.id }];
    const body = { supplier_id: trade.supplier.id, purchase_date: DAY, external_id: 'P-1', lines };
    await api.create('/purchases', body);
    t.equal((await api.post('/purchases', body)).status, 409);
    const placed = await trade.order(2);
    await api.put(`/purchases/${placed.id}`, { external_id: 'P-2' });
    await api.create(`/purchases/${(await trade.order(3)).id}/cancel`);
    t.strictSame(await listed('/purchases?status=draft&status=SUBMITTED', 'external_id'), ['P-1', 'P-2']);
    t.strictSame(await listed('/purchases?external_id=P-2', 'id'), [placed.id]);

    const chosen = `status=DRAFT&status=SUBMITTED&item_grade_id=${trade.grades.map(({ id }) => id)}`;
    const report = await api.read(`/reports/purchases?${chosen}`);
    t.strictSame(
      report.data.map((row) => [row.qty_ordered, row.unit_price, row.amount]),
      [
        [0.5, 20000, 10000],
        [2, 10, 20],
      ],
    );
    const { text } = await api.get(`/reports/export?type=purchases&format=csv&${chosen}`);
    t.strictSame(text.match(/DRAFT|SUBMITTED|CANCELLED/g), ['DRAFT', 'SUBMITTED']);
  },
);
