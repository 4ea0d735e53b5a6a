import { setImmediate as letOthersRun } from 'node:timers/promises';
import { drawRuns, newPdf, runsOf, type TextStyle } from '../printing/fonts.ts';
import { type Column, headingOf, isNumeric, type Row, type Sheet } from './sheet.ts';

/** A4 on its side, in points. */
const PAGE = { width: 842, height: 595, margin: 32 };
const WIDTH = PAGE.width - 2 * PAGE.margin;
const BOTTOM = PAGE.height - 46;
const ROW_HEIGHT = 14;
const PADDING = 4;
const BODY = { size: 7.5 };
const BOLD = { ...BODY, is_bold: true };
const [INK, FAINT, ACCENT, BAND] = ['#111827', '#6b7280', '#2563eb', '#f3f4f6'];

const IS_MONEY = /value|amount|revenue|cost|margin( |$)|price/;

function numeral(name: string, digits: string): string {
  const [whole = '', fraction = ''] = digits.split('.');
  const decimals = IS_MONEY.test(name) ? fraction.padEnd(2, '0') : fraction;
  return whole.replace(/\B(?=(\d{3})+$)/g, ',') + (decimals && `.${decimals}`);
}

function widthOf(text: string, style: TextStyle): number {
  return runsOf(text, style, WIDTH).reduce((sum, run) => sum + run.width, 0);
}

/** Figures get the room that they need. Text shares the rest, and the widest columns give way first. */
function fit(columns: Column[], needs: number[]): number[] {
  const widthsAt = (cap: number): number[] =>
    needs.map((need, index) => (isNumeric(columns[index] as Column) ? need : Math.min(need, cap)));
  const totalOf = (widths: number[]): number => widths.reduce((sum, width) => sum + width, 0);
  let cap = WIDTH;
  while (cap > 30 && totalOf(widthsAt(cap)) > WIDTH) cap -= 2;
  return widthsAt(cap).map((width, _, all) => (width * WIDTH) / totalOf(all));
}

class Layout {
  y = 0;
  readonly #pdf: PDFKit.PDFDocument;

  constructor(pdf: PDFKit.PDFDocument) {
    this.#pdf = pdf;
  }

  /** Text that is too wide is cut short. A figure never is: it is set smaller. */
  text(
    text: string,
    style: TextStyle,
    x: number,
    width: number,
    { color = INK, is_figure = false } = {},
  ): void {
    const size = is_figure
      ? Math.min(style.size, (style.size * width) / (widthOf(text, style) || 1))
      : style.size;
    const runs = runsOf(text, { ...style, size }, is_figure ? WIDTH : width + 0.5);
    const slack = is_figure ? width - runs.reduce((sum, run) => sum + run.width, 0) : 0;
    drawRuns(this.#pdf.fillColor(color), runs, size, x + slack, this.y + style.size + 2.5);
  }

  box(x: number, width: number, color: string, inset = 0): void {
    this.#pdf.rect(x, this.y + inset, width, ROW_HEIGHT - 2 * inset).fill(color);
  }

  opening({ title, heading, chart }: Sheet): void {
    this.text(title, { size: 18, is_bold: true }, PAGE.margin, WIDTH);
    this.y += 28;
    for (const line of heading) {
      this.text(line, { size: 9 }, PAGE.margin, WIDTH, { color: FAINT });
      this.y += 13;
    }
    this.y += 10;
    if (!chart || chart.bars.length < 2) return;
    this.text(chart.title, { size: 9, is_bold: true }, PAGE.margin, WIDTH);
    this.y += 16;
    const longest = Math.max(...chart.bars.map(({ amount }) => Math.abs(Number(amount)))) || 1;
    for (const { label, amount } of chart.bars) {
      const length = (400 * Math.abs(Number(amount))) / longest;
      this.text(label, BODY, PAGE.margin, 140);
      this.box(PAGE.margin + 150, length, amount.startsWith('-') ? '#dc2626' : ACCENT, 2);
      this.text(numeral(chart.title.toLowerCase(), amount), BODY, PAGE.margin + 156 + length, 200);
      this.y += ROW_HEIGHT;
    }
    this.y += 14;
  }

  row(columns: Column[], widths: number[], cells: string[], style: TextStyle, fill?: string): void {
    if (fill) this.box(PAGE.margin, WIDTH, fill);
    let x = PAGE.margin;
    for (const [index, column] of columns.entries()) {
      const width = widths[index] ?? 0;
      this.text(cells[index] ?? '', style, x + PADDING, width - 2 * PADDING, {
        is_figure: isNumeric(column),
      });
      x += width;
    }
    this.y += ROW_HEIGHT;
  }
}

export async function* pdfOf(sheet: Sheet): AsyncGenerator<Buffer> {
  const { title, summary, timezone } = sheet;
  const columns = sheet.columns.filter(({ kind }) => kind !== 'id');
  const local = new Intl.DateTimeFormat('sv-SE', {
    timeZone: timezone,
    dateStyle: 'short',
    timeStyle: 'short',
  });
  const cellsOf = (row: Row): string[] =>
    columns.map((column) => {
      const text = String(row[column.name] ?? '');
      if (/(_at|due_date)$/.test(column.name) && text) return local.format(new Date(text));
      return isNumeric(column) && text ? numeral(column.name, text) : text;
    });
  const heads = columns.map(({ name }) => headingOf(name));
  const totals = cellsOf(
    Object.fromEntries(columns.map(({ name }) => [name, summary[`total_${name}`]])),
  ).with(0, 'Total');

  const pdf = await newPdf({ size: [PAGE.width, PAGE.height], info: { Title: title } });
  const layout = new Layout(pdf);
  let [page, pages, widths] = [0, 0, [] as number[]];
  function turnPage(): void {
    pdf.addPage();
    layout.y = PAGE.margin;
    if (++page === 1) layout.opening(sheet);
    const top = layout.y;
    const rowsFrom = (y: number): number => Math.floor((BOTTOM - y) / ROW_HEIGHT) - 1;
    pages ||= 1 + Math.max(0, Math.ceil((Number(summary.count) + 1 - rowsFrom(top)) / rowsFrom(PAGE.margin)));
    layout.y = BOTTOM + 12;
    layout.text(`${title}: ${sheet.heading[0]}`, BODY, PAGE.margin, WIDTH / 2, { color: FAINT });
    layout.text(`Page ${page} of ${pages}`, BODY, PAGE.margin, WIDTH, { color: FAINT, is_figure: true });
    layout.y = top;
    layout.row(columns, widths, heads, BOLD, '#dbeafe');
  }
  function add(cells: string[], style: TextStyle, fill: string | undefined, sample: string[][]): void {
    if (page === 0) {
      const needs = columns.map((_, index) =>
        Math.max(...[heads, totals, ...sample].map((row) => widthOf(row[index] ?? '', BOLD))),
      );
      widths = fit(
        columns,
        needs.map((need) => need + 2 * PADDING),
      );
    }
    if (page === 0 || layout.y + ROW_HEIGHT > BOTTOM) turnPage();
    layout.row(columns, widths, cells, style, fill);
  }

  for await (const rows of sheet.batches) {
    const lines = rows.map(cellsOf);
    const sample = lines.slice(0, 200);
    for (const [index, cells] of lines.entries()) {
      add(cells, BODY, index % 2 ? BAND : undefined, sample);
      if (index % 20 === 0) await letOthersRun();
    }
    for (let chunk = pdf.read(); chunk; chunk = pdf.read()) yield chunk as Buffer;
  }
  add(totals, BOLD, '#dbeafe', []);
  pdf.end();
  yield* pdf as AsyncIterable<Buffer>;
}
