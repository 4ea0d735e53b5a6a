import { ItemGrades, ItemTypes, Suppliers, Units, Warehouses } from '@gudang/domain/master-data/kinds';
import { Products, Skus } from '@gudang/domain/products/product';
import { Scenario } from '@gudang/domain/testing/scenario';
import { foldCase } from '@gudang/domain/values/fields';
import t from 'tap';
import { FileRefusal } from './answer.ts';
import { importFile } from './import-file.ts';
import { readImport } from './read-file.ts';

const PRODUCTS = 'sku,name,category,unit,price';
const LOT = 'Pemasok,Lot,Jenis,Gudang';
const CARD = 'Tanggal,Kode,Masuk,Keluar,Saldo';
const LOTS = 'supplier,lot,item_type,warehouse,quantity,unit_cost';

/** A tenant with the product RC-1, and the master data that a lot needs. */
async function newTenant() {
  const scenario = new Scenario();
  const unit = scenario.given(Units.create({ code: 'KG', name: 'Kilogram' }));
  scenario.given(ItemTypes.create({ code: 'NEST', name: 'Nest', unit_id: unit.id }));
  scenario.given(Suppliers.create({ code: 'SPA', name: 'Farm' }));
  scenario.given(Warehouses.create({ code: 'W1', name: 'Main' }));
  for (const code of ['GA', 'GB']) scenario.given(ItemGrades.create({ code, name: code }));
  const to = {
    now: () => scenario.now,
    read: async (query) => query(scenario.state),
    execute: async (command) => scenario.given(command),
  };
  async function send(kind, text, options = '') {
    const pairs = [...new URLSearchParams(options)].map(([name, value]) => [name, value === 'true' || value]);
    const source = (query, tenant) => readImport(kind, Buffer.from(text), query, tenant);
    try {
      return await importFile(kind, source, Object.fromEntries(pairs), to);
    } catch (error) {
      if (!(error instanceof FileRefusal)) throw error;
      return { details: error.details, ...error.explanation };
    }
  }
  function product(sku, ...fields) {
    const found = scenario.state.get(Products, scenario.state.get(Skus, foldCase(sku)));
    return fields.map((field) => found[field]);
  }
  await send('products', `${PRODUCTS}\nRC-1,Rice,Food,kg,900`);
  return { send, product };
}

const recordsOf = ({ first_records }) => first_records.map(({ values }) => values);

