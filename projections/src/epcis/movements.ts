import type { MovementType } from '@gudang/domain/lots/posting';
import { sql } from 'kysely';
import { masterDataCode, masterDataField } from '../reports/expressions.ts';
import { matching, periodOfDays, type ScopeOf } from '../reports/filters.ts';
import { type EventTime, eventTimesOf } from './times.ts';

/** A lot's movement, with what EPCIS says about its lot and its document. */
interface MovementRow {
  id: string;
  /** Of the journal entry that reports it. A reversal reports the movements that it undid. */
  revision: number;
  /** Of the entry that made it. */
  own_revision: number;
  movement_type: MovementType;
  qty_change: string;
  lot_id: string;
  lot_code: string;
  /** The GTIN that its item type had then. */
  gtin: string | null;
  /** The code that its unit had then. */
  unit: string;
  warehouse_id: string;
  reference_id: string;
  supplier_id: string | null;
  customer_id: string | null;
  created_at: string;
  /** Set when the movement is here because a later entry reversed it. */
  reversed_at: string | null;
}

export interface EpcisMovement extends MovementRow {
  time: EventTime;
}

export const EPCIS_FILTERS = periodOfDays('moved.transaction_date');

export async function movementsBetween(
  scope: ScopeOf<typeof EPCIS_FILTERS>,
  afterRevision: number,
  lastRevision: number,
): Promise<EpcisMovement[]> {
  const { rows } = await sql<MovementRow>`
    SELECT
      moved.id,
      entry.revision,
      moved.revision AS own_revision,
      moved.movement_type,
      moved.qty_change,
      moved.warehouse_id,
      moved.reference_id,
      moved.created_at,
      moved.lot_id,
      lot_code,
      ${masterDataField('gtin', 'type.id', sql`moved.revision`)} AS gtin,
      ${masterDataCode('type.unit_id', sql`moved.revision`)} AS unit,
      CASE WHEN entry.reversal_of IS NOT NULL THEN entry.created_at END AS reversed_at,
      CASE WHEN moved.movement_type IN ('RECEIPT', 'PURCHASE_RETURN') THEN lots.supplier_id END AS supplier_id,
      coalesce(
        (SELECT customer_id FROM sale_documents WHERE id = moved.reference_id),
        (SELECT customer_id FROM sales_return_documents WHERE id = moved.reference_id)
      ) AS customer_id
    FROM lot_movements AS entry
    JOIN lot_movements AS moved ON moved.id = coalesce(entry.reversal_of, entry.id)
    JOIN lots ON lots.id = moved.lot_id
    JOIN master_data AS type ON type.id = item_type_id
    WHERE entry.tenant_id = ${scope.tenant_id}
      AND entry.revision > ${afterRevision}
      AND entry.revision <= ${lastRevision}
      AND entry.qty_change <> 0
      AND ${matching(scope, EPCIS_FILTERS)}
    ORDER BY entry.revision, moved.line`.execute(scope.context.db);
  if (rows.length === 0) return [];
  const revisions = rows.map(({ own_revision }) => own_revision);
  const timeOf = await eventTimesOf(scope.context, revisions);
  return rows.map((row) => ({ ...row, time: timeOf(row.own_revision) }));
}
