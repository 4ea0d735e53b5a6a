import { Id } from '@gudang/domain/values/fields';
import { IS_LOSS, LOT_STATUS } from '@gudang/projections/lots/figures';
import { lotReads } from '@gudang/projections/lots/reads';
import { sql } from 'kysely';
import Type, { type TProperties } from 'typebox';
import {
  AS_OF,
  columns,
  given,
  inPeriod,
  nameOf,
  PERIOD,
  type Report,
  type Scope,
  type Sql,
} from './report.ts';

export const lotReport = { access: 'reports:read', reads: lotReads } satisfies Partial<Report>;

export function idFilters(...names: string[]): TProperties {
  return Object.fromEntries(names.map((name) => [name, Type.Optional(Id)]));
}

export function hasIds(scope: Scope, ...names: string[]): Sql {
  return given(scope, Object.fromEntries(names.map((name) => [name, `${name} = ?`])));
}

export const GOODS = ['item_type_id', 'item_grade_id'];

export const GOODS_NAMES = sql`
  ${nameOf('item_type_id')} AS item_type, ${nameOf('item_grade_id')} AS grade,
  ${nameOf('(SELECT type.unit_id FROM master_data AS type WHERE type.id = item_type_id)', 'code')} AS unit`;

const PLACE = [...GOODS, 'warehouse_id', 'supplier_id'];

/** The ledger up to the day and the revision that were asked for, with what each lot is. */
export function ledger(scope: Scope): Sql {
  return sql`(
    SELECT movement.*, lot_code, item_type_id, item_grade_id, supplier_id, received_date, expiry_date, unit_cost
    FROM lot_movements AS movement JOIN lots ON lots.id = lot_id
    WHERE movement.tenant_id = ${scope.tenant_id}
      AND ${given(scope, { end_date: 'transaction_date <= ?', as_of_revision: 'movement.revision <= ?' })})`;
}

export const stockSummary: Report = {
  ...lotReport,
  title: 'Lot stock summary',
  filters: { ...idFilters(...PLACE), ...PERIOD, ...AS_OF },
  columns: columns(`item_type_id item_type item_grade_id grade warehouse_id warehouse unit
    +opening_qty +in_qty +out_qty +qty_on_hand +opening_value +in_value +out_value +value`),
  chart: { total: 'value', by: 'grade' },
  rows(scope) {
    const start = scope.query.start_date ?? '-infinity';
    const flows = ['qty', 'value'].map((measure) => {
      const [change, name] = [
        sql.ref(`${measure}_change`),
        (prefix: string): Sql => sql.ref(`${prefix}_${measure}`),
      ];
      return sql`
        coalesce(sum(${change}) FILTER (WHERE transaction_date < ${start}), 0) AS ${name('opening')},
        coalesce(sum(greatest(${change}, 0)) FILTER (WHERE transaction_date >= ${start}), 0) AS ${name('in')},
        coalesce(sum(greatest(-${change}, 0)) FILTER (WHERE transaction_date >= ${start}), 0) AS ${name('out')}`;
    });
    return sql`
      SELECT item_type_id, item_grade_id, warehouse_id, ${GOODS_NAMES}, ${nameOf('ledger.warehouse_id')} AS warehouse,
        ${sql.join(flows)}, sum(qty_change) AS qty_on_hand, sum(value_change) AS value
      FROM ${ledger(scope)} AS ledger WHERE ${hasIds(scope, ...PLACE)}
      GROUP BY item_type_id, item_grade_id, warehouse_id ORDER BY item_type, grade, warehouse, 1, 2, 3`;
  },
};

export const stockLots: Report = {
  ...lotReport,
  title: 'Lots in stock',
  filters: { ...idFilters(...PLACE), ...AS_OF },
  columns: columns(
    'lot_id lot_code item_type grade warehouse supplier received_date expiry_date status unit +qty_on_hand #available_qty #unit_cost +value',
  ),
  chart: { total: 'value', by: 'supplier' },
  // Holds and reservations are not in the ledger, so a report about the past leaves them out.
  rows: (scope) => sql`
    SELECT held.*, ${GOODS_NAMES}, ${nameOf('held.warehouse_id')} AS warehouse, ${nameOf('supplier_id')} AS supplier, now.*
    FROM (
      SELECT lot_id, lot_code, item_type_id, item_grade_id, supplier_id, received_date, expiry_date, unit_cost,
        (array_agg(warehouse_id ORDER BY revision DESC, line DESC))[1] AS warehouse_id,
        sum(qty_change) AS qty_on_hand, sum(value_change) AS value
      FROM ${ledger(scope)} AS ledger GROUP BY 1, 2, 3, 4, 5, 6, 7, 8 HAVING sum(qty_change) <> 0 OR sum(value_change) <> 0) AS held
    LEFT JOIN LATERAL (
      SELECT ${sql.raw(LOT_STATUS)} AS status, lots.qty_on_hand - reserved_qty AS available_qty FROM lots
      WHERE id = lot_id AND ${scope.query.end_date === undefined && scope.query.as_of_revision === undefined}) AS now ON true
    WHERE ${hasIds(scope, ...PLACE)} ORDER BY lot_code`,
};

export const shrinkage: Report = {
  ...lotReport,
  title: 'Shrinkage',
  filters: { ...idFilters(...PLACE), ...PERIOD },
  columns: columns(
    'lot_id date reference_number lot_code item_type grade supplier cause reason unit +qty +value',
  ),
  chart: { total: 'value', by: 'cause' },
  rows: (scope) => sql`
    SELECT lot_id, transaction_date AS date, reference_number, ledger.lot_code, ${GOODS_NAMES}, ${nameOf('supplier_id')} AS supplier,
      coalesce(adjustment_type, CASE reference_type WHEN 'stock_count' THEN 'COUNT' ELSE 'SORTING' END) AS cause, ${nameOf('reason_id')} AS reason, -qty_change AS qty, -value_change AS value
    FROM ${ledger(scope)} AS ledger
    LEFT JOIN (SELECT id AS reference_id, adjustment_type, reason_id FROM stock_adjustment_documents) AS adjustments USING (reference_id)
    WHERE ${IS_LOSS} AND ${inPeriod(scope, 'transaction_date')} AND ${hasIds(scope, ...PLACE)}
    ORDER BY transaction_date, revision, line`,
};
