// A paper is cut into strips, which are dealt onto pages before any is drawn. So each page knows how many there are.
import type { TextStyle } from '../printing/fonts.ts';
import { COLORS, PAGE, type Pen, type Span } from '../writing/pdf-pen.ts';

/** A4 upright, in points. */
export const UPRIGHT = { width: PAGE.height, height: PAGE.width };
export const ACROSS: Span = { x: 40, width: UPRIGHT.width - 80 };
export const FOOTER_TOP = UPRIGHT.height - 44;
const BOTTOM = FOOTER_TOP - 8;

export const BODY = { size: 9 };
export const BOLD = { ...BODY, is_bold: true };
export const SMALL = { size: 7.5 };
export const LINE_HEIGHT = 12.5;

/** As wide as the page, and never split between two. */
export interface Strip {
  height: number;
  /** Begins at `pen.y`, and may leave the pen anywhere. */
  draw(pen: Pen): void;
  /** It must not be the last on its page. */
  stays_with_next?: boolean;
  /** What is repeated above it if it is the first on its page. */
  headings?: Strip[];
}

export interface PlacedText {
  text: string;
  style: TextStyle;
  span: Span;
  color?: string;
}

export function gap(height: number): Strip {
  return { height, draw() {} };
}

/** Texts side by side. */
export function textStrip(texts: PlacedText[], height = LINE_HEIGHT): Strip {
  return {
    height,
    draw(pen) {
      for (const { text, style, span, color } of texts) pen.text(text, style, span, color);
    },
  };
}

export function caption(text: string, span: Span): PlacedText {
  return { text, style: BODY, span, color: COLORS.faint };
}

export function withNext(strip: Strip): Strip {
  return { ...strip, stays_with_next: true };
}

function heightOf(strips: Strip[]): number {
  return strips.reduce((sum, { height }) => sum + height, 0);
}

function groupsOf(strips: Strip[]): Strip[][] {
  const groups: Strip[][] = [];
  for (const strip of strips) {
    const last = groups.at(-1);
    if (last?.at(-1)?.stays_with_next) last.push(strip);
    else groups.push([strip]);
  }
  return groups;
}

/** `runningHead` opens every page after the first. */
export function paginate(strips: Strip[], runningHead: Strip[]): Strip[][] {
  let page: Strip[] = [];
  const pages = [page];
  for (const group of groupsOf(strips)) {
    if (PAGE.margin + heightOf(page) + heightOf(group) > BOTTOM) {
      page = [...runningHead, ...(group[0]?.headings ?? [])];
      pages.push(page);
    }
    page.push(...group);
  }
  return pages;
}
