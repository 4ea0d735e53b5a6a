import { sql } from 'kysely';
import { ledgerOf } from '../../lots/ledger.ts';
import type { Sql } from '../expressions.ts';
import { AS_OF_DAY, idEqualTo, matching, periodOfDays, type ScopeOf, upToRevision } from '../filters.ts';
import { GOODS_FILTERS } from './goods.ts';

export const LOT_FILTERS = {
  ...GOODS_FILTERS,
  warehouse_id: idEqualTo('warehouse_id'),
  supplier_id: idEqualTo('supplier_id'),
};

/** The filters that say where the ledger ends. `ledger` applies them. */
export const LEDGER_END = {
  end_date: periodOfDays('transaction_date').end_date,
  as_of: AS_OF_DAY,
  as_of_revision: upToRevision('revision'),
};

/** The lots' movements up to the day and the revision that were asked for, each with what its lot is. */
export function ledger(scope: ScopeOf<typeof LEDGER_END>): Sql {
  const { end_date, as_of_revision } = LEDGER_END;
  return sql`(
    WITH known_movements AS NOT MATERIALIZED (
      SELECT *
      FROM lot_movements
      WHERE ${matching(scope, { as_of_revision })}
    ),
    tenant_movements AS NOT MATERIALIZED (
      SELECT *
      FROM known_movements
      WHERE tenant_id = ${scope.tenant_id}
    )
    SELECT
      movement.*,
      lot_code,
      item_type_id,
      item_grade_id,
      supplier_id,
      received_date,
      expiry_date,
      unit_cost
    FROM (${sql.raw(ledgerOf('known_movements', 'tenant_movements'))}) AS movement
    JOIN lots ON lots.id = lot_id
    WHERE ${matching(scope, { end_date })}
  )`;
}
