import { STOCK_STATUSES } from '@gudang/domain/products/product';
import { MovementType } from '@gudang/domain/stock/movement';
import { Choice, Text } from '@gudang/domain/values/fields';
import { PRODUCT_STATUS, productsProjection } from '@gudang/projections/products/projection';
import { stockProjection } from '@gudang/projections/stock/projection';
import { sql } from 'kysely';
import Type from 'typebox';

import {
  AS_OF,
  columns,
  given,
  inPeriod,
  instantsOf,
  PERIOD,
  type Report,
  type Scope,
  type Sql,
} from './report.ts';

const NEVER = Number.MAX_SAFE_INTEGER;
const category = Type.Optional(Text(1, 100));
const shared = {
  access: 'reports:read',
  reads: [productsProjection, stockProjection],
} satisfies Partial<Report>;

/**
 * The products as they stood then: today's rows, with every later movement and edit undone. So the
 * cost goes by how far back the question is. An archived product counts for as long as it holds stock.
 */
export function productsAsOf(scope: Scope): Sql {
  const { tenant_id, query } = scope;
  const figures = sql`current_stock * price AS value, ${sql.raw(PRODUCT_STATUS)} AS status`;
  if (query.as_of_revision === undefined && query.end_date === undefined) {
    return sql`(
      SELECT id, sku, created_at, current_stock, name, category, unit, price, min_stock, is_archived, ${figures}
      FROM products WHERE tenant_id = ${tenant_id})`;
  }
  const [revision, day, end] = [
    query.as_of_revision ?? NEVER,
    query.end_date ?? 'infinity',
    instantsOf(scope).end ?? 'infinity',
  ];
  const then = (field: string, type = 'text'): Sql =>
    sql.raw(`coalesce((was ->> '${field}')::${type}, ${field}) AS ${field}`);
  return sql`(
    SELECT *, ${figures} FROM (
      SELECT id, sku, created_at, revision, current_stock - coalesce(later.change, 0) AS current_stock,
        ${sql.join([then('name'), then('category'), then('unit'), then('price', 'numeric'), then('min_stock', 'int'), then('is_archived', 'boolean')])}
      FROM products
      LEFT JOIN (
        SELECT product_id AS id, sum(new_stock - previous_stock)::bigint AS change FROM stock_movements
        WHERE tenant_id = ${tenant_id} AND (revision > ${revision} OR transaction_date > ${day}) GROUP BY 1) AS later USING (id)
      LEFT JOIN (
        SELECT product_id AS id, jsonb_object_agg(key, value ORDER BY revision DESC) AS was FROM product_edits, jsonb_each(old_values)
        WHERE tenant_id = ${tenant_id} AND (revision > ${revision} OR recorded_at >= ${end}) GROUP BY 1) AS edits USING (id)
      WHERE tenant_id = ${tenant_id} AND revision <= ${revision}) AS products)`;
}

export function stockThen(scope: Scope): Sql {
  return sql`(
    SELECT * FROM ${productsAsOf(scope)} AS products
    WHERE (current_stock <> 0 OR (NOT is_archived AND created_at < ${instantsOf(scope).end ?? 'infinity'}))
      AND ${given(scope, { category: 'lower(category) = lower(?)', status: 'status = ?' })})`;
}

export const stockReport: Report = {
  ...shared,
  title: 'Stock',
  filters: { category, status: Type.Optional(Choice(STOCK_STATUSES)), ...PERIOD, ...AS_OF },
  columns: columns('id sku name category unit +current_stock #price +value #min_stock status'),
  chart: { total: 'value', by: 'category' },
  rows: (scope) => sql`SELECT * FROM ${stockThen(scope)} AS stock ORDER BY lower(sku)`,
};

export const valueReport: Report = {
  ...stockReport,
  title: 'Inventory value',
  filters: { category, ...AS_OF },
  columns: columns('id sku name category +current_stock #price +value'),
};

/** The period's movements, each split into the three kinds, with its product as it stood at the end. */
export function movementsIn(scope: Scope, products: Sql = productsAsOf(scope)): Sql {
  const split = ['in', 'out', 'adjustment'].map((type) =>
    sql.raw(`CASE transaction_type WHEN '${type}' THEN quantity ELSE 0 END AS "${type}"`),
  );
  return sql`(
    SELECT movement.id, movement.revision, line, transaction_date AS date, product_id, sku, name, category, price,
      transaction_type AS type, reference, ${sql.join(split)}
    FROM stock_movements AS movement JOIN ${products} AS product ON product.id = product_id
    WHERE tenant_id = ${scope.tenant_id} AND ${inPeriod(scope, 'transaction_date')}
      AND ${given(scope, { as_of_revision: 'movement.revision <= ?', type: 'transaction_type = ?', category: 'lower(category) = lower(?)' })})`;
}

export const movementReport: Report = {
  ...shared,
  title: 'Stock movements',
  filters: { ...PERIOD, type: Type.Optional(MovementType), category, as_of_revision: AS_OF.as_of_revision },
  columns: columns('id date sku name category type reference +in +out +adjustment'),
  chart: { total: 'out', by: 'category' },
  rows: (scope) => sql`SELECT * FROM ${movementsIn(scope)} AS movements ORDER BY date, revision, line`,
};

/** The columns of the product import, so that the file can be loaded again. */
export const productsExport: Report = {
  ...shared,
  title: 'Products',
  access: 'products:read',
  filters: { category },
  columns: columns('sku name category description #price unit #min_stock +current_stock'),
  rows: (scope) => sql`
    SELECT * FROM products
    WHERE tenant_id = ${scope.tenant_id} AND NOT is_archived AND ${given(scope, { category: 'lower(category) = lower(?)' })}
    ORDER BY lower(sku COLLATE "C")`,
};
