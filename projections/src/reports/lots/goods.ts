// Goods are an item type in a grade. These serve any query that has both ids as columns.
import { sql } from 'kysely';
import { masterDataCode, masterDataName } from '../expressions.ts';
import { idEqualTo } from '../filters.ts';

export const GOODS_FILTERS = {
  item_type_id: idEqualTo('item_type_id'),
  item_grade_id: idEqualTo('item_grade_id'),
};

const UNIT_ID = '(SELECT type.unit_id FROM master_data AS type WHERE type.id = item_type_id)';

export const GOODS_NAMES = sql`
  ${masterDataName('item_type_id')} AS item_type,
  ${masterDataName('item_grade_id')} AS grade,
  ${masterDataCode(UNIT_ID)} AS unit`;
