// Figures that stand under each other with their decimal points in line.
import type { TextStyle } from '../printing/fonts.ts';
import { type DecimalMark, withMark } from './decimal-mark.ts';
import { type Pen, type Span, widthOfText } from './pdf-pen.ts';

/** What a column of figures needs, in points. */
export interface FigureRoom {
  width: number;
  /** The part of it from the decimal point on. */
  fraction: number;
}

function fractionOf(figure: string): string {
  const point = figure.indexOf('.');
  return point < 0 ? '' : figure.slice(point);
}

/** All digits are equally wide, so the longest parts are the widest. */
export function roomFor(figures: string[], style: TextStyle): FigureRoom {
  let longestWhole = '';
  let longestFraction = '';
  for (const figure of figures) {
    const fraction = fractionOf(figure);
    const whole = figure.slice(0, figure.length - fraction.length);
    if (whole.length > longestWhole.length) longestWhole = whole;
    if (fraction.length > longestFraction.length) longestFraction = fraction;
  }
  const fraction = widthOfText(longestFraction, style);
  return { width: widthOfText(longestWhole, style) + fraction, fraction };
}

/** Where the span lacks the room, all of the column's figures are set smaller alike, so that they stay in line. */
export function drawAligned(
  pen: Pen,
  figure: string,
  style: TextStyle,
  span: Span,
  room: FigureRoom,
  mark: DecimalMark | undefined,
): void {
  if (!figure) return;
  const scale = Math.min(1, span.width / room.width);
  const scaled = { ...style, size: style.size * scale };
  const unused = room.fraction * scale - widthOfText(fractionOf(figure), scaled);
  pen.figure(withMark(figure, mark), scaled, { x: span.x, width: span.width - unused });
}
