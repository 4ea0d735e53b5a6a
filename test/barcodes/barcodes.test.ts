import t from 'tap';
import { readBarcodes } from '../printing/read-barcodes.ts';
import { productBody, verdict } from '../support/api.ts';
import { hasFields } from '../support/fields.ts';
import { startGudang } from '../support/gudang.ts';
import { newMember, newTenant } from '../support/people.ts';
import { newTrade } from '../support/trade.ts';

const { api } = await startGudang(t);
const EAN = '4006381333931';
const UPC = '036000291452';
const BOX = { name: 'Box', quantity: 12, barcode: '14006381333938' };
const GTIN = '09506000134352';

const lookUp = (code, who = api) => who.get(`/barcode/lookup/${encodeURIComponent(code)}`);
const found = async (code) => (await lookUp(code)).body;
const exported = (format, who = api) => who.get(`/reports/export?type=products&format=${format}`);

async function printed(path, options) {
  const label = await api.create(`${path}/print-label`, { format: 'png', ...options });
  return (await api.get(label.url.replace('/api/v1', ''))).bytes;
}

async function scanned(path, options = {}) {
  const scans = await readBarcodes(await printed(path, options));
  return scans.find(({ format }) => format !== 'QRCode') ?? { format: 'none', text: '' };
}

const plain = await api.create('/products', productBody());
const firstExport = (await exported('csv')).text;
const pen = await api.create(
  '/products',
  productBody({ barcodes: [EAN, UPC], packs: [BOX], external_id: '007' }),
);

await t.test('a product is found by its barcodes, by those who may read products', async (t) => {
  hasFields(t, plain, { barcodes: [], packs: [], external_id: null });
  t.strictSame(await api.read(`/products/${plain.id}`), plain);
  for (const query of [`barcode=0${EAN}`, `barcode=${BOX.barcode}`, 'external_id=007', `search=${UPC}`]) {
    t.strictSame((await api.read(`/products?${query}`)).data, [pen], query);
  }
  const asUnit = { type: 'product', kind: 'product', product_id: pen.id, ...pen, pack: null, quantity: 1 };
  for (const code of [pen.sku.toLowerCase(), `]E0${EAN}`, `00${UPC}`]) {
    t.strictSame(await found(code), asUnit, code);
  }
  t.equal(verdict(await lookUp(EAN, await newMember(api, 'user'))), '403 FORBIDDEN');
  t.equal(
    verdict(await api.post('/products', productBody({ barcodes: [`0${UPC}`] }))),
    '409 DUPLICATE_ENTRY',
  );
});

await t.test('a form sets the lists, and clears them', async (t) => {
  const { id } = await api.create('/products', productBody());
  function edit(...fields: [string, string][]) {
    const form = new FormData();
    for (const [name, value] of fields) form.append(name, value);
    return api.must('PUT', `/products/${id}`, form);
  }
  const set = await edit(
    ['barcodes', 'a1,a2'],
    ['barcodes', '96385074'],
    ['packs', '[{"name":"Six","quantity":6}]'],
  );
  hasFields(t, set, {
    barcodes: ['a1', 'a2', '96385074'],
    packs: [{ name: 'Six', quantity: 6, barcode: null }],
  });
  t.strictSame(await scanned(`/products/${id}`), { format: 'EAN8', text: '96385074' });
  hasFields(t, await edit(['barcodes', ''], ['external_id', '']), { barcodes: [], external_id: null });
  t.equal(verdict(await lookUp('a1')), '404 NOT_FOUND');
});

