// Where the columns of a paper's table stand.
import { numeralOf } from '../writing/pdf-cells.ts';
import { type Span, widthOfText } from '../writing/pdf-pen.ts';
import { ACROSS } from './pages.ts';
import type { FigureColumn, Paper } from './paper.ts';

export const CELL = { size: 8.5 };
export const HEADING = { size: 7.5, is_bold: true };

const PADDING = 4;
const NARROWEST_ITEM = 150;
const ROOMY_ITEM = 190;
const WIDEST_SPACING = 14;
const WIDEST_UNIT = 48;
const BLANK_WIDTH = 76;
/** Figures are measured in bold, which the totals are set in. */
const MEASURED = { ...CELL, is_bold: true };

export interface PlacedColumn extends FigureColumn {
  span: Span;
  /** The column's longest fraction, with its point. Every figure leaves room for it, so the points line up. */
  fraction: string;
}

export interface TableLayout {
  position: Span;
  item: Span;
  unit: Span;
  columns: PlacedColumn[];
  /** Below 1 where the figures are so long that they must be set smaller, to leave room for the items. */
  scale: number;
}

export function printedFigure({ kind }: FigureColumn, digits: string): { whole: string; fraction: string } {
  const numeral = numeralOf({ kind: kind === 'money' ? 'money' : 'quantity' }, digits);
  const [whole = '', decimals] = numeral.split('.');
  return { whole, fraction: decimals ? `.${decimals}` : '' };
}

/** All digits are equally wide, so the longest figure is the widest. */
function longest(texts: string[]): string {
  return texts.reduce((found, text) => (text.length > found.length ? text : found), '');
}

function measured(
  column: FigureColumn,
  values: string[],
): FigureColumn & { width: number; fraction: string } {
  const figures = values.map((digits) => printedFigure(column, digits));
  const whole = longest(figures.map((figure) => figure.whole));
  const fraction = longest(figures.map((figure) => figure.fraction));
  const content = column.kind === 'blank' ? BLANK_WIDTH : widthOfText(whole + fraction, MEASURED);
  // A little more than the text needs, so that neighbouring figures do not read as one.
  const width = Math.max(content, widthOfText(column.heading, HEADING)) + 3;
  return { ...column, width, fraction };
}

export function layOutTable({ columns, lines, totals }: Paper): TableLayout {
  const rows = [...lines, ...lines.flatMap(({ parts }) => parts), ...totals];
  const needs = columns.map((column, index) =>
    measured(
      column,
      rows.flatMap(({ figures }) => figures[index] ?? []),
    ),
  );
  const units = [...new Set(['Unit', ...lines.map(({ unit }) => unit)])];
  const unitWidth = Math.min(WIDEST_UNIT, 1 + Math.max(...units.map((unit) => widthOfText(unit, MEASURED))));
  const positionWidth = widthOfText(String(lines.length), MEASURED);

  const shared = ACROSS.width - 2 * PADDING * (3 + columns.length) - positionWidth - unitWidth;
  const needed = needs.reduce((sum, { width }) => sum + width, 0);
  const scale = Math.min(1, (shared - NARROWEST_ITEM) / needed);
  // What the items can spare sets the figures further apart.
  const spare = Math.max(0, shared - ROOMY_ITEM - needed);
  const spacing = Math.min(WIDEST_SPACING, spare / columns.length);

  let left = ACROSS.x;
  const next = (width: number, before = 0): Span => {
    const x = left + before + PADDING;
    left = x + width + PADDING;
    return { x, width };
  };
  return {
    position: next(positionWidth),
    item: next(shared - needed * scale - spacing * columns.length),
    unit: next(unitWidth),
    columns: needs.map(({ width, ...column }) => ({ ...column, span: next(width * scale, spacing) })),
    scale,
  };
}
