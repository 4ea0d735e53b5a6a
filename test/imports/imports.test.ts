import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import ExcelJS from 'exceljs';
import t from 'tap';
import { ZipFile } from 'yazl';
import { readAll, verdict } from '../support/api.ts';
import { scratchFolder } from '../support/environment.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { newTenant } from '../support/people.ts';
import { runGudang } from '../support/process.ts';
import { newTrade } from '../support/trade.ts';

const { api, env } = await startGudang(t);
const send = (path, file, who = api, headers = {}) =>
  who.post(`/imports/${path}`, file, { 'content-type': 'text/csv', ...headers });
const tally = ({ body }) => body.error ?? [body.created, body.updated, body.unchanged];
const problems = async (path, file) => (await send(path, file)).body.error.details;
const PRODUCTS = 'products?default[category]=Misc&default[unit]=pcs';

t.test('one table gives the same records, however it was saved', async (t) => {
  const clean = 'sku,name,category,price,unit\nK-1,Käse,"Dairy, hard",2.5,kg\nN-2,Nest,Dry,1250000,box\n';
  const workbook = new ExcelJS.Workbook();
  workbook
    .addWorksheet('List')
    .addRows([
      ['Price list'],
      [],
      ['SKU', 'Name', 'Category', 'Price', 'Unit'],
      ['K-1', 'Käse', 'Dairy, hard', 2.5000000000000004, 'kg'],
      ['N-2', 'Nest', 'Dry', 1_250_000, 'box'],
    ]);
  const form = new FormData();
  form.set('file', new Blob([clean]), 'list.csv');
  const saved = {
    'a byte-order mark': `\ufeff${clean}`,
    'UTF-16 with tabs': Buffer.from(
      '\ufeffsku\tname\tcategory\tprice\tunit\r\nK-1\tKäse\tDairy, hard\t2.50\tkg\r\nN-2\tNest\tDry\tIDR 1,250,000.00\tbox',
      'utf16le',
    ),
    'UTF-16, big-endian': Buffer.from(clean, 'utf16le').swap16(),
    'Windows-1252 with semicolons': Buffer.from(
      'sku;name;category;price;unit\rK-1;Käse;Dairy, hard;2,5;kg\rN-2;Nest;Dry;Rp 1.250.000;box\r',
      'latin1',
    ),
    'a title, blank rows and other headers': `Daftar harga, Mei\n\n Kode Barang ,NAMA,Kategori,Harga,Satuan\n,,,,\n${clean.split('\n').slice(1).join('\n\n')}`,
    XLSX: Buffer.from(await workbook.xlsx.writeBuffer()),
  };
  t.strictSame(tally(await api.post('/imports/products', form)), [2, 0, 0]);
  hasFields(t, (await api.read('/products?sort=sku')).data, [
    { name: 'Käse', category: 'Dairy, hard', price: 2.5 },
    { price: 1_250_000 },
  ]);
  for (const [how, file] of Object.entries(saved)) {
    const response = await send('products', file);
    t.strictSame([tally(response), response.body.ignored_columns], [[0, 0, 2], []], how);
  }
});

t.test('a mark before an exponent is a decimal mark', async (t) => {
  await send(PRODUCTS, 'sku;name;price\nPOW-1;Thing;1.400E+03\n');
  await send(PRODUCTS, 'sku;name;price\nPOW-2;Thing;1,400E+03\n');
  t.strictSame(
    (await api.read('/products?search=POW-&sort=sku')).data.map(({ price }) => price),
    [1400, 1400],
  );
});

t.test('what is ambiguous names its column and the option that settles it', async (t) => {
  const file = 'sku;name;price\nAMB-1;Thing;1.250\n';
  t.strictSame(await problems(PRODUCTS, file), {
    'row 2, price': ['"1.250" could be 1.250 or 1250: give decimal_mark=point or comma'],
  });
  await send(`${PRODUCTS}&decimal_mark=comma`, file);
  await send(PRODUCTS, 'sku;name;price\nAMB-2;Thing;48,75\nAMB-3;Thing;1.250\n');
  t.strictSame(
    (await api.read('/products?search=AMB&sort=sku')).data.map(({ price }) => price),
    [1250, 48.75, 1250],
  );
  const stock = 'sku,qty,date\nAMB-1,5,03/04/2026\n';
  t.match((await problems('stock', stock))['row 2, date'][0], 'give date_order=dmy or mdy');
  t.strictSame(
    [
      tally(await send('stock', `${stock}AMB-2,1,25/04/2026`)),
      tally(await send('stock?date_order=dmy', stock)),
    ],
    [
      [2, 0, 0],
      [0, 0, 1],
    ],
  );
  t.equal((await api.read('/stock/history?start_date=2026-04-03&end_date=2026-04-03')).pagination.total, 1);
  t.match((await problems('stock', 'sku,qty\nAMB-1,6'))['row 2, quantity'][0], 'already loaded as 5');
});

t.test('another code page, or damaged UTF-8, is not taken for Windows-1252', async (t) => {
  const withName = (hex) =>
    Buffer.concat([Buffer.from('sku,price,name\nENC-1,1.5E+3,'), Buffer.from(hex, 'hex')]);
  for (const hex of ['d1eaebe0e4', '4bc3a47365ff'])
    t.match((await send(PRODUCTS, withName(hex))).body.error.message, /line 2 .*encoding=/);
  await send(`${PRODUCTS}&encoding=windows-1251`, withName('d1eaebe0e4'));
  hasFields(t, (await api.read('/products?sku=ENC-1')).data, [{ name: 'Склад', price: 1500 }]);
});

