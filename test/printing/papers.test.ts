import t from 'tap';
import { DAY, productBody, UNKNOWN_ID, verdict } from '../support/api.ts';
import { startGudang, testClock } from '../support/gudang.ts';
import { NEEDS_POPPLER, pictureOfPdf, textOfPdf } from '../support/pdf.ts';
import { newMember, newTenant } from '../support/people.ts';
import { readBarcodes } from './read-barcodes.ts';

const clock = testClock();
clock.set(`${DAY}T05:00:00Z`);
const { api: superadmin } = await startGudang(t, {}, clock);
const { owner: api } = await newTenant(superadmin, { name: 'PT Sarang Nusantara' });

const kg = await api.create('/units', { code: 'kg', name: 'Kilogram' });
const type = await api.create('/item-types', { code: 'NEST', name: 'Nest 燕窝', unit_id: kg.id });
const grade = await api.create('/item-grades', { code: 'A', name: 'A' });
const warehouse = await api.create('/warehouses', { code: 'W', name: 'Склад 2' });
const supplier = await api.create('/suppliers', {
  code: 'S',
  name: 'Hill Farm',
  address: 'Jl. Bukit 7\nMedan',
  phone: '061 5550',
  bank_account_number: '9990001',
});
const customer = await api.create('/customers', {
  code: 'C',
  name: 'Käse & Co',
  address: 'Head office',
  phone: '021 7770',
});
const box = await api.create('/products', productBody({ sku: 'BOX-1', name: 'Gift box' }));
const nest = { item_type_id: type.id, item_grade_id: grade.id };

const purchase = await api.create('/purchases', {
  supplier_id: supplier.id,
  purchase_date: DAY,
  notes: 'Deliver before noon.\n<b>(Gate 2)</b> \\n %s',
  lines: [
    { ...nest, qty_ordered: '12.125', unit_price: 8000 },
    { sku: box.sku, qty_ordered: 1500, unit_price: '7.77' },
  ],
});
await api.create(`/purchases/${purchase.id}/submit`);
const receipt = await api.create('/receipts', {
  purchase_id: purchase.id,
  supplier_id: supplier.id,
  receipt_date: DAY,
  lines: [
    {
      purchase_line_id: purchase.lines[0].id,
      ...nest,
      qty_received: '12.125',
      qty_accepted: 12,
      qty_rejected: '0.125',
      warehouse_id: warehouse.id,
      expiry_date: '2027-01-31',
      supplier_lot_no: 'H-17',
    },
    { purchase_line_id: purchase.lines[1].id, sku: box.sku, qty_received: 40, warehouse_id: warehouse.id },
  ],
});
const [lot] = (await api.create(`/receipts/${receipt.id}/generate-lots`)).lots;
const sale = await api.create('/sales', {
  customer_id: customer.id,
  sales_date: DAY,
  delivery_address: 'Pier 4\nJakarta',
  lines: [
    { ...nest, qty_sold: '2.5', selling_price: 11000 },
    { sku: box.sku, qty_sold: 50, selling_price: 12 },
  ],
});
await api.create(`/sales/${sale.id}/auto-allocate`, { allow_partial: true });
await api.create(`/sales/${sale.id}/confirm-picking`, {});
const count = await api.create('/stock-counts', {
  lines: [
    { inventory_lot_id: lot.id, counted_qty: '9.25' },
    { sku: box.sku, warehouse_id: warehouse.id, counted_qty: 3 },
  ],
});

const paths = {
  purchase: `/purchases/${purchase.id}/print`,
  receipt: `/receipts/${receipt.id}/print`,
  sale: `/sales/${sale.id}/print`,
  count: `/stock-counts/${count.id}/print`,
};

/** Each page's lines of text, with a bar wherever a gap sets two columns apart. */
async function pagesOf(reader, path: string) {
  const { status, text, bytes } = await reader.get(path);
  if (status !== 200) throw new Error(text);
  const pages = textOfPdf(bytes).split('\f').slice(0, -1);
  return pages.map((page) => page.split('\n').flatMap((line) => line.trim().replace(/ {2,}/g, ' | ') || []));
}

/** All the words of a paper, in reading order. */
async function wordsOf(reader, path: string) {
  return (await pagesOf(reader, path)).flat().join(' ').replaceAll(' | ', ' ');
}

function found(words: string, texts: string[]) {
  return texts.filter((text) => words.includes(text));
}

