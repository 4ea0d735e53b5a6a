// What the lines of all documents share.
import { LineUnit } from '../lots/line-unit.ts';
import { sum } from '../values/decimal.ts';
import { Id, Nullable, Omissible } from '../values/fields.ts';

/** As long as a list can be while its longest event, packed if it is a sale's, still fits in one append. */
export const LINES = { minItems: 1, maxItems: 1200 };

export const goods = { item_type_id: Id, item_grade_id: Nullable(Id), unit_id: Id };

export const goodsRequest = { item_type_id: Id, item_grade_id: Omissible(Id), unit_id: LineUnit };

export function totalOf(lines: { amount: string }[]): { total_amount: string } {
  return { total_amount: sum(lines.map(({ amount }) => amount)) };
}
