import type { TextStyle } from '../printing/fonts.ts';
import { COLORS, type Pen, widthOfText } from '../writing/pdf-pen.ts';
import { ACROSS, SMALL, type Strip } from './pages.ts';
import type { Paper, PaperLine, PaperRow } from './paper.ts';
import { CELL, HEADING, layOutTable, printedFigure, type TableLayout } from './table-layout.ts';
import { wrap } from './wrap.ts';

const TOTAL = { ...CELL, is_bold: true };
const HEADINGS_HEIGHT = 18;
const LEADING = 11;
/** Above a row's text. Twice as much is below it, since the pen sets text low on its line. */
const INSET = 2;
const BOX_HEIGHT = 20;
const PART_INDENT = 8;

function drawFigures(
  pen: Pen,
  { columns, scale }: TableLayout,
  figures: PaperRow['figures'],
  fullSize: TextStyle,
): void {
  const style = { ...fullSize, size: fullSize.size * scale };
  const top = pen.y;
  pen.y += fullSize.size - style.size;
  for (const [index, column] of columns.entries()) {
    const digits = figures[index];
    if (!digits) continue;
    const { whole, fraction } = printedFigure(column, digits);
    const roomForFraction = widthOfText(column.fraction, { ...TOTAL, size: TOTAL.size * scale });
    const width = column.span.width - roomForFraction + widthOfText(fraction, style);
    pen.figure(whole + fraction, style, { x: column.span.x, width });
  }
  pen.y = top;
}

function headingsOf(layout: TableLayout): Strip {
  const draw = (pen: Pen): void => {
    pen.fill(ACROSS, COLORS.alternate_row, HEADINGS_HEIGHT);
    pen.rule(ACROSS, COLORS.ink, HEADINGS_HEIGHT - 0.5);
    pen.y += INSET;
    pen.figure('#', HEADING, layout.position);
    pen.text('Item', HEADING, layout.item);
    pen.text('Unit', HEADING, layout.unit);
    const style = { ...HEADING, size: HEADING.size * layout.scale };
    pen.y += HEADING.size - style.size;
    for (const { heading, span } of layout.columns) pen.figure(heading, style, span);
  };
  return { height: HEADINGS_HEIGHT, draw, stays_with_next: true };
}

/** A line has a position, and a total has none. */
function rowStrip(layout: TableLayout, row: PaperRow, position?: number): Strip {
  const { item, unit } = layout;
  const style = position ? CELL : TOTAL;
  const titles = wrap(row.title, style, item.width);
  const details = row.details.flatMap((detail) => wrap(detail, SMALL, item.width));
  const units = wrap(row.unit, style, unit.width);
  const boxes = position ? layout.columns.filter(({ kind }) => kind === 'blank') : [];
  const textHeight = LEADING * Math.max(titles.length + details.length, units.length, 1);

  const draw = (pen: Pen): void => {
    for (const { span } of boxes) pen.frame(span, COLORS.faint, BOX_HEIGHT, 2 * INSET);
    const top = pen.y + INSET;
    pen.y = top;
    if (position) pen.figure(String(position), CELL, layout.position, COLORS.faint);
    for (const text of titles) {
      pen.text(text, style, item);
      pen.y += LEADING;
    }
    for (const text of details) {
      pen.text(text, SMALL, item);
      pen.y += LEADING;
    }
    pen.y = top;
    drawFigures(pen, layout, row.figures, style);
    for (const text of units) {
      pen.text(text, style, unit);
      pen.y += LEADING;
    }
  };
  return { height: 3 * INSET + Math.max(textHeight, boxes.length > 0 ? BOX_HEIGHT + INSET : 0), draw };
}

function partStrip(layout: TableLayout, { title, figures }: PaperLine['parts'][number]): Strip {
  // A part has no unit of its own, so its title may run under that column.
  const x = layout.item.x + PART_INDENT;
  const span = { x, width: layout.unit.x + layout.unit.width - x };
  const titles = wrap(title, SMALL, span.width);
  const draw = (pen: Pen): void => {
    pen.y -= INSET;
    drawFigures(pen, layout, figures, SMALL);
    for (const text of titles) {
      pen.text(text, SMALL, span);
      pen.y += LEADING;
    }
  };
  return { height: LEADING * titles.length + INSET, draw };
}

function ruleStrip(color: string): Strip {
  return { height: 0.5, draw: (pen) => pen.rule(ACROSS, color) };
}

/** A line stays with its first part. Its other parts may run on to the next page, which then names the line again. */
function lineStrips(layout: TableLayout, headings: Strip, line: PaperLine, position: number): Strip[] {
  const continued = { title: `${line.title} (continued)`, details: [], unit: line.unit, figures: [] };
  const aboveParts = line.parts.length > 1 ? [headings, rowStrip(layout, continued, position)] : [];
  const parts = line.parts.map((part, index) => ({
    ...partStrip(layout, part),
    headings: aboveParts,
    stays_with_next: index === line.parts.length - 1,
  }));
  return [
    { ...rowStrip(layout, line, position), headings: [headings], stays_with_next: true },
    ...parts,
    ruleStrip(COLORS.rule),
  ];
}

export function tableOf(paper: Paper): Strip[] {
  const layout = layOutTable(paper);
  const headings = headingsOf(layout);
  const lines = paper.lines.flatMap((line, index) => lineStrips(layout, headings, line, index + 1));
  const totals = paper.totals.map((total) => ({ ...rowStrip(layout, total), headings: [headings] }));
  // The last line's rule gives way to a darker one, which closes the list.
  return [headings, ...lines.slice(0, -1), ruleStrip(COLORS.ink), ...totals];
}