t.test('the most exact header feeds a field', async (t) => {
  for (const [kind, file, field, value] of [
    ['stock', 'Kode Barang,Stok Awal,Masuk,Keluar,Stok Akhir\nRC-1,100,20,90,30', 'quantity', 30],
    ['stock', 'Kode,Stok,,,\n,Awal,Masuk,Keluar,Akhir\nRC-1,100,20,90,30', 'quantity', 30],
    ['stock', 'Kode Barang,Stok,Harga,Jumlah\nRC-1,8,2500,20000', 'quantity', 8],
    ['stock', 'Kode,Stok,,\n,Gudang,Toko,Total\nRC-1,100,20,120', 'quantity', 120],
    ['products', 'Kode,Nama,Harga,\n,,Modal,Jual\nRC-1,Rice,700,950', 'price', '950'],
    ['stock', 'Kode,Stok Awal,Tanggal Masuk\nRC-1,100,2026-01-02', 'quantity', 100],
    [
      'stock',
      'Item,Item Name,Balance Qty,Opening Qty,In Qty,Out Qty\nRC-1,Rice,30,100,20,90',
      'quantity',
      30,
    ],
    ['stock', 'Product/Internal Reference,Quantity\nRC-1,5', 'quantity', 5],
    ['stock', 'sku,qty\nRC-1,8 KGS', 'quantity', 8],
    [
      'lots',
      'Vendor,Batch,Item,Warehouse,Qty,Purchase Price,Selling Price\nSPA,B7,NEST,W1,4,900,1500',
      'unit_cost',
      '900',
    ],
    ['stock', 'Kode,Stok,Masuk,Keluar,Jumlah\nRC-1,100,20,90,30', 'quantity', 30],
    ['stock', 'Kode,Jumlah,Harga,Saldo\nRC-1,8,900,7200', 'quantity', 8],
    ['stock', 'Kode,Harga,Jumlah,Total\nRC-1,500,1000,500000', 'quantity', 1000],
    ['stock', 'Kode,Stok Awal,Masuk,Keluar,Stok Akhir\nRC-1,8,,,', 'quantity', 8],
    ['stock', 'Kode,Qty,Satuan\nRC-1,8,Kilogram (kg)', 'quantity', 8],
    ['stock', 'Kode,Qty,Satuan\nRC-1,8,-', 'quantity', 8],
    ['stock', 'Product,On Hand Quantity\n[RC-1] Rice,4.0', 'sku', 'RC-1'],
    ['lots', `${LOT},Berat,Harga,Jumlah\nSPA,B7,NEST,W1,12.5,900,11250`, 'quantity', '12.5'],
    ['lots', `${LOT},Jumlah,Berat,Harga,Total\nSPA,B7,NEST,W1,4,12.5,900,3600`, 'quantity', '4'],
    ['products', 'Kode,Harga,Unit Price\nRC-1,9000,900', 'price', '900'],
    ['products', 'Kode,Harga,Harga Satuan\nRC-1,900,', 'price', '900'],
    ['products', 'Kode,Harga (dus),Harga\nRC-1,9000,900', 'price', '900'],
    ['products', 'Kode,Satuan,Harga (dus),Harga/kg\nRC-1,kg,9000,900', 'price', '900'],
    ['products', 'Kode,Nama,Kategori,Harga (dus)\nTE-1,Tea,Drinks,900', 'unit', 'dus'],
    ['products', 'Kode,Harga,Barcode,Packs\nRC-1,900,-,12', 'barcodes', undefined],
    ['suppliers', "Code,Display Name,Company Name,Phone,MobilePhone\nS1,Mill,,,'+62-800", 'phone', '+62-800'],
    ['products', 'SKU,Sale price,Regular price\nRC-1,7,10', 'price', '10'],
    ['products', 'Kode,Harga Beli (Rp),Harga (Rp)\nRC-1,5,"Rp 1.250.000,-"', 'price', '1250000'],
  ]) {
    const answer = await (await newTenant()).send(kind, file);
    t.strictSame([answer.details, recordsOf(answer)[0][field]], [undefined, value], file);
  }
});

t.test('what could only be loaded with a wrong value is refused, with no suggestion', async (t) => {
  for (const [kind, file, places] of [
    ['stock', 'Kode,Stok Awal,Masuk,Keluar\nRC-1,100,20,90', ['quantity']],
    ['stock', 'Kode,Harga,Jumlah\nRC-1,2500,20000', ['quantity']],
    ['stock', 'Kode,Stok Awal,Pembelian,Penjualan\nRC-1,100,20,90', ['quantity']],
    ['stock', 'Kode,Stok,Masuk,Keluar,Total\nRC-1,100,20,90,30', ['quantity']],
    ['stock', 'Kode,Harga,Jumlah\nRC-1,2500,20000\nTotal,,20000', ['quantity']],
    ['stock', 'Kode,Harga,Jumlah\nRC-1,2500.00,20000', ['quantity']],
    ['stock', 'sku,qty,satuan\nRC-1,2,slop', ['row 2, quantity']],
    ['stock', 'sku,qty,satuan\nRC-1,2,ikat', ['row 2, quantity']],
    ['stock', `${CARD}\n2026-01-02,RC-1,100,,100\n2026-01-03,RC-1,,30,60`, ['file']],
    ['stock', 'Tanggal,Kode,Jenis,Qty\n2026-01-02,RC-1,Keluar,30', ['file']],
    ['lots', `${LOT},Jumlah,Berat,Harga\nSPA,B7,NEST,W1,4,12.5,900`, ['quantity']],
    ['products', 'Kode,Nama,Kategori,Satuan,Harga per Dus (Rp)\nHG-1,Hinge,Parts,pcs,900', ['row 2, price']],
    ['stock', 'sku,qty\nRC-1,2 TON', ['row 2, quantity']],
    ['stock', 'sku,qty,satuan\nRC-1,2,dus', ['row 2, quantity']],
    ['stock', 'sku,qty\nRC-1,Rp 2000', ['row 2, quantity']],
    ['stock', 'sku,saldo\nRC-1,5\nRC-1,3', ['row 3, sku']],
    ['lots', `${LOTS}\nSPA,B7,NEST,W1,2 TON,900`, ['row 2, unit']],
    ['lots', 'Vendor,Batch,Item,Warehouse,Qty,Selling Price\nSPA,B7,NEST,W1,4,1500', ['row 2, unit_cost']],
    [
      'products',
      `${PRODUCTS}\nHG-1,Hinge,Parts,pcs,12.5\nHG-2,Safe,Parts,pcs,1.250.000`,
      ['row 2, price', 'row 3, price'],
    ],
    ['products', `${PRODUCTS}\n4.00638E+12,Hinge,Parts,pcs,12`, ['row 2, sku']],
  ]) {
    const { details = {}, suggested_options } = await (await newTenant()).send(kind, file);
    t.strictSame([Object.keys(details), suggested_options], [places, null], file);
  }
});

