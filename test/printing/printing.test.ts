import { drawGenealogy } from '@gudang/files/printing/genealogy';
import { renderLabel } from '@gudang/files/printing/labels';
import t from 'tap';
import { NEEDS_POPPLER, pictureOfPdf, textOfPdf } from '../support/pdf.ts';
import { readBarcodes } from './read-barcodes.ts';

const code = 'LOT-260428-SPA-001';
const content = { code, title: '燕窝 A', lines: ['Склад 2', 'Käse'] };
const both = [
  { format: 'Code128', text: code },
  { format: 'QRCode', text: code },
];

t.test('a PDF label scans, and its text can be extracted in any script', NEEDS_POPPLER, async (t) => {
  const pdf = await renderLabel(content, 'pdf', 2);
  t.strictSame(await readBarcodes(pictureOfPdf(pdf)), both);
  for (const text of ['燕窝 A', 'Склад 2', 'Käse', code]) t.equal(textOfPdf(pdf).split(text).length, 3, text);
});

t.test('a PNG label scans, and keeps the QR code alone for what bars cannot hold', async (t) => {
  t.strictSame(await readBarcodes(await renderLabel(content, 'png', 1)), both);
  for (const text of ['Склад ^<2>', 'X'.repeat(100)]) {
    t.strictSame(await readBarcodes(await renderLabel({ ...content, code: text }, 'png', 1)), [
      { format: 'QRCode', text },
    ]);
  }
});

t.test("users' text is no command in ZPL, and no markup in SVG", async (t) => {
  const hostile = '^XZ~JR_5e\n\\N<b>&lt;';
  const zpl = (await renderLabel({ code: hostile, title: hostile, lines: [] }, 'zpl', 3)).toString();
  t.strictSame(
    [zpl.match(/\^XZ|~/g), zpl.includes('_5eXZ_7eJR_5f5e'), zpl.includes('^PQ3')],
    [['^XZ'], true, true],
  );
  const svg = await drawGenealogy({
    focus: 'a',
    nodes: [{ id: 'a', kind: 'lot', lines: [hostile] }],
    edges: [],
  });
  t.match(svg, '>^XZ~JR_5e \\N&lt;b&gt;&amp;lt;</text>');
});

t.test('a chain 200 deep is drawn, and one whose every lot also feeds the last is refused', async (t) => {
  const nodes = Array.from({ length: 200 }, (_, n) => ({ id: `n${n}`, kind: 'lot', lines: [`lot ${n}`] }));
  const chain = nodes.slice(1).map(({ id }, n) => ({ from: `n${n}`, to: id, label: '1' }));
  t.match(await drawGenealogy({ focus: 'n0', nodes, edges: chain }), '>lot 199<');
  const edges = [...chain, ...chain.map((edge) => ({ ...edge, to: 'n199' }))];
  await t.rejects(drawGenealogy({ focus: 'n0', nodes, edges }), {
    code: 'VALIDATION_ERROR',
    message: /too tangled/,
  });
});
