import { underWayWith } from '../kernel/archival.ts';
import type { State } from '../kernel/state.ts';
import { ItemGrades, ItemTypes, Units } from '../master-data/kinds.ts';
import { Products } from '../products/product.ts';
import { type LineGoods, productIdsOn } from './goods.ts';

/** What is on a document can be finished, though its goods have been archived since. */
export function underWayWithGoods(state: State, lines: readonly LineGoods[]): State {
  return underWayWith(
    state,
    [ItemTypes.records, lines.map(({ item_type_id }) => item_type_id)],
    [ItemGrades.records, lines.map(({ item_grade_id }) => item_grade_id)],
    [Units.records, lines.map(({ unit_id }) => unit_id)],
    [Products, productIdsOn(lines)],
  );
}
