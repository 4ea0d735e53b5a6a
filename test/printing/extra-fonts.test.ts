import { createRequire } from 'node:module';
import { readSettings } from '@gudang/cli/settings';
import t from 'tap';
import { productBody } from '../support/api.ts';
import { startGudang } from '../support/gudang.ts';
import { NEEDS_POPPLER, textOfPdf } from '../support/pdf.ts';

// Our Korean font is tried only for Hangul, but also has rare Han characters that the Chinese one lacks.
const FONT = createRequire(import.meta.url).resolve(
  '@expo-google-fonts/noto-sans-kr/400Regular/NotoSansKR_400Regular.ttf',
);
const ONLY_IN_THAT_FONT = '\u{200d7}';
const HEBREW = 'U+05D1, U+05D3, U+05E9';

const { api } = await startGudang(t, { GUDANG_EXTRA_FONTS: FONT });
const honey = await api.create(
  '/products',
  productBody({ sku: 'HONEY', name: `דבש ${ONLY_IN_THAT_FONT}`, category: 'Food' }),
);
const box = await api.create('/products', productBody({ sku: 'BOX', name: 'Gift box', category: 'Packing' }));

async function missingFrom(path) {
  const { status, headers } = await api.get(path);
  return [status, headers.get('gudang-missing-characters')];
}

async function labelPath({ id }, format) {
  const label = await api.create(`/products/${id}/print-label`, { format });
  return `/products/${id}/labels/${label.id}`;
}

t.test('a label or a paper names in a header what no font has, and only its own', async (t) => {
  t.strictSame(await missingFrom(await labelPath(honey, 'pdf')), [200, HEBREW]);
  t.strictSame(await missingFrom(await labelPath(honey, 'png')), [200, HEBREW]);
  t.strictSame(await missingFrom(await labelPath(box, 'pdf')), [200, null]);
  t.strictSame(await missingFrom(await labelPath(honey, 'zpl')), [200, null]);
  const count = await api.create('/stock-counts', { lines: [{ sku: honey.sku, counted_qty: 3 }] });
  t.strictSame(await missingFrom(`/stock-counts/${count.id}/print`), [200, HEBREW]);
});

t.test('a report names it on the page, and prints what an extra font has', NEEDS_POPPLER, async (t) => {
  const textOf = async (category) =>
    textOfPdf((await api.get(`/reports/export?type=stock&format=pdf&category=${category}`)).bytes);
  const text = await textOf('Food');
  t.equal(text.match(/no font for them: (.*)/)[1], HEBREW);
  t.match(text, ONLY_IN_THAT_FONT);
  t.notMatch(await textOf('Packing'), 'no font');
});

t.test('a file that is absent, or no font, stops the start', async (t) => {
  for (const wrong of [`${FONT}.absent`, 'package.json']) {
    t.throws(() => readSettings({ GUDANG_EXTRA_FONTS: `${FONT},${wrong}` }), {
      message: 'GUDANG_EXTRA_FONTS must be readable .ttf or .otf files of one font each, and number 2 is not',
    });
  }
});
