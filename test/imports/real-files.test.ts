import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import ExcelJS from 'exceljs';
import t from 'tap';
import { scratchFolder } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { runGudang } from '../support/process.ts';

const { api, env } = await startGudang(t);
const send = async (path, file) =>
  (await api.post(`/imports/${path}`, file, { 'content-type': 'text/csv' })).body;

t.test('a refusal shows how the file was read, and its options load it', async (t) => {
  const file = 'Kode,Nama Barang,Harga (Rp),Stok,Warna\nHG-1,Engsel,900,4,red\nHG-2,Kunci,call,1,red\n';
  const { error } = await send('products?with_stock=true&value[name][Engsel]=Hinge', file);
  hasFields(t, error, {
    columns: { sku: 'Kode', name: 'Nama Barang', price: 'Harga (Rp)', quantity: 'Stok' },
    ignored_columns: ['Warna'],
  });
  hasFields(t, await send(`products?${error.suggested_options}`, file), {
    created: 1,
    invalid: 1,
    invalid_rows: { 'row 3, price': ['"call" is not a number, written like the rest of its column'] },
  });
  hasFields(t, (await api.read('/products?search=HG-')).data, [
    { name: 'Hinge', price: 900, current_stock: 4 },
  ]);
});

t.test('a cover sheet is passed over, and cells are read as the sheet shows them', async (t) => {
  const workbook = new ExcelJS.Workbook();
  const header = ['sku', 'name', 'category', 'unit', 'price'];
  workbook.addWorksheet('Cover').addRow(['Price list']);
  const parts = workbook.addWorksheet('Parts');
  parts.addRows([header, [4207, 'Latch', 'Parts', 'pcs', 12]]);
  parts.getCell('A2').numFmt = '000000';
  workbook.addWorksheet('Spoiled').addRows([header, ['SP-1', 'Bolt', { error: '#N/A' }, 'pcs', new Date(0)]]);
  const file = Buffer.from(await workbook.xlsx.writeBuffer());
  hasFields(t, await send('products', file), {
    created: 1,
    sheet: 'Parts',
    unread_sheets: ['Cover', 'Spoiled'],
  });
  hasFields(t, (await api.read('/products?sku=004207')).data, [{ name: 'Latch' }]);
  const { error } = await send('products?sheet=spoiled', file);
  t.strictSame(Object.keys(error.details), ['row 2, category', 'row 2, price']);
});

t.test('the terminal shows the columns and the command to run next', async (t) => {
  const path = join(scratchFolder(t), 'list.csv');
  writeFileSync(path, 'Item Name,Category,Price\nRope,Tools,5\n');
  hasFields(t, await runGudang(t, ['import', 'products', path], env), {
    code: 1,
    stderr:
      /name <- Item Name.*gudang import products \S+ --tenant core generate_codes=true 'default\[unit\]=pcs'/s,
  });
});
