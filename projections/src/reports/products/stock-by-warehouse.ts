import { PlaceType } from '@gudang/domain/stock/place-type';
import { id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { costingProjection } from '../../costing/projection.ts';
import { masterDataEditsProjection } from '../../master-data/edits.ts';
import { IN_TRANSIT } from '../../stock/place-changes.ts';
import { masterDataCode, masterDataName, nameOrder } from '../expressions.ts';
import { AS_OF_DAY, equalTo, idEqualTo, KnownRevision, matching, parameter } from '../filters.ts';
import { defineReport } from '../report.ts';
import { productsAsOf } from './as-of.ts';
import { costOfPart, productCostsAsOf, showsCosts } from './costs.ts';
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

const RUNNING_QUANTITY = sql`sum(quantity) OVER (PARTITION BY product_id ORDER BY place_type, warehouse_id)`;

/** The product's average, unless importing the row at that would lose or gain a cent. */
const UNIT_COST = sql`CASE
  WHEN round(quantity * average_cost, 2) = stock_cost THEN average_cost
  ELSE round(stock_cost / quantity, 6)
END`;

/** It has the columns of the stock import, so `warehouse` is a code. */
export const stockByWarehouse = defineReport({
  title: 'Stock by warehouse',
  access: 'reports:read',
  reads: [...placeReads, masterDataEditsProjection, costingProjection],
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
  async moreColumns(scope) {
    return (await showsCosts(scope)) ? [money('unit_cost'), summed(money('stock_cost'))] : [];
  },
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
    ),
    costed AS (
      SELECT
        places.*, sku, name, category, unit, price,
        round(stock_cost / nullif(current_stock, 0), 6) AS average_cost,
        ${costOfPart(RUNNING_QUANTITY)} AS stock_cost
      FROM places
      JOIN product ON product.id = product_id
      LEFT JOIN ${productCostsAsOf(scope)} AS costs USING (id)
      WHERE quantity <> 0
    )
    SELECT *
    FROM (
      SELECT
        *,
        quantity * price AS value,
        ${UNIT_COST} AS unit_cost,
        ${masterDataCode('costed.warehouse_id', scope.query.as_of_revision)} AS warehouse,
        ${masterDataName('costed.warehouse_id', scope.query.as_of_revision)} AS warehouse_name
      FROM costed
      WHERE ${matching(scope, filters)}
    ) AS stock
    ORDER BY lower(sku COLLATE "C"), place_type DESC, ${nameOrder('warehouse')}, warehouse_id`,
});