t.test('every bad row is named and nothing is imported; a dry run changes nothing either', async (t) => {
  const good = 'Article,name,price,colour\nBAD-1,Fine,0.125,red\n';
  const path = `${PRODUCTS}&map[sku]=Article`;
  t.strictSame(
    Object.keys(
      await problems(path, `${good}bad-1,Twin,1\nBAD-2,x,abc\nBAD-3,Priceless,\nBAD-4,Split,1,50,red`),
    ),
    [...['row 2, price', 'row 3, sku', 'row 4, name', 'row 4, price', 'row 5, price', 'row 6']],
  );
  t.strictSame((await send(`${path}&round_prices=true&dry_run=true`, good)).body, {
    created: 1,
    updated: 0,
    unchanged: 0,
    invalid: 0,
    invalid_rows: {},
    columns: { sku: 'Article', name: 'name', price: 'price' },
    ignored_columns: ['colour'],
    sheet: null,
    unread_sheets: [],
    first_records: [
      { row: 2, values: { sku: 'BAD-1', name: 'Fine', category: 'Misc', price: '0.13', unit: 'pcs' } },
    ],
    skipped_rows: [],
    warnings: [],
  });
  t.strictSame((await api.read('/products?search=BAD')).data, []);
  await send(`${path}&round_prices=true`, good);
  t.equal((await api.read('/products?sku=BAD-1')).data[0].price, 0.13);
  t.strictSame(Object.keys(await problems('products', good)), ['sku']);
});

t.test('exported products import as they were, formulas as text', async (t) => {
  for (const [n, name] of ['=2+3', "'=quoted", 'two\nlines; "and" _x0041_'].entries()) {
    await api.create('/products', {
      sku: `EXP-${n}`,
      name,
      category: '-',
      price: 1.25,
      unit: 'pcs',
      min_stock: 1000,
    });
  }
  const { total } = (await api.read('/products')).pagination;
  for (const format of ['csv', 'xlsx']) {
    t.strictSame(
      tally(await send('products', (await api.get(`/reports/export?type=products&format=${format}`)).bytes)),
      [0, 0, total],
      format,
    );
  }
});

t.test('parties, assets and opening lots load once, into their templates', async (t) => {
  const { supplier, type, warehouse } = await newTrade(api);
  const files = {
    suppliers: 'S-9,Farm nine',
    customers: 'C-9,Shop nine',
    assets: 'A-1,Drill,SN1,,,,Tools\nA-2,Saw,SN2,maintenance,,,tools',
    lots: `${supplier.code},H-1,${type.code},,${warehouse.code},,12.5,100,5 Mei 2026\n${supplier.code},H-2,${type.code},,${warehouse.code},,1,100`,
  };
  for (const [kind, rows] of Object.entries(files)) {
    const file = (await api.get(`/imports/${kind}/template`)).text + rows;
    const count = rows.split('\n').length;
    t.strictSame(
      [tally(await send(kind, file)), tally(await send(kind, file))],
      [
        [count, 0, 0],
        [0, 0, count],
      ],
      kind,
    );
  }
  hasFields(t, (await api.read('/lots?supplier_lot_no=H-1')).data, [
    { qty_on_hand: 12.5, value: 1250, received_date: '2026-05-05' },
  ]);
  t.equal((await api.read('/asset-categories')).pagination.total, 1);
  t.strictSame(await problems('assets', 'asset tag,name,serial,category\nA-3,Awl,X,Tools\nA-4,Axe,x,Tools'), {
    'row 3, serial_number': ['is already in use'],
  });
});

t.test(
  'a file of several appends that got only part way is finished from the terminal, with nothing doubled',
  async (t) => {
    const { owner, slug } = await newTenant(api);
    const rows = [
      'sku,name,category,price,unit',
      ...Array.from({ length: 1000 }, (_, n) => `BIG-${n},Product,Misc,1,pcs`),
    ];
    const firstPart = [rows.slice(0, 301).join('\n'), owner, { 'idempotency-key': 'k' }];
    await send('products', ...firstPart);
    const path = join(scratchFolder(t), 'big.csv');
    writeFileSync(path, rows.join('\n'));
    hasFields(t, await runGudang(t, ['import', 'products', path, '--tenant', slug], env), {
      code: 0,
      stdout: /700 created, 0 updated, 300 unchanged/,
      stderr: /1000\/1000/,
    });
    t.equal((await readAll(owner, '/products')).length, 1000);
    t.strictSame(
      tally(await send('products', ...firstPart)),
      [300, 0, 0],
      'a repeated key gets the first answer',
    );
  },
);

t.test('a file past a limit, a zip bomb and a broken file are refused', async (t) => {
  const zip = new ZipFile();
  zip.addBuffer(Buffer.alloc(257 << 20), 'xl/worksheets/sheet1.xml', { compressionLevel: 1 });
  zip.end();
  for (const file of [
    await buffer(zip.outputStream),
    Buffer.alloc(33 << 20, 'a'),
    `sku\n${'ABC\n'.repeat(201_000)}`,
  ]) {
    t.equal(verdict(await send('products', file)), '413 PAYLOAD_TOO_LARGE');
  }
  for (const file of [Buffer.from('PK\x03\x04 and no more'), 'sku,name\nABC,"open'])
    t.equal(verdict(await send('products', file)), '400 INVALID_REQUEST');
  t.equal(verdict(await send('products', '')), '422 VALIDATION_ERROR');
});
