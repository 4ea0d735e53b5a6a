import { PlaceType } from '@gudang/domain/stock/place-type';
import { id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { masterDataEditsProjection } from '../../master-data/edits.ts';
import { IN_TRANSIT } from '../../stock/place-changes.ts';
import { masterDataCode, masterDataName, nameOrder } from '../expressions.ts';
import { AS_OF_DAY, equalTo, idEqualTo, KnownRevision, matching, parameter } from '../filters.ts';
import { defineReport } from '../report.ts';
import { productsAsOf } from './as-of.ts';
import { placedStock, placeReads } from './places.ts';
import { IN_CATEGORY } from './products.ts';

const filters = {
  category: IN_CATEGORY,
  warehouse_id: idEqualTo('warehouse_id'),
  place_type: equalTo('place_type', PlaceType),
  as_of: AS_OF_DAY,
  as_of_revision: parameter(KnownRevision),
};

const IS_WAREHOUSE = sql`place NOT IN ('unassigned', ${sql.lit(IN_TRANSIT)})`;

/** It has the columns of the stock import, so `warehouse` is a code. */
export const stockByWarehouse = defineReport({
  title: 'Stock by warehouse',
  access: 'reports:read',
  reads: [...placeReads, masterDataEditsProjection],
  filters,
  columns: [
    id('product_id'),
    text('sku'),
    text('name'),
    text('category'),
    text('place_type'),
    id('warehouse_id'),
    text('warehouse'),
    text('warehouse_name'),
    text('unit'),
    summed(quantity('quantity')),
    money('price'),
    summed(money('value')),
  ],
  chart: { total: 'value', by: 'warehouse' },
  rows: (scope) => sql`
    WITH product AS ${productsAsOf(scope)},
    placed AS ${placedStock(scope)},
    places AS (
      SELECT
        product_id,
        CASE WHEN ${IS_WAREHOUSE} THEN 'warehouse' ELSE place END AS place_type,
        CASE WHEN ${IS_WAREHOUSE} THEN place::uuid END AS warehouse_id,
        sum(stock) AS quantity
      FROM (
        SELECT product_id, place, stock FROM placed
        UNION ALL
        SELECT id, 'unassigned', current_stock FROM product
        UNION ALL
        SELECT product_id, 'unassigned', -stock FROM placed
      ) AS parts
      GROUP BY product_id, place
    )
    SELECT *
    FROM (
      SELECT
        places.*, sku, name, category, unit, price,
        quantity * price AS value,
        ${masterDataCode('places.warehouse_id', scope.query.as_of_revision)} AS warehouse,
        ${masterDataName('places.warehouse_id', scope.query.as_of_revision)} AS warehouse_name
      FROM places
      JOIN product ON product.id = product_id
      WHERE quantity <> 0
        AND ${matching(scope, filters)}
    ) AS stock
    ORDER BY lower(sku COLLATE "C"), place_type DESC, ${nameOrder('warehouse')}, warehouse_id`,
});
