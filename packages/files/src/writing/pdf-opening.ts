// What stands above the table on a PDF's first page.
import { wrap } from '../papers/wrap.ts';
import { type DecimalMark, withMark } from './decimal-mark.ts';
import { numeralOf } from './pdf-cells.ts';
import { COLORS, CONTENT_WIDTH, PAGE, type Pen, ROW_HEIGHT, WHOLE_LINE } from './pdf-pen.ts';
import type { BarChart, PrintedSheet } from './sheet.ts';

const TITLE = { size: 18, is_bold: true };
const HEADING = { size: 9 };
const CHART_TITLE = { size: 9, is_bold: true };
const CHART_TEXT = { size: 7.5 };

/** More would leave the first page no room for the table. */
const MAX_LINES_OF_ONE_HEADING = 12;

const LABELS = { x: PAGE.margin, width: 140 };
const BARS_LEFT = PAGE.margin + 150;
const LONGEST_BAR = 400;
const AMOUNT_GAP = 6;
const AMOUNT_WIDTH = 200;

function drawChart(pen: Pen, { title, column, bars }: BarChart, mark: DecimalMark | undefined): void {
  pen.text(title, CHART_TITLE, WHOLE_LINE);
  pen.y += 16;
  const largest = Math.max(...bars.map(({ amount }) => Math.abs(Number(amount)))) || 1;
  for (const { label, amount } of bars) {
    const length = (LONGEST_BAR * Math.abs(Number(amount))) / largest;
    const color = amount.startsWith('-') ? COLORS.negative_bar : COLORS.bar;
    pen.text(label, CHART_TEXT, LABELS);
    pen.box({ x: BARS_LEFT, width: length }, color, 2);
    pen.text(withMark(numeralOf(column, amount), mark), CHART_TEXT, {
      x: BARS_LEFT + AMOUNT_GAP + length,
      width: AMOUNT_WIDTH,
    });
    pen.y += ROW_HEIGHT;
  }
  pen.y += 14;
}

/** The last line takes all that is left, and the pen cuts it short. */
function linesOf(heading: string): string[] {
  const lines = wrap(heading, HEADING, CONTENT_WIDTH);
  const rest = lines.splice(MAX_LINES_OF_ONE_HEADING - 1);
  return rest.length > 0 ? [...lines, rest.join(' ')] : lines;
}

export function drawOpening(pen: Pen, { title, heading, chart, decimal_mark }: PrintedSheet): void {
  pen.text(title, TITLE, WHOLE_LINE);
  pen.y += 28;
  for (const line of heading.flatMap(linesOf)) {
    pen.text(line, HEADING, WHOLE_LINE, COLORS.faint);
    pen.y += 13;
  }
  pen.y += 10;
  // One bar compares nothing.
  if (chart && chart.bars.length > 1) drawChart(pen, chart, decimal_mark);
}