t.test('the suggested options load the file, and sending it again changes nothing', async (t) => {
  for (const [kind, file, suggested] of [
    ['stock', 'sku,Stock,Qty\nRC-1,3,4', 'map[quantity]=Qty'],
    ['stock', 'Kode,Qty,Terjual,Sisa\nRC-1,100,70,30', 'map[quantity]=Sisa'],
    ['stock', 'Kode,Qty,Terjual,Sisa Barang\nRC-1,100,70,30', 'map[quantity]=Sisa%20Barang'],
    [
      'stock',
      'sku,Opening Stock,Purchases,Sales,Final Stock\nRC-1,100,20,90,30',
      'map[quantity]=Final%20Stock',
    ],
    [
      'assets',
      'Asset Tag,Name,Category,Status\nA-1,Desk,Office,Out of service',
      'value[current_status][Out%20of%20service]=inactive',
    ],
    ['stock', 'Kode,Isi,Harga,Jumlah\nRC-1,8,900,7200', 'map[quantity]=Isi'],
    ['stock', 'Kode,Qty,Gudang\nRC-1,8,Pusat', 'map[warehouse]=-'],
    ['lots', `${LOT},Berat,Harga/kg\nSPA,B7,NEST,W1,4,900`, 'default[unit]=kg'],
    [
      'products',
      'Item Code,Item Group,Default Unit of Measure,Price,UOM (UOMs)\nTV-1,Goods,Nos,5,Nos\n,,,,Box',
      'map[name]=Item%20Code',
    ],
    ['products', 'sku,price,price\nRC-1,3,4', 'map[price]=%232'],
    ['products', 'sku,price\nRC-1,1.250', 'decimal_mark=comma'],
    ['products', 'sku,Price (USD)\nRC-1,12.50', 'ignore_currency=true'],
    ['products', 'sku,price\nRC-1,Rp 900\nHG-1,USD 12.50', 'skip_invalid=true'],
    ['products', 'Name,Category,Unit,Cost\nHinge,Parts,pcs,4', 'generate_codes=true&default[price]=0'],
    ['products', `${PRODUCTS}\nA_1/2,Hinge,Parts,pcs,4`, 'generate_codes=true'],
    [
      'products',
      'sku,name,category,unit,Price excl. tax\nHG-1,Hinge,Parts,pcs,4',
      'map[price]=Price%20excl.%20tax',
    ],
    [
      'suppliers',
      'code,name,bank account\nS1,Mill,1.23457E+14',
      'value[bank_account_number][1.23457E%2B14]=-',
    ],
    [
      'assets',
      'Asset Tag,Asset Name,Model,Category,Status\nA-1,,X200,Laptops,Archived',
      'value[current_status][Archived]=decommissioned',
    ],
  ]) {
    const { send } = await newTenant();
    t.equal((await send(kind, file, 'dry_run=true')).suggested_options, suggested, file);
    const first = await send(kind, file, suggested);
    const again = await send(kind, file, suggested);
    t.strictSame([first.created + first.updated + first.unchanged, again.unchanged], [1, 1]);
  }
});

