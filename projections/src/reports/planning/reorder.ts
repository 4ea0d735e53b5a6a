import { dayOf } from '@gudang/domain/values/calendar';
import { count, id, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import Type from 'typebox';
import { shelfFigures } from '../../availability/figures.ts';
import { availabilityReads } from '../../availability/queries.ts';
import type { Sql } from '../expressions.ts';
import { equalTo, idEqualTo, matching, parameter } from '../filters.ts';
import { IN_CATEGORY } from '../products/products.ts';
import { defineReport } from '../report.ts';

const DEFAULT_DAYS = 30;

function dayCount(minimum: number, what: string): Type.TInteger {
  return Type.Integer({ minimum, maximum: 730, description: `${what} The default is ${DEFAULT_DAYS}.` });
}

const filters = {
  use_days: parameter(dayCount(1, 'How many days, up to today, count as recent use.')),
  cover_days: parameter(dayCount(0, 'How many days of that use an order should cover, above `min_stock`.')),
  needs_order: equalTo('(suggested_qty > 0)', Type.Boolean()),
  product_id: idEqualTo('product_id'),
  category: IN_CATEGORY,
};

/** The figures of `/availability`, over all warehouses. That query is text, and none of these values is from a request. */
function figuresOfProducts(tenant_id: string, now: string, today: string): Sql {
  const shelves = shelfFigures({
    isWanted: (subject) =>
      `${subject} IN (SELECT own.id FROM products AS own WHERE own.tenant_id = '${tenant_id}')`,
    now: `'${now}'::timestamptz`,
    todayOf: () => `'${today}'::date`,
  });
  return sql`(
    SELECT
      subject_id AS id,
      sum(on_hand) AS on_hand,
      sum(sellable) AS sellable,
      sum(in_transit) AS in_transit,
      sum(incoming) AS incoming
    FROM (${sql.raw(shelves)}) AS shelves
    GROUP BY 1
  )`;
}

/** What went out, less what customers brought back. Losses, returns to suppliers and mistakes are no use. */
function recentUse(tenant_id: string, today: string, days: number): Sql {
  return sql`(
    SELECT product_id AS id, sum(previous_stock - new_stock) AS used
    FROM stock_movements AS movement
    WHERE tenant_id = ${tenant_id}
      AND transaction_date > ${today}::date - ${days}::int
      AND (transaction_type = 'out' OR document_type = 'sales_return')
      AND document_type IS DISTINCT FROM 'purchase_return'
      AND reversal_of IS NULL
      AND NOT EXISTS (SELECT FROM stock_movements AS undoing WHERE undoing.reversal_of = movement.id)
    GROUP BY 1
  )`;
}

export const reorder = defineReport({
  title: 'Reorder',
  access: 'reports:read',
  reads: availabilityReads,
  filters,
  columns: [
    id('product_id'),
    text('sku'),
    text('name'),
    text('category'),
    text('unit'),
    quantity('on_hand'),
    quantity('sellable'),
    quantity('in_transit'),
    quantity('incoming'),
    quantity('min_stock'),
    quantity('recent_use'),
    quantity('daily_use'),
    quantity('days_of_cover'),
    summed(quantity('suggested_qty')),
  ],
  figures: [
    {
      column: count('to_order_count'),
      value: (column) => sql`count(*) FILTER (WHERE ${column('suggested_qty')} > 0)`,
    },
  ],
  rows(scope) {
    const { context, settings, tenant_id } = scope;
    const { use_days = DEFAULT_DAYS, cover_days = DEFAULT_DAYS } = scope.query;
    const now = context.now();
    const today = dayOf(now, settings.timezone);
    return sql`
      SELECT *
      FROM (
        SELECT
          id AS product_id,
          sku, name, category, unit, min_stock,
          coalesce(on_hand, 0) AS on_hand,
          coalesce(sellable, 0) AS sellable,
          coalesce(in_transit, 0) AS in_transit,
          coalesce(incoming, 0) AS incoming,
          greatest(used, 0) AS recent_use
        FROM products
        LEFT JOIN ${figuresOfProducts(tenant_id, now, today)} AS figures USING (id)
        LEFT JOIN ${recentUse(tenant_id, today, use_days)} AS use USING (id)
        WHERE tenant_id = ${tenant_id}
          AND NOT is_archived
      ) AS stock,
      LATERAL (
        SELECT
          round(recent_use / ${use_days}, 2) AS daily_use,
          round(sellable * ${use_days} / nullif(recent_use, 0), 1) AS days_of_cover,
          greatest(
            min_stock + ceil(recent_use * ${cover_days} / ${use_days}) - sellable - in_transit - incoming,
            0
          ) AS suggested_qty
      ) AS advice
      WHERE ${matching(scope, filters)}
      ORDER BY suggested_qty = 0, days_of_cover, lower(sku COLLATE "C")`;
  },
});
