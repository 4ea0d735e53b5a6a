import { buffer } from 'node:stream/consumers';
import { drawRuns, newPdf, runsOf } from './fonts.ts';
import { type Box, LABEL, type LabelContent, type LabelLayout, layOut } from './label-layout.ts';

export const LABEL_TYPES = { pdf: 'application/pdf', png: 'image/png', zpl: 'text/plain; charset=utf-8' };

const POINTS_PER_DOT = 72 / 25.4 / LABEL.dots_per_mm;

function boxesOf({ qr, bars }: LabelLayout): Box[] {
  return [...qr.boxes, ...(bars?.boxes ?? [])];
}

async function asPdf(layout: LabelLayout, copies: number): Promise<Buffer> {
  const pdf = await newPdf({ size: [LABEL.width * POINTS_PER_DOT, LABEL.height * POINTS_PER_DOT] });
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
    let left = line.x;
    for (const { font, text } of runsOf(line.text, line, line.max_width)) {
      const scale = line.size / font.unitsPerEm;
      for (const glyph of font.glyphsForString(text)) {
        outlines.push(glyph.path.scale(scale, -scale).translate(left, line.y).toSVG());
        left += glyph.advanceWidth * scale;
      }
    }
  }
  const paths = outlines.map((outline) => `<path d="${outline}"/>`).join('');
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${LABEL.width}" height="${LABEL.height}">${paths}</svg>`;

  const { default: sharp } = await import('sharp');
  return sharp(Buffer.from(svg)).flatten({ background: 'white' }).withDensity(203).png().toBuffer();
}

/** With ^FH every byte that could be a command is written in hex. */
function zplField(text: string): string {
  const hex = (character: string): string => Buffer.from(character).toString('hex').replace(/../g, '_$&');
  return `^FH^FD${text.replace(/[^A-Za-z0-9 .,:/-]/gu, hex)}^FS`;
}

function asZpl({ texts, qr, bars }: LabelLayout, code: string, copies: number): Buffer {
  const commands = ['^XA', `^CI28^PW${LABEL.width}^LL${LABEL.height}`];
  for (const line of texts) {
    const runs = runsOf(line.text, line, line.max_width);
    const fitted = runs.map(({ text }) => text).join('');
    commands.push(`^FT${line.x},${line.y}^A0N,${line.size},${line.size}${zplField(fitted)}`);
  }
  commands.push(`^FO${qr.x},${qr.y - 10}^BQN,2,${Math.min(qr.module, 10)}${zplField(`MA,${code}`)}`);
  if (bars) {
    commands.push(`^FO${bars.x},${bars.y}^BY${bars.module}^BCN,${bars.height},N,N,N,A${zplField(code)}`);
  }
  commands.push(`^PQ${copies}`, '^XZ');
  return Buffer.from(`${commands.join('\n')}\n`);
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