function says(t, words: string, texts: string[]) {
  t.strictSame(found(words, texts), texts);
}

t.test(
  'a purchase order has the supplier, both kinds of line, totals and notes',
  NEEDS_POPPLER,
  async (t) => {
    const words = await wordsOf(api, paths.purchase);
    says(t, words, [
      'PT Sarang Nusantara',
      'Jl. Bukit 7',
      'Status Partially received',
      '# Item Unit Ordered Accepted Rejected Unit price Amount',
      '1 Nest 燕窝 kg 12.125 12 0.125 8,000.00 97,000.00 Item NEST · Grade A',
      '2 Gift box pcs 1,500 40 0 7.77 11,655.00 SKU BOX-1',
      'Total kg 12.125 12 0.125 Total pcs 1,500 40 0 Total (IDR) 108,655.00',
      'Deliver before noon. <b>(Gate 2)</b> \\n %s',
      'Page 1 of 1',
    ]);
    t.strictSame(found(words, ['9990001', 'DRAFT']), []);

    const { bytes, headers } = await api.get(paths.purchase);
    t.strictSame(await readBarcodes(pictureOfPdf(bytes)), [{ format: 'Code128', text: 'PO-000001' }]);
    t.strictSame(
      [headers.get('content-type'), headers.get('content-disposition')],
      ['application/pdf', 'inline; filename="PO-000001.pdf"'],
    );
  },
);

t.test('a goods-received note has lots, expiry, rejects and later charges', NEEDS_POPPLER, async (t) => {
  const charges = [{ description: 'Freight', amount: 500, spread_by: 'value' }];
  await api.create(`/receipts/${receipt.id}/costs`, { charges });
  says(t, await wordsOf(api, paths.receipt), [
    'Purchase order PO-000001',
    '1 Nest 燕窝 kg 12.125 0.125 12 8,000.00 96,000.00 498.39',
    `${lot.lot_code} · Expires 2027-01-31 Supplier's lot H-17 Into Склад 2`,
    'Goods (IDR) 96,310.80 Charges (IDR) 500.00 Total (IDR) 96,810.80',
  ]);
});

t.test('a delivery note has what was picked, from which lots, and backorders', NEEDS_POPPLER, async (t) => {
  const words = await wordsOf(api, paths.sale);
  says(t, words, [
    'Käse & Co',
    'Pier 4',
    'Ordered Picked Backordered Unit price Order value',
    '1 Nest 燕窝 kg 2.5 2.5 0 11,000.00 27,500.00',
    `${lot.lot_code} · Expires 2027-01-31 2.5`,
    '2 Gift box pcs 50 40 10 12.00 600.00 SKU BOX-1 From Склад 2 40',
    'Order total (IDR) 28,100.00',
  ]);
  t.strictSame(found(words, ['Head office', '8,000', '20,000', '7.77']), []);
});

t.test('a count sheet has a column to write in, and a blind one no figures', NEEDS_POPPLER, async (t) => {
  says(t, await wordsOf(api, paths.count), [
    'DRAFT: this count has not been posted',
    'Unit Books Counted Difference Recount',
    '1 Nest 燕窝 kg 9.5 9.25 -0.25',
    '2 Gift box pcs 0 3 3 SKU BOX-1 · In Склад 2',
  ]);
  const blind = await wordsOf(api, `${paths.count}?blind=true`);
  says(t, blind, ['# Item Unit Count 1 Nest 燕窝 kg Item NEST', lot.lot_code, '2 Gift box pcs SKU BOX-1']);
  t.strictSame(found(blind, ['Books', '9.5', '9.25', '0.25', 'Total']), []);
  t.equal(verdict(await api.get(`${paths.count}?blind=perhaps`)), '422 VALIDATION_ERROR');
});

t.test('costs and contacts are printed only for those who may read them', NEEDS_POPPLER, async (t) => {
  await api.create('/roles', { name: 'gate', permissions: ['purchases:read'] });
  const gatekeeper = await newMember(api, 'gate');
  const guarded = ['Jl. Bukit 7', '061 5550', '8,000.00', '7.77', 'Total (IDR)'];
  for (const path of [paths.purchase, paths.receipt]) {
    says(t, await wordsOf(api, path), guarded);
    t.strictSame(found(await wordsOf(gatekeeper, path), ['Hill Farm', '12.125', ...guarded]), [
      'Hill Farm',
      '12.125',
    ]);
  }

  const courier = await newMember(api, 'courier');
  const contacts = ['Pier 4', '021 7770'];
  says(t, await wordsOf(api, paths.sale), contacts);
  t.strictSame(found(await wordsOf(courier, paths.sale), contacts), ['Pier 4']);
  for (const path of [paths.purchase, paths.receipt, paths.count]) {
    t.equal(verdict(await courier.get(path)), '403 FORBIDDEN');
  }
});

