import type { TextStyle } from '../printing/fonts.ts';
import { takeMissingCharacters } from '../printing/missing-characters.ts';
import { type Column, headingOf, isNumeric } from './columns.ts';
import { drawAligned, type FigureRoom, roomFor } from './pdf-figures.ts';
import { drawOpening } from './pdf-opening.ts';
import { COLORS, CONTENT_WIDTH, PAGE, type Pen, ROW_HEIGHT, WHOLE_LINE, widthOfText } from './pdf-pen.ts';
import type { PrintedSheet } from './sheet.ts';

const TABLE_BOTTOM = PAGE.height - 46;
const FOOTER_TOP = TABLE_BOTTOM + 12;
const PADDING = 4;
const NARROWEST_TEXT = 30;
const BODY = { size: 7.5 };
const NOTE = { size: 6.5 };
const BOLD = { ...BODY, is_bold: true };

interface Line {
  cells: string[];
  style: TextStyle;
  fill: string | undefined;
}

function sumOf(widths: number[]): number {
  return widths.reduce((sum, width) => sum + width, 0);
}

/** Figures get the room that they need. Text shares the rest, and the widest columns give way first. */
function columnWidths(columns: Column[], headings: string[], sample: string[][]): number[] {
  const needs = columns.map((column, index) => {
    const values = sample.map((cells) => cells[index] ?? '');
    const widths = isNumeric(column)
      ? [roomFor(values, BOLD).width]
      : values.map((value) => widthOfText(value, BOLD));
    const widest = Math.max(widthOfText(headings[index] ?? '', BOLD), ...widths);
    return { width: widest + 2 * PADDING, can_give_way: !isNumeric(column) };
  });
  const cappedAt = (cap: number): number[] =>
    needs.map(({ width, can_give_way }) => (can_give_way ? Math.min(width, cap) : width));

  let cap = CONTENT_WIDTH;
  while (cap > NARROWEST_TEXT && sumOf(cappedAt(cap)) > CONTENT_WIDTH) cap -= 2;
  const widths = cappedAt(cap);
  const total = sumOf(widths);
  return widths.map((width) => (width * CONTENT_WIDTH) / total);
}

/** How many rows fit under the column headings, if those are drawn at `top`. */
function rowsBelow(top: number): number {
  return Math.floor((TABLE_BOTTOM - top) / ROW_HEIGHT) - 1;
}

/** Known before any row is drawn, so that a page can be sent as soon as it is full. */
function pagesFor(rowCount: number, firstPageTop: number): number {
  const withTotals = rowCount + 1;
  const afterFirstPage = withTotals - rowsBelow(firstPageTop);
  return 1 + Math.max(0, Math.ceil(afterFirstPage / rowsBelow(PAGE.margin)));
}

/** A table that runs over as many pages as it needs, with its column headings and a footer on each. */
export class PdfTable {
  readonly #pen: Pen;
  readonly #sheet: PrintedSheet;
  readonly #columns: Column[];
  readonly #headings: string[];
  readonly #widths: number[];
  readonly #pageCount: number;
  #pageNumber = 1;
  /** The lines of this page. They wait until it is full, since its longest fractions decide where the points stand. */
  #waiting: Line[] = [];

  /** Begins the first page. The columns are made wide enough for the rows of `sample`. */
  constructor(pen: Pen, sheet: PrintedSheet, columns: Column[], sample: string[][]) {
    this.#pen = pen;
    this.#sheet = sheet;
    this.#columns = columns;
    this.#headings = columns.map(({ name }) => headingOf(name));
    this.#widths = columnWidths(columns, this.#headings, sample);

    pen.startPage();
    drawOpening(pen, sheet);
    this.#pageCount = pagesFor(sheet.row_count + (sheet.totals_by_unit?.length ?? 0), pen.y);
    this.#drawFooterAndHeadings();
  }

  addRow(cells: string[], isShaded: boolean): void {
    this.#add({ cells, style: BODY, fill: isShaded ? COLORS.alternate_row : undefined });
  }

  /** Draws the last page, with these lines of totals. */
  finish(totals: string[][]): void {
    for (const cells of totals) this.#add({ cells, style: BOLD, fill: COLORS.heading_row });
    this.#drawWaiting();
  }

  #add(line: Line): void {
    if (this.#pen.y + (this.#waiting.length + 1) * ROW_HEIGHT > TABLE_BOTTOM) {
      this.#drawWaiting();
      this.#pen.startPage();
      this.#pageNumber++;
      this.#drawFooterAndHeadings();
    }
    this.#waiting.push(line);
  }

  #drawWaiting(): void {
    const rooms = this.#columns.map((column, index) => {
      const values = this.#waiting.map(({ cells }) => cells[index] ?? '');
      return isNumeric(column) ? roomFor(values, BOLD) : undefined;
    });
    for (const line of this.#waiting) this.#drawLine(line, rooms);
    this.#waiting = [];
    this.#drawMissingCharacters();
  }

  /** The answer's headers left before this page was drawn, so the page itself says what its boxes stand for. */
  #drawMissingCharacters(): void {
    const missing = takeMissingCharacters();
    if (!missing) return;
    this.#pen.y = FOOTER_TOP - 11;
    const note = `Printed as boxes, because the server has no font for them: ${missing}`;
    this.#pen.text(note, NOTE, WHOLE_LINE, COLORS.warning);
  }

  #drawFooterAndHeadings(): void {
    const pen = this.#pen;
    const { title, heading } = this.#sheet;
    const top = pen.y;
    pen.y = FOOTER_TOP;
    pen.text(`${title}: ${heading[0]}`, BODY, { x: PAGE.margin, width: CONTENT_WIDTH / 2 }, COLORS.faint);
    pen.figure(`Page ${this.#pageNumber} of ${this.#pageCount}`, BODY, WHOLE_LINE, COLORS.faint);
    pen.y = top;
    this.#drawLine({ cells: this.#headings, style: BOLD, fill: COLORS.heading_row }, []);
  }

  #drawLine({ cells, style, fill }: Line, rooms: (FigureRoom | undefined)[]): void {
    const pen = this.#pen;
    if (fill) pen.box(WHOLE_LINE, fill);
    let left = PAGE.margin;
    for (const [index, column] of this.#columns.entries()) {
      const cell = cells[index] ?? '';
      const width = this.#widths[index] ?? 0;
      const span = { x: left + PADDING, width: width - 2 * PADDING };
      const room = rooms[index];
      if (room) drawAligned(pen, cell, style, span, room, this.#sheet.decimal_mark);
      else if (isNumeric(column)) pen.figure(cell, style, span);
      else pen.text(cell, style, span);
      left += width;
    }
    pen.y += ROW_HEIGHT;
  }
}
