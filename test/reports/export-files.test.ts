import ExcelJS from 'exceljs';
import t from 'tap';
import { apiAt, movement, stockedProduct, verdict } from '../support/api.ts';
import { startGudang, testClock } from '../support/gudang.ts';
import { NEEDS_POPPLER, textOfPdf } from '../support/pdf.ts';
import { newTenant } from '../support/people.ts';
import { newTrade } from '../support/trade.ts';

const clock = testClock();
clock.set('2026-05-20T03:00:00Z');
const { api: root } = await startGudang(t, {}, clock);
const { owner: api } = await newTenant(root, { timezone: 'Asia/Jakarta' });
const { owner: stranger } = await newTenant(root);
const exported = (query, who = api) => who.get(`/reports/export?${query}`);

const NAMES = ['รังนกน้ำผึ้ง', '제비집 A', 'عسل نحل (طبيعي) 250 غرام'];
const products = [];
for (const [index, name] of NAMES.entries()) {
  const price = [1234.5, 1.25, 30][index];
  products.push(await stockedProduct(api, 8, { sku: `SKU-${index}`, name, category: name, price }));
}
await api.create('/stock/in', movement(products[0], 100, { transaction_date: '2026-04-30' }));
const trade = await newTrade(api);
const sale = await trade.draft(10, 25);

async function sheetsOf(query, who) {
  return (await new ExcelJS.Workbook().xlsx.load((await exported(`${query}&format=xlsx`, who)).bytes))
    .worksheets;
}

async function about(query, who) {
  const [, sheet] = await sheetsOf(query, who);
  return Object.fromEntries(sheet.getSheetValues().flatMap((row) => [row.slice(1)]));
}

function firstCell(sheet, name) {
  return sheet.getRow(2).getCell(sheet.getRow(1).values.indexOf(name));
}

t.test('a workbook has dates, formats and a frozen header', async (t) => {
  const [movements] = await sheetsOf('type=stock-movement&end_date=2026-04-30');
  t.strictSame(firstCell(movements, 'date').value, new Date('2026-04-30'));
  t.equal(firstCell(movements, 'date').alignment.horizontal, 'left');
  t.strictSame([movements.views[0].state, movements.views[0].ySplit], ['frozen', 1]);
  const [prices] = await sheetsOf('type=products');
  const { value, numFmt } = firstCell(prices, 'price');
  t.strictSame([value, numFmt], [1234.5, '#,##0.00']);
});

t.test('times are in UTC unless local ones are asked for', async (t) => {
  for (const [option, time, zone] of [
    ['', '03:00', 'UTC'],
    ['&times=local', '10:00', 'Asia/Jakarta'],
  ]) {
    const [log] = await sheetsOf(`type=audit-logs${option}`);
    t.equal(firstCell(log, 'created_at').value.toISOString().slice(0, 16), `2026-05-20T${time}`);
    t.equal((await about(`type=audit-logs${option}`))['Times in'], zone);
  }
  t.equal(verdict(await exported('type=audit-logs&format=csv&times=mine')), '422 VALIDATION_ERROR');
});

t.test('filters are named, within the tenant', async (t) => {
  const { supplier, type, warehouse } = trade;
  const query = `type=stock-lots&supplier_id=${supplier.id}&item_type_id=${type.id}&warehouse_id=${warehouse.id}`;
  const named = (facts) => [facts.Supplier, facts['Item type'], facts.Warehouse];
  t.strictSame(named(await about(query)), [supplier.name, type.name, warehouse.name]);
  t.strictSame(named(await about(query, stranger)), Array(3).fill('(name not shown)'));
  t.equal((await about(`type=audit-logs&entity_id=${sale.id}`)).Entity, sale.number);

  const me = await api.read('/auth/me');
  const mine = `type=audit-logs&user_id=${(me.user ?? me).id}`;
  t.equal((await about(mine)).User, (me.user ?? me).name);
  t.equal((await about(mine, stranger)).User, '(name not shown)');
});

t.test('a name needs the permission to read its record', async (t) => {
  const permissions = ['reports:read', 'costs:read'];
  const role = await api.create('/roles', { name: 'reporter', permissions });
  const { key } = await api.create('/api-keys', { name: 'Reports', role: role.name });
  const facts = await about(`type=stock-lots&supplier_id=${trade.supplier.id}`, apiAt(api.url, key));
  t.equal(facts.Supplier, '(name not shown)');
});

t.test('a PDF names its filters, and takes the decimal mark', NEEDS_POPPLER, async (t) => {
  const { bytes } = await exported(`type=margins&format=pdf&product_id=${products[1].id}`);
  t.match(textOfPdf(bytes), /Product: 제비집 +A \(SKU-1\)/);
  t.match(textOfPdf((await exported('type=products&format=pdf&decimal_mark=comma')).bytes), '1.234,50');
});

t.test('a CSV with decimal commas imports again unchanged', async (t) => {
  const { bytes } = await exported('type=products&format=csv&decimal_mark=comma');
  const { body } = await api.post('/imports/products', bytes, { 'content-type': 'text/csv' });
  t.strictSame([body.created, body.updated, body.unchanged], [0, 0, products.length]);
});
