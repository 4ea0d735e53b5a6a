import { buffer } from 'node:stream/consumers';
import { drawRuns, newPdf, outlinesOfRuns, runsOf } from './fonts.ts';
import { type Box, DOTS_PER_MM, type LabelContent, type LabelLayout, layOut } from './label-layout.ts';
import { asZpl } from './zpl.ts';

export const LABEL_TYPES = { pdf: 'application/pdf', png: 'image/png', zpl: 'text/plain; charset=utf-8' };

const POINTS_PER_DOT = 72 / 25.4 / DOTS_PER_MM;

function boxesOf({ qr, bars }: LabelLayout): Box[] {
  return [...qr.boxes, ...(bars?.boxes ?? [])];
}

async function asPdf(layout: LabelLayout, copies: number): Promise<Buffer> {
  const pdf = await newPdf({ size: [layout.width * POINTS_PER_DOT, layout.height * POINTS_PER_DOT] });
  for (let copy = 0; copy < copies; copy++) {
    pdf.addPage().scale(POINTS_PER_DOT);
    for (const box of boxesOf(layout)) pdf.rect(...box);
    pdf.fill('black');
    for (const line of layout.texts) {
      drawRuns(pdf, runsOf(line.text, line, line.max_width), line.size, line.x, line.y);
    }
  }
  pdf.end();
  return buffer(pdf);
}

/** Letters go in as outlines, so the picture needs no font of the host's, and holds no user's text as markup. */
async function asPng(layout: LabelLayout): Promise<Buffer> {
  const boxes = boxesOf(layout).map(([x, y, width, height]) => `M${x} ${y}h${width}v${height}h-${width}z`);
  const outlines = [boxes.join('')];
  for (const line of layout.texts) {
    outlines.push(...outlinesOfRuns(runsOf(line.text, line, line.max_width), line.size, line.x, line.y));
  }
  const paths = outlines.map((outline) => `<path d="${outline}"/>`).join('');
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${layout.width}" height="${layout.height}">${paths}</svg>`;

  const { default: sharp } = await import('sharp');
  return sharp(Buffer.from(svg)).flatten({ background: 'white' }).withDensity(203).png().toBuffer();
}

export async function renderLabel(
  content: LabelContent,
  format: keyof typeof LABEL_TYPES,
  copies: number,
): Promise<Buffer> {
  const layout = await layOut(content);
  switch (format) {
    case 'pdf':
      return asPdf(layout, copies);
    case 'png':
      return asPng(layout);
    case 'zpl':
      return asZpl(layout, content.code, copies);
  }
}