t.test("a lot's unit may be any usual spelling of a unit's code", async (t) => {
  const { send } = await newTenant();
  t.equal((await send('lots', `${LOTS},unit\nSPA,B7,NEST,W1,4,900,kgs`)).created, 1);
  t.equal((await send('lots', `${LOTS},unit\nSPA,B7,NEST,W1,4,900,kg`)).unchanged, 1);
  t.equal((await send('lots', `${LOTS},unit\nSPA,B8,NEST,W1,4,900,tons`)).created, undefined);
});

t.test('a suggestion says when it invents a price, or rounds one to 0', async (t) => {
  const { send } = await newTenant();
  const { suggestion_notes } = await send(
    'products',
    `${PRODUCTS}\nHG-1,Pin,Parts,pcs,0.0023\nHG-2,Nut,Parts,pcs,`,
  );
  t.strictSame(suggestion_notes, [
    'Prices are rounded to the cent.',
    'The file gives no price in row 3, so default[price] invents one: 0. Correct it afterwards.',
    'The price rounds to 0 in row 2.',
  ]);
});

t.test('prices in thousands load only once the request gives their scale', async (t) => {
  for (const header of [
    'Kode,Harga (Rp 000)',
    "sku,Price ('000)",
    'Kode,Harga Jual (ribuan)',
    '(dalam ribuan rupiah)\nKode,Harga',
  ]) {
    const { send, product } = await newTenant();
    const file = `${header}\nRC-1,12.5`;
    t.equal((await send('products', file)).suggested_options, 'scale[price]=1000', header);
    t.strictSame(Object.keys((await send('products', file, 'map[price]=%232')).details), ['price']);
    await send('products', file, 'scale[price]=1000');
    t.strictSame(product('RC-1', 'price'), ['12500']);
  }
});

t.test('a price for another unit leaves a known product as it is', async (t) => {
  const { send, product } = await newTenant();
  const { suggested_options } = await send('products', 'Kode,Harga (dus)\nRC-1,9000');
  t.strictSame([suggested_options, product('RC-1', 'price', 'unit')], [null, ['900', 'kg']]);
});

t.test('no suggestion renames a known product after its SKU', async (t) => {
  const { send } = await newTenant();
  const file = 'sku,category,unit,price\nRC-1,Food,kg,950\nTE-1,Drinks,box,400';
  t.equal((await send('products', file)).suggested_options, 'skip_invalid=true');
});

t.test('a stock card gives its closing balance, be the newest row last or first', async (t) => {
  const rows = ['2026-01-02,RC-1,100,,100', '2026-01-03,RC-1,,30,70', '2026-01-04,RC-1,5,,75'];
  for (const lines of [rows, rows.toReversed(), rows.with(2, '2026-01-04,,5,,75')]) {
    const { send, product } = await newTenant();
    const file = [CARD, ...lines].join('\n');
    t.equal((await send('stock', file)).suggested_options, 'closing_balance=true');
    const { skipped_rows } = await send('stock', file, 'closing_balance=true');
    t.strictSame([product('RC-1', 'current_stock'), skipped_rows.length], [[75], 2]);
  }
});

t.test('defaults fill new records only', async (t) => {
  const { send, product } = await newTenant();
  await send(
    'products',
    'sku,name,price\nRC-1,Rice,950\nTE-1,Tea,400',
    'default[category]=Drinks&default[unit]=box',
  );
  t.strictSame(product('RC-1', 'category', 'unit', 'price'), ['Food', 'kg', '950']);
  t.strictSame(product('TE-1', 'category', 'unit', 'price'), ['Drinks', 'box', '400']);
});

