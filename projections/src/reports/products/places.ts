// Where products were. Unassigned stock is what is left of the total, so the places always add up to it.
import { invalid } from '@gudang/domain/kernel/refusal';
import { Choice, Id } from '@gudang/domain/values/fields';
import { sql } from 'kysely';
import { masterDataProjection } from '../../master-data/projection.ts';
import { monthOf } from '../../stock/openings.ts';
import { IN_TRANSIT } from '../../stock/place-changes.ts';
import { shelvesProjection } from '../../stock/shelves.ts';
import type { Sql } from '../expressions.ts';
import { parameter, type QueryOf } from '../filters.ts';
import type { Scope, TimeQuery } from '../scope.ts';
import { productsAsOf, VALUE_AND_STATUS } from './as-of.ts';
import { productReads } from './products.ts';

export const placeReads = [...productReads, shelvesProjection, masterDataProjection];

export const ONE_PLACE = {
  warehouse_id: parameter(Id),
  place_type: parameter(Choice(['unassigned', IN_TRANSIT])),
};

type PlaceQuery = QueryOf<typeof ONE_PLACE>;

/** A warehouse's id, `unassigned` or `in_transit`. Undefined for a report on all stock. */
export function placeIn({ warehouse_id, place_type }: PlaceQuery): string | undefined {
  if (warehouse_id && place_type) throw invalid({ place_type: ['cannot be given with warehouse_id'] });
  return warehouse_id ?? place_type;
}

/** For each month, the opposite of the changes that were dated after the day or recorded after the revision. */
function laterChangesUndone({ tenant_id, query }: Scope): Sql {
  const { end_date: day, as_of_revision: revision } = query;
  const isAfterDay = (date: Sql): Sql => (day === undefined ? sql`false` : sql`${date} > ${day}`);
  const isAfterRevision = (column: Sql): Sql =>
    revision === undefined ? sql`false` : sql`${column} > ${revision}`;
  const mayBeAfterDay = day === undefined ? sql`false` : sql`month >= ${monthOf(day)}`;
  const laterPartOfMonth = sql`
    SELECT coalesce(sum(entry.change), 0)
    FROM place_changes AS entry
    WHERE entry.product_id = total.product_id
      AND entry.place = total.place
      AND transaction_date >= month
      AND transaction_date < (month + interval '1 month')::date
      AND (${isAfterDay(sql`transaction_date`)} OR ${isAfterRevision(sql`revision`)})`;
  return sql`
    SELECT
      product_id,
      place,
      CASE
        WHEN ${isAfterDay(sql`month`)} OR ${isAfterRevision(sql`first_revision`)} THEN -change
        ELSE -(${laterPartOfMonth})::bigint
      END
    FROM place_months AS total
    WHERE tenant_id = ${tenant_id}
      AND (${mayBeAfterDay} OR ${isAfterRevision(sql`last_revision`)})`;
}

/** The `stock` of each product in each warehouse and in transit, on the day and at the revision that were asked for. */
export function placedStock(scope: Scope): Sql {
  return sql`(
    SELECT product_id, place, sum(stock)::bigint AS stock
    FROM (
      SELECT product_id, warehouse_id::text AS place, stock
      FROM warehouse_stock
      WHERE tenant_id = ${scope.tenant_id}
      UNION ALL
      SELECT product_id, ${sql.lit(IN_TRANSIT)}::text, quantity
      FROM goods_in_transit
      WHERE tenant_id = ${scope.tenant_id}
      UNION ALL
      ${laterChangesUndone(scope)}
    ) AS parts
    GROUP BY 1, 2
  )`;
}

/** As `productsAsOf`, with the stock, value and status of the place that was asked for, if one was. */
export function productsInPlace(scope: Scope<TimeQuery & PlaceQuery>): Sql {
  const place = placeIn(scope.query);
  if (!place) return productsAsOf(scope);
  const { warehouse_id } = scope.query;
  const isUnassigned = place === 'unassigned';
  // As with any filter, an id that the tenant does not have finds nothing.
  const isKnownPlace = warehouse_id
    ? sql`EXISTS (
        SELECT
        FROM master_data
        WHERE master_data.id = ${warehouse_id} AND tenant_id = ${scope.tenant_id} AND kind = 'warehouse'
      )`
    : sql`true`;
  return sql`(
    SELECT *, ${VALUE_AND_STATUS}
    FROM (
      SELECT
        id, sku, name, category, unit, price, min_stock, is_archived, is_created_later,
        ${isUnassigned ? sql`current_stock - coalesce(stock, 0)` : sql`coalesce(stock, 0)`} AS current_stock
      FROM ${productsAsOf(scope)} AS whole
      LEFT JOIN (
        SELECT product_id AS id, sum(stock)::bigint AS stock
        FROM ${placedStock(scope)} AS placed
        WHERE ${isUnassigned ? sql`true` : sql`place = ${place}`}
        GROUP BY 1
      ) AS placed USING (id)
      WHERE ${isKnownPlace}
    ) AS products
  )`;
}
