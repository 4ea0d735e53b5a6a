import { buffer } from 'node:stream/consumers';
import { newPdf } from '../printing/fonts.ts';
import { timeFormat } from '../writing/pdf-cells.ts';
import { COLORS, Pen } from '../writing/pdf-pen.ts';
import { closingOf } from './closing.ts';
import { openingOf, runningHeadOf } from './opening.ts';
import { ACROSS, FOOTER_TOP, paginate, SMALL, UPRIGHT } from './pages.ts';
import type { Paper } from './paper.ts';
import { tableOf } from './table.ts';

function footnoteOf({ number, printed }: Paper): string {
  const time = timeFormat(printed.timezone).format(new Date(printed.at));
  return `${number} · Printed ${time} (${printed.timezone}) · Revision ${printed.revision}`;
}

export async function drawPaper(paper: Paper): Promise<Buffer> {
  const pages = paginate([...openingOf(paper), ...tableOf(paper), ...closingOf(paper)], runningHeadOf(paper));
  const footnote = footnoteOf(paper);
  const pdf = await newPdf({
    size: [UPRIGHT.width, UPRIGHT.height],
    info: { Title: `${paper.title} ${paper.number}` },
  });
  const pen = new Pen(pdf);
  for (const [index, strips] of pages.entries()) {
    pen.startPage();
    for (const { height, draw } of strips) {
      const top = pen.y;
      draw(pen);
      pen.y = top + height;
    }
    pen.y = FOOTER_TOP;
    pen.text(footnote, SMALL, ACROSS, COLORS.faint);
    pen.figure(`Page ${index + 1} of ${pages.length}`, SMALL, ACROSS, COLORS.faint);
  }
  pdf.end();
  return buffer(pdf);
}
