// Goods are an item type in a grade. These serve any query that has both ids as columns.
import { sql } from 'kysely';
import { masterDataCode, masterDataName, type Sql } from '../expressions.ts';
import { idEqualTo } from '../filters.ts';

export const GOODS_FILTERS = {
  item_type_id: idEqualTo('item_type_id'),
  item_grade_id: idEqualTo('item_grade_id'),
};

const UNIT_ID = '(SELECT type.unit_id FROM master_data AS type WHERE type.id = item_type_id)';

/** Today's names, or those of a revision. */
export function goodsNames(revision?: number): Sql {
  return sql`
    ${masterDataName('item_type_id', revision)} AS item_type,
    ${masterDataName('item_grade_id', revision)} AS grade,
    ${masterDataCode(UNIT_ID, revision)} AS unit`;
}