await t.test('a reader finds a product, and a pack, from its label', async (t) => {
  const scan = await scanned(`/products/${pen.id}`);
  t.strictSame(scan, { format: 'EAN13', text: EAN });
  hasFields(t, await found(scan.text), { product_id: pen.id, quantity: 1 });
  const ofBox = await scanned(`/products/${pen.id}`, { pack: 'box' });
  hasFields(t, await found(ofBox.text), { product_id: pen.id, pack: BOX, quantity: 12 });
  t.strictSame(await scanned(`/products/${plain.id}`), { format: 'Code128', text: plain.sku });
  t.match(
    String(await printed(`/products/${pen.id}`, { format: 'zpl' })),
    '^BEN,96,N,N^FH^FD400638133393^FS',
  );
});

await t.test("an item type's GTIN goes on its lots' labels, and in later EPCIS events", async (t) => {
  const trade = await newTrade(api, { code: 'SPA' });
  const events = async () => (await api.read('/epcis/events')).epcisBody.eventList;
  const gs1 = { symbology: 'gs1-128' };
  const [lot] = await trade.receive({ qty: 9, supplier_lot_no: 'B7', expiry_date: '2099-01-31' });
  t.equal(verdict(await api.post(`/lots/${lot.id}/print-label`, gs1)), '422 VALIDATION_ERROR');
  const [receipt] = await events();
  await api.must('PUT', `/item-types/${trade.type.id}`, { gtin: GTIN.slice(1) });

  const scan = await scanned(`/lots/${lot.id}`, gs1);
  t.strictSame(scan, { format: 'Code128', text: `(01)${GTIN}(17)990131(10)${lot.lot_code}` });
  hasFields(t, await found(scan.text), { kind: 'lot', lot_id: lot.id });
  t.match(
    String(await printed(`/lots/${lot.id}`, { ...gs1, format: 'zpl' })),
    '^BCR,256,N,N,N,D^FH^FD_2801_29',
  );

  // The next lot's code has this in it.
  await api.must('PUT', `/suppliers/${trade.supplier.id}`, { code: 'SUPPLIER' });
  const sort = await api.create('/sorting-sessions', trade.sortBody(lot, 4, [4]));
  const part = sort.results[0].lot_id;
  const ofPart = await found((await scanned(`/lots/${part}`, gs1)).text);
  t.ok(ofPart.lot_code.length > 20, 'its code is too long for AI 10');
  t.equal(ofPart.lot_id, part);
  hasFields(t, await found(`]C101${GTIN}10b7\x1d17990131`), { lot_id: lot.id, other_lot_ids: [part] });
  for (const code of [GTIN, `(01)${GTIN}(10)NEW`]) {
    hasFields(t, await found(code), { kind: 'item_type', item_type_id: trade.type.id });
  }

  const history = await events();
  t.strictSame(history[0], receipt);
  const { epcClass } = history[1].outputQuantityList[0];
  t.equal(epcClass, `https://id.gs1.org/01/${GTIN}/10/${ofPart.gs1.batch}`);
  t.equal((await found(epcClass)).lot_id, part);
  await api.must('PUT', `/item-types/${trade.type.id}`, { gtin: null });
  t.strictSame(await events(), history);
});

await t.test('an export loads again unchanged, here and in another tenant', async (t) => {
  t.match(firstExport, /min_stock,current_stock\r\n/);
  const packs = [{ name: '[a=b; c', quantity: 2, barcode: 'x=1' }];
  await api.create('/products', productBody({ barcodes: ['=0012'], packs }));
  const load = async (file, who) =>
    (await who.post('/imports/products', file, { 'content-type': 'text/csv' })).body;
  const csv = await exported('csv');
  for (const { bytes } of [csv, await exported('xlsx')]) {
    hasFields(t, await load(bytes, api), { created: 0, updated: 0, unchanged: 4 });
  }
  const { owner: other } = await newTenant(api);
  await load(csv.bytes, other);
  t.equal((await exported('csv', other)).text, csv.text);
  const refused = await load(`sku,EAN,packs\n${plain.sku},4.00638E+12,\n${pen.sku},,Box`, api);
  t.strictSame(Object.keys(refused.error.details), ['row 2, barcodes', 'row 3, packs']);
});