t.test("another tenant's document is not found, and nor is an unknown one", async (t) => {
  const { owner: stranger } = await newTenant(superadmin);
  for (const path of Object.values(paths)) t.equal(verdict(await stranger.get(path)), '404 NOT_FOUND', path);
  t.equal(verdict(await api.get(`/sales/${UNKNOWN_ID}/print`)), '404 NOT_FOUND');
});

t.test('long names and notes are wrapped, and no figure is rounded', NEEDS_POPPLER, async (t) => {
  const name = `${'Оцинкованный болт '.repeat(8)}${'燕'.repeat(60)} end`;
  const { sku } = await api.create('/products', productBody({ name, unit: 'cartons of twelve' }));
  const { id } = await api.create('/sales', {
    customer_id: customer.id,
    sales_date: DAY,
    delivery_address: 'Lane\n'.repeat(70),
    notes: `${'W'.repeat(1900)} the last words`,
    lines: [
      { sku, qty_sold: 1, selling_price: 1 },
      { ...nest, qty_sold: '123456789.123456', selling_price: '1234.000001' },
    ],
  });
  const words = await wordsOf(api, `/sales/${id}/print`);
  const times = (text: string) => words.split(text).length - 1;
  t.strictSame(['Оцинкованный', '燕', 'Lane', 'W'].map(times), [8, 61, 70, 1900]);
  says(t, words, ['123,456,789.123456', '1,234.000001', 'the last words']);
});

t.test(
  '1,200 lines run over numbered pages, each with the headings and the status',
  NEEDS_POPPLER,
  async (t) => {
    const quantities = Array.from({ length: 1200 }, (_, index) => index + 1);
    const { id } = await api.create('/purchases', {
      supplier_id: supplier.id,
      purchase_date: DAY,
      lines: quantities.map((qty_ordered) => ({ ...nest, qty_ordered, unit_price: 2 })),
    });
    await api.create(`/purchases/${id}/cancel`);
    const pages = await pagesOf(api, `/purchases/${id}/print`);
    const rows = pages.flat().filter((line) => line.includes('Nest 燕窝'));
    t.strictSame(
      rows.map((row) => Number(row.split(' | ').at(-3)?.replace(',', ''))),
      quantities,
    );
    for (const [index, page] of pages.entries()) {
      const headings = page.some((line) => rows.includes(line)) ? ['Unit price'] : [];
      says(t, page.join(' '), [
        'PO-000002',
        'CANCELLED',
        `Page ${index + 1} of ${pages.length}`,
        ...headings,
      ]);
    }
    says(t, pages.flat().join(' '), ['720,600', '1,441,200.00']);
  },
);

t.test("a line's lots run on to the next page, which names the line again", NEEDS_POPPLER, async (t) => {
  const second = await api.create('/item-grades', { code: 'B', name: 'B' });
  const goods = { ...nest, item_grade_id: second.id };
  const delivery = await api.create('/receipts', {
    supplier_id: supplier.id,
    receipt_date: DAY,
    lines: Array(60).fill({ ...goods, qty_received: '1.25', unit_cost: 1, warehouse_id: warehouse.id }),
  });
  const { lots } = await api.create(`/receipts/${delivery.id}/generate-lots`);
  const { id } = await api.create('/sales', {
    customer_id: customer.id,
    sales_date: DAY,
    lines: [{ ...goods, qty_sold: 80, selling_price: 12_500_000 }],
  });
  await api.create(`/sales/${id}/auto-allocate`, { allow_partial: true });
  const pages = (await pagesOf(api, `/sales/${id}/print`)).map((page) => page.join(' '));
  says(
    t,
    pages.join(' '),
    lots.map(({ lot_code }) => `${lot_code} | 0 | 1.25`),
  );
  says(t, pages[1], ['NOT YET PICKED', 'Reserved', 'Nest 燕窝 (continued)']);
});
