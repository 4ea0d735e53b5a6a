import { drawRuns, runsOf, type TextStyle, widthOfRuns } from '../printing/fonts.ts';

/** A4 on its side, in points. */
export const PAGE = { width: 842, height: 595, margin: 32 };
export const CONTENT_WIDTH = PAGE.width - 2 * PAGE.margin;
export const ROW_HEIGHT = 14;

export const COLORS = {
  ink: '#111827',
  faint: '#6b7280',
  bar: '#2563eb',
  negative_bar: '#dc2626',
  heading_row: '#dbeafe',
  rule: '#d1d5db',
  warning: '#b91c1c',
  alternate_row: '#f3f4f6',
};

/** A stretch of the line that the pen is on. */
export interface Span {
  x: number;
  width: number;
}

export const WHOLE_LINE: Span = { x: PAGE.margin, width: CONTENT_WIDTH };

export function widthOfText(text: string, style: TextStyle): number {
  return widthOfRuns(runsOf(text, style, CONTENT_WIDTH));
}

/** Draws on one line of the current page. */
export class Pen {
  /** The top of the line. */
  y = 0;
  readonly #pdf: PDFKit.PDFDocument;

  constructor(pdf: PDFKit.PDFDocument) {
    this.#pdf = pdf;
  }

  startPage(): void {
    this.#pdf.addPage();
    this.y = PAGE.margin;
  }

  /** Set to the left, and cut short if it is too wide. */
  text(text: string, style: TextStyle, { x, width }: Span, color = COLORS.ink): void {
    // The half point keeps rounding from cutting a text that was measured to fit.
    const runs = runsOf(text, style, width + 0.5);
    drawRuns(this.#pdf.fillColor(color), runs, style.size, x, this.#baseline(style));
  }

  /** Set to the right. A figure is never cut short: if it is too wide, it is set smaller. */
  figure(text: string, style: TextStyle, { x, width }: Span, color = COLORS.ink): void {
    let { size } = style;
    let runs = runsOf(text, style, CONTENT_WIDTH);
    if (widthOfRuns(runs) > width) {
      size *= width / widthOfRuns(runs);
      runs = runsOf(text, { ...style, size }, CONTENT_WIDTH);
    }
    const slack = width - widthOfRuns(runs);
    drawRuns(this.#pdf.fillColor(color), runs, size, x + slack, this.#baseline(style));
  }

  /** As high as a row, less `inset` above and below. */
  box(span: Span, color: string, inset = 0): void {
    this.fill(span, color, ROW_HEIGHT - 2 * inset, inset);
  }

  /** A rectangle that begins `drop` below the top of the line. */
  fill({ x, width }: Span, color: string, height: number, drop = 0): void {
    this.#pdf.rect(x, this.y + drop, width, height).fill(color);
  }

  /** A hairline, `drop` below the top of the line. */
  rule(span: Span, color: string, drop = 0): void {
    this.fill(span, color, 0.5, drop);
  }

  /** The outline of a rectangle. */
  frame({ x, width }: Span, color: string, height: number, drop = 0): void {
    this.#pdf
      .lineWidth(0.75)
      .rect(x, this.y + drop, width, height)
      .stroke(color);
  }

  #baseline({ size }: TextStyle): number {
    return this.y + size + 2.5;
  }
}