t.test('one column may feed two fields', async (t) => {
  const { send } = await newTenant();
  const answer = await send(
    'assets',
    'Asset Tag,Name,Category\nA-1,Desk,Furniture',
    'map[serial_number]=Asset Tag',
  );
  t.strictSame(recordsOf(answer), [
    { asset_code: 'A-1', name: 'Desk', serial_number: 'A-1', category: 'Furniture' },
  ]);
});

t.test('a total is skipped and named, and each table is read by its own header', async (t) => {
  const { send, product } = await newTenant();
  await send(
    'products',
    `${PRODUCTS}\nHG-1,Hinge,Parts,pcs,9\n\nname,sku,price,category,unit,notes\nTea,TE-1,5,Drinks,box,cold`,
  );
  t.strictSame([product('HG-1', 'price'), product('TE-1', 'price', 'description')], [['9'], ['5', 'cold']]);
  const { created, skipped_rows } = await send('stock', 'sku,name,qty\nRC-1,Rice,4\n,Total,4');
  t.strictSame([created, skipped_rows], [1, [{ row: 3, reason: 'is a total' }]]);
});

t.test('one batch in two grades is two lots', async (t) => {
  const { send } = await newTenant();
  t.equal((await send('lots', `${LOTS},grade\nSPA,B7,NEST,W1,2,900,GA\nSPA,B7,NEST,W1,3,700,GB`)).created, 2);
});

t.test(
  "Shopify's variants take their product's title and type, and bring their stock if asked",
  async (t) => {
    const { send, product } = await newTenant();
    const file = [
      'Handle,Title,Type,Option1 Value,Variant SKU,Variant Inventory Qty,Variant Price,Cost per item,Image Src',
      "cap,Cap,Hats,Red,'0012,3,20.00,8,a.png",
      'cap,,,Blue,CAP-B,4,21.00,9,b.png',
      'cap,,,,,,,,c.png',
    ].join('\n');
    await send('products', file, 'default[unit]=pcs');
    const fields = ['name', 'category', 'price', 'current_stock'];
    t.strictSame(product('0012', ...fields), ['Cap - Red', 'Hats', '20', 0]);
    await send('products', file, 'with_stock=true');
    t.strictSame(product('CAP-B', ...fields, 'average_cost'), ['Cap - Blue', 'Hats', '21', 4, '9']);
  },
);

t.test("a product's rows for its warehouses may differ in their stock alone", async (t) => {
  const { send, product } = await newTenant();
  const file = (second) => `${PRODUCTS},warehouse,quantity\nN-1,Nut,Parts,pcs,10,W1,3\n${second},,4`;
  const { details } = await send('products', file('N-1,Bolt,Parts,pcs,12'), 'with_stock=true');
  t.match(JSON.stringify(details), /name.*differs from row 2.*price.*differs from row 2/);
  await send('products', file('N-1,Nut,PARTS,pcs,10.00'), 'with_stock=true');
  t.strictSame(product('N-1', 'name', 'price', 'current_stock'), ['Nut', '10', 7]);
});

t.test("other systems' exports are known by their headers and habits", async (t) => {
  const hinge = { sku: 'HG-1', name: 'Hinge', category: 'Parts', price: '10' };
  for (const file of [
    'ID,Type,SKU,Name,Regular price,Categories,Parent\n7,variable,HG-0,All,,Parts,\n8,variation,HG-1,Hinge,10,,id:7',
    'Internal Reference,Name,Product Category,Sales Price,Cost\nHG-1,Hinge,Parts,10,4',
    'Item Code,Item Name,Item Group,Valuation Rate,Standard Selling Rate\nHG-1,Hinge,Parts,4,10',
    'Item Name,SKU,Category Name,Rate,Purchase Rate\nHinge,HG-1,Parts,IDR 10.00,IDR 4.00',
    'Token,Item Name,Variation Name,SKU,Category,Price\nX,Hinge,Regular,HG-1,Parts,10',
    'IPN,Name,Category,Category Name,Price\nHG-1,Hinge,17,Parts,10',
  ]) {
    t.strictSame(recordsOf(await (await newTenant()).send('products', file)).at(-1), hinge, file);
  }
});
