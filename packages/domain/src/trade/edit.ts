// What the edits of purchases and sales share.

import Type from 'typebox';
import { atLine, invalid, notFound } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import { Id } from '../values/fields.ts';
import { type GoodsRequest, type LineGoods, namesProduct, preloadProductsOn } from './goods.ts';
import { LINES } from './lines.ts';
import { underWayWithGoods } from './under-way.ts';

type Keyed = { id: string };

export const EditedLineId = Type.String({
  ...Id,
  description: 'Keeps this line, and whatever of it is left out here.',
});

export const EDITED_LINES = {
  ...LINES,
  description: 'All the lines. One that is not sent back with its `id` goes.',
};

/** A request's line, with the goods of the line that it edits unless it names others. */
function withGoodsOf<Wanted extends GoodsRequest>(wanted: Wanted, before: LineGoods | undefined): Wanted {
  if (!before || namesProduct(wanted) || (before.product_id && wanted.item_type_id)) return wanted;
  const { product_id, item_type_id, item_grade_id } = before;
  return product_id ? { ...wanted, product_id } : { item_type_id, item_grade_id, ...wanted };
}

export function required<Value>(field: string, value: Value | undefined): Value {
  if (value === undefined) throw invalid({ [field]: ['is required'] });
  return value;
}

/**
 * The lines after an edit. `lineOf` gets the line that is kept, if any. A draft takes an unknown id for a new line,
 * since programs copy lines from one document to another.
 */
export function editedLines<Line extends Keyed & LineGoods, Wanted extends GoodsRequest & Partial<Keyed>>(
  state: State,
  document: { status: string; lines: Line[] },
  wanted: Wanted[],
  lineOf: (wanted: Wanted, before: Line | undefined, state: State) => Line,
): Line[] {
  const unclaimed = new Map(document.lines.map((line) => [line.id, line]));
  const finishing = underWayWithGoods(state, document.lines);
  preloadProductsOn(state, wanted);
  return wanted.map((line, index) =>
    atLine('lines', index, () => {
      const before = unclaimed.get(line.id ?? '');
      if (line.id && !before && document.status !== 'DRAFT') {
        if (document.lines.some(({ id }) => id === line.id)) throw invalid({ id: ['is named twice'] });
        throw notFound('line', line.id);
      }
      unclaimed.delete(line.id ?? '');
      return lineOf(withGoodsOf(line, before), before, before ? finishing : state);
    }),
  );
}

/** Whether an edit sends back just what was there. */
export function hasSameLines(document: { lines: object[] }, lines: object[]): boolean {
  const fieldsOf = (line: object): string => JSON.stringify(Object.entries(line).sort());
  return (
    lines.length === document.lines.length &&
    lines.every((line, index) => fieldsOf(line) === fieldsOf(document.lines[index] as object))
  );
}
