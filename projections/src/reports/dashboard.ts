import { Shape } from '@gudang/domain/values/fields';
import { count, id, instant, money, quantity, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import Type, { type Static } from 'typebox';
import { auditProjection } from '../audit/projection.ts';
import { entriesShownTo, readerOf } from '../audit/shown.ts';
import { identityProjection } from '../identity/projection.ts';
import { PRODUCT_STATUS } from '../products/projection.ts';
import type { QueryContext } from '../queries/context.ts';
import { AND_BY_UNIT, byUnitSchema, UNIT, UNIT_COLUMN, UNIT_ORDER, withUnits } from './by-unit.ts';
import type { Sql } from './expressions.ts';
import { productReads } from './products/products.ts';
import { fetchRows, onlyRow, rowSchema } from './rows.ts';
import { type Scope, scopeOf } from './scope.ts';

const MAX_ALERTS = 50;
const MAX_ACTIVITIES = 10;

const OVERVIEW = [
  count('total_products'),
  money('total_stock_value'),
  quantity('total_stock_quantity'),
  count('low_stock_count'),
  count('out_of_stock_count'),
];

const ALERT = [
  id('product_id'),
  text('sku'),
  text('name'),
  quantity('current_stock'),
  quantity('min_stock'),
  text('status'),
];

const ACTIVITY = [
  id('id'),
  text('user'),
  text('action'),
  text('entity_type'),
  id('entity_id'),
  instant('created_at'),
];

export const Dashboard = Shape({
  ...rowSchema(OVERVIEW).properties,
  by_unit: byUnitSchema(OVERVIEW),
  stock_alerts: Type.Array(rowSchema(ALERT)),
  recent_activities: Type.Array(rowSchema(ACTIVITY)),
});

export const dashboardReads = [...productReads, auditProjection, identityProjection];

/** An archived product counts for as long as it holds stock. */
function overview({ tenant_id }: Scope): Sql {
  return sql`
    SELECT
      ${UNIT},
      coalesce(sum(count), 0) AS total_products,
      coalesce(sum(value), 0) AS total_stock_value,
      coalesce(sum(quantity), 0) AS total_stock_quantity,
      coalesce(sum(count) FILTER (WHERE status = 'low-stock'), 0) AS low_stock_count,
      coalesce(sum(count) FILTER (WHERE status = 'out-of-stock'), 0) AS out_of_stock_count
    FROM product_totals
    WHERE tenant_id = ${tenant_id}
      AND (NOT is_archived OR status <> 'out-of-stock')
      AND count > 0
    GROUP BY ${AND_BY_UNIT}
    ORDER BY ${UNIT_ORDER}`;
}

function scarcestProducts({ tenant_id }: Scope): Sql {
  return sql`
    SELECT id AS product_id, *, ${sql.raw(PRODUCT_STATUS)} AS status
    FROM products
    WHERE tenant_id = ${tenant_id}
      AND stock_status <> 'available'
      AND NOT is_archived
    ORDER BY current_stock, lower(sku COLLATE "C")
    LIMIT ${MAX_ALERTS}`;
}

/** Someone who may not read the audit log sees only what they did themselves. */
function latestActivities({ context, tenant_id }: Scope): Sql {
  return sql`
    SELECT
      id,
      username AS "user",
      action || ' ' || entity_type AS action,
      entity_type,
      entity_id,
      created_at
    FROM ${sql.raw(entriesShownTo(readerOf(context)))} AS entries
    WHERE tenant_id = ${tenant_id}
      AND status = 'success'
      AND (${context.may('audit:read')} OR recorded_user_id = ${context.principal.id})
    ORDER BY created_at DESC, revision DESC, line DESC
    LIMIT ${MAX_ACTIVITIES}`;
}

export async function readDashboard(context: QueryContext): Promise<Static<typeof Dashboard>> {
  const scope = await scopeOf(context, {});
  const [totals, stock_alerts, recent_activities] = await Promise.all([
    fetchRows(context.db, [UNIT_COLUMN, ...OVERVIEW], overview(scope)),
    fetchRows(context.db, ALERT, scarcestProducts(scope)),
    fetchRows(context.db, ACTIVITY, latestActivities(scope)),
  ]);
  return { ...onlyRow(withUnits(totals)), stock_alerts, recent_activities };
}
