// The value entries that a request is about, and the balances from which they start.

import { Day, Text } from '@gudang/domain/values/fields';
import { sql } from 'kysely';
import { costingProjection } from '../../costing/projection.ts';
import { VALUE_ENTRIES } from '../../costing/value-entries.ts';
import { lotsProjection } from '../../lots/projection.ts';
import { masterDataEditsProjection } from '../../master-data/edits.ts';
import { masterDataProjection } from '../../master-data/projection.ts';
import { isInAnyCase } from '../../queries/folding.ts';
import { fieldAt, masterDataCode, masterDataName, type Sql } from '../expressions.ts';
import {
  AS_OF_DAY,
  idEqualTo,
  KnownRevision,
  matching,
  parameter,
  reportFilter,
  type ScopeOf,
} from '../filters.ts';
import { GOODS_FILTERS } from '../lots/goods.ts';
import { IN_CATEGORY, productReads } from '../products/products.ts';

export const accountReads = [
  ...productReads,
  lotsProjection,
  costingProjection,
  masterDataProjection,
  masterDataEditsProjection,
];

export const PERIOD_FILTERS = {
  start_date: parameter(Day),
  end_date: parameter(Day),
  as_of: AS_OF_DAY,
  as_of_revision: parameter(KnownRevision),
};

const ID_FILTERS = { product_id: idEqualTo('product_id'), lot_id: idEqualTo('lot_id'), ...GOODS_FILTERS };
const sku = reportFilter(Text(1, 255), (given) => isInAnyCase('sku', given));

export const ENTRY_FILTERS = { ...PERIOD_FILTERS, ...ID_FILTERS, sku, product_category: IN_CATEGORY };
export type EntryScope = ScopeOf<typeof ENTRY_FILTERS>;

/** Goods are a product, or an item type in a grade. These columns name them. */
export const GOODS = sql`product_id, item_type_id, item_grade_id`;

/** As it was when the period was closed, or at the revision that was asked for. */
function productField(field: string, { frozen_at }: EntryScope): Sql {
  return fieldAt(field, sql`product_edits WHERE product_edits.product_id = products.id`, frozen_at);
}

function isOfChosenGoods(scope: EntryScope): Sql {
  const { tenant_id, query } = scope;
  const conditions = [matching(scope, ID_FILTERS)];
  if (query.sku !== undefined) {
    conditions.push(sql`product_id = ANY (ARRAY(
      SELECT id
      FROM products
      WHERE tenant_id = ${tenant_id}
        AND ${matching(scope, { sku })}
    ))`);
  }
  if (query.product_category !== undefined) {
    conditions.push(sql`product_id IN (
      SELECT id
      FROM (
        SELECT id, ${productField('category', scope)} AS category
        FROM products
        WHERE tenant_id = ${tenant_id}
      ) AS categorised
      WHERE ${matching(scope, { product_category: IN_CATEGORY })}
    )`);
  }
  return sql.join(conditions, sql` AND `);
}

function entriesWhere(scope: EntryScope, condition: Sql): Sql {
  return sql`(
    SELECT *
    FROM (${sql.raw(VALUE_ENTRIES)}) AS entries
    WHERE tenant_id = ${scope.tenant_id}
      AND ${isOfChosenGoods(scope)}
      AND ${condition}
  )`;
}

function isKnownByEnd({ query }: EntryScope): Sql {
  const { end_date = 'infinity', as_of_revision = Number.MAX_SAFE_INTEGER } = query;
  // The sum keeps Postgres from going by the index of revisions, which would read all earlier history.
  return sql`posting_date <= ${end_date} AND revision + 0 <= ${as_of_revision}`;
}

export function entriesInPeriod(scope: EntryScope): Sql {
  const { start_date = '-infinity' } = scope.query;
  return entriesWhere(scope, sql`posting_date >= ${start_date} AND ${isKnownByEnd(scope)}`);
}

/** Whether the product in `products` had been given a cost by the end of the period. */
export function hadCost(scope: EntryScope): Sql {
  return sql`(products.stock_cost IS NOT NULL AND EXISTS (
    SELECT
    FROM (${sql.raw(VALUE_ENTRIES)}) AS entries
    WHERE entries.product_id = products.id
      AND entries.value IS NOT NULL
      AND ${isKnownByEnd(scope)}
    OFFSET 0
  ))`;
}

/** A closed lot holds nothing, so only the open ones are read, by way of their item types. */
function presentStock(scope: EntryScope): Sql {
  const { tenant_id } = scope;
  return sql`
    SELECT ${GOODS}, qty, value
    FROM (
      SELECT
        id AS product_id, NULL::uuid AS lot_id, NULL::uuid AS item_type_id, NULL::uuid AS item_grade_id,
        current_stock AS qty, stock_cost AS value
      FROM products
      WHERE tenant_id = ${tenant_id}
      UNION ALL
      SELECT NULL, lot.*
      FROM master_data AS type, LATERAL (
        SELECT id, item_type_id, item_grade_id, qty_on_hand, value
        FROM lots
        WHERE item_type_id = type.id
          AND is_open
        OFFSET 0
      ) AS lot
      WHERE type.tenant_id = ${tenant_id}
        AND type.kind = 'item_type'
    ) AS stock
    WHERE ${isOfChosenGoods(scope)}`;
}

/**
 * The `qty` and `value` of each of the goods when the period began. They are today's, less all that has been posted
 * or recorded since, so the length of earlier history costs nothing.
 */
export function openingBalances(scope: EntryScope): Sql {
  const { start_date, as_of_revision } = scope.query;
  const since = [sql`posting_date >= ${start_date ?? '-infinity'}`];
  if (start_date && as_of_revision !== undefined) {
    // The sum keeps Postgres from going by the index of days.
    since.push(sql`revision > ${as_of_revision} AND posting_date + 0 < ${start_date}`);
  }
  const undone = since.map(
    (condition) => sql`SELECT ${GOODS}, -qty, -value FROM ${entriesWhere(scope, condition)} AS later`,
  );
  return sql`(
    SELECT ${GOODS}, sum(qty) AS qty, coalesce(sum(value), 0) AS value
    FROM (${sql.join([presentStock(scope), ...undone], sql` UNION ALL `)}) AS parts
    WHERE ${sql.lit(start_date !== undefined)}
    GROUP BY ${GOODS}
  )`;
}

/** The columns that describe the goods of `listed`, in a query that has joined `products` to it. */
export function goodsDetails(scope: EntryScope): Sql {
  const { frozen_at } = scope;
  const unitId = '(SELECT type.unit_id FROM master_data AS type WHERE type.id = listed.item_type_id)';
  return sql`
    products.sku,
    coalesce(${productField('name', scope)}, ${masterDataName('listed.item_type_id', frozen_at)}) AS name,
    ${masterDataName('listed.item_grade_id', frozen_at)} AS grade,
    coalesce(${productField('unit', scope)}, ${masterDataCode(unitId, frozen_at)}) AS unit`;
}
