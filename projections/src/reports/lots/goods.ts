// Goods are an item type in a grade or, on a document's line, a product. These serve any query that has their ids as columns.
import { Sku } from '@gudang/domain/products/product';
import { id, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { lotReads } from '../../lots/reads.ts';
import { productsProjection } from '../../products/projection.ts';
import { isInAnyCase } from '../../queries/folding.ts';
import { fieldAt, masterDataCode, masterDataName, type Sql } from '../expressions.ts';
import { idEqualTo, reportFilter } from '../filters.ts';
import type { Occasional } from '../report.ts';

export const tradeReads = [...lotReads, productsProjection];

export const GOODS_FILTERS = {
  item_type_id: idEqualTo('item_type_id'),
  item_grade_id: idEqualTo('item_grade_id'),
};

export const PRODUCT_FILTERS = {
  product_id: idEqualTo('product_id'),
  sku: reportFilter(Sku, (sku) => isInAnyCase('sku', sku)),
};

export const PRODUCT_COLUMNS: Occasional = {
  columns: [id('product_id'), text('sku')],
  if_any: sql`product_id IS NOT NULL`,
};

const UNIT_ID = '(SELECT type.unit_id FROM master_data AS type WHERE type.id = item_type_id)';
const PRODUCT_EDITS = sql`product_edits WHERE product_edits.product_id = products.id`;

export function lotUnit(revision?: number): Sql {
  return masterDataCode(UNIT_ID, revision);
}

export function unitOfLine(revision?: number): Sql {
  return sql`coalesce(
    ${lotUnit(revision)},
    (SELECT ${fieldAt('unit', PRODUCT_EDITS, revision)} FROM products WHERE products.id = product_id)
  )`;
}

/** Today's names, or those of a revision. */
export function goodsNames(revision?: number, unit = lotUnit(revision)): Sql {
  return sql`
    ${masterDataName('item_type_id', revision)} AS item_type,
    ${masterDataName('item_grade_id', revision)} AS grade,
    ${unit} AS unit`;
}

export function lineGoodsNames(revision?: number): Sql {
  return goodsNames(revision, unitOfLine(revision));
}
