import { id, money, percent, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { IS_LOSS } from '../../lots/figures.ts';
import { lotReads } from '../../lots/reads.ts';
import { masterDataCode, masterDataName, nameOrder, percentage, type Sql } from '../expressions.ts';
import { idEqualTo, matching, periodOfDays, type ScopeOf } from '../filters.ts';
import { defineReport } from '../report.ts';
import { supplierShares } from './supplier-shares.ts';

const filters = {
  supplier_id: idEqualTo('supplier_id'),
  item_type_id: idEqualTo('item_type_id'),
  ...periodOfDays('receipt_date'),
};

function deliveriesOf(scope: ScopeOf<typeof filters>): Sql {
  return sql`(
    SELECT supplier_id, lot_id, qty_received, qty_accepted, qty_rejected
    FROM receipt_documents AS receipt
    JOIN receipt_lines ON document_id = receipt.id
    WHERE receipt.tenant_id = ${scope.tenant_id}
      AND status = 'FINALIZED'
      AND ${matching(scope, filters)}
  )`;
}

/** What became of each supplier's deliveries of the period, through all the lots that descend from them. */
export const supplierQuality = defineReport({
  title: 'Supplier quality',
  access: 'reports:read',
  reads: lotReads,
  filters,
  columns: [
    id('supplier_id'),
    text('supplier'),
    summed(quantity('qty_received')),
    summed(quantity('qty_accepted')),
    summed(quantity('qty_rejected')),
    percent('rejection_percent'),
    summed(quantity('qty_returned')),
    summed(quantity('shrinkage_qty')),
    summed(money('shrinkage_value')),
    percent('shrinkage_percent'),
    text('grades'),
  ],
  nested: {
    yield_by_grade: [id('item_grade_id'), text('grade'), quantity('qty'), percent('percent')],
  },
  chart: { total: 'shrinkage_value', by: 'supplier' },
  async rows(scope) {
    const deliveries = deliveriesOf(scope);
    const shares = await supplierShares(scope.context, deliveries);
    return sql`
      WITH flows AS (
        SELECT
          shares.supplier_id,
          item_grade_id,
          movement_type,
          reversal_of,
          qty_change * share AS qty_change,
          value_change * share AS value_change
        FROM ${shares}
        JOIN lots ON lots.id = shares.lot_id
        JOIN lot_movements USING (lot_id)
      ),
      delivered AS (
        SELECT
          supplier_id,
          sum(qty_received) AS qty_received,
          sum(qty_accepted) AS qty_accepted,
          sum(qty_rejected) AS qty_rejected
        FROM ${deliveries} AS deliveries
        GROUP BY 1
      ),
      losses AS (
        SELECT
          supplier_id,
          round(-sum(qty_change) FILTER (WHERE ${IS_LOSS}), 6) AS lost_qty,
          round(-sum(value_change) FILTER (WHERE ${IS_LOSS}), 2) AS lost_value,
          round(-sum(qty_change) FILTER (WHERE movement_type = 'PURCHASE_RETURN'), 6) AS returned
        FROM flows
        GROUP BY 1
      ),
      graded AS (
        SELECT
          supplier_id,
          item_grade_id,
          ${masterDataName('item_grade_id')} AS grade,
          ${masterDataCode('item_grade_id')} AS code,
          trim_scale(round(sum(qty_change), 6)) AS qty,
          trim_scale(${percentage(sql`sum(qty_change)`, sql`qty_accepted`)}) AS percent
        FROM flows
        JOIN delivered USING (supplier_id)
        WHERE item_grade_id IS NOT NULL
          AND movement_type ~ '^(RECEIPT|SHRINKAGE|SORT_|REGRADE_)'
        GROUP BY 1, 2, qty_accepted
      ),
      yields AS (
        SELECT
          supplier_id,
          string_agg(code || ': ' || percent || '%', ', ' ORDER BY ${nameOrder('grade')}) AS grades,
          jsonb_agg(
            jsonb_build_object(
              'item_grade_id', item_grade_id,
              'grade', grade,
              'qty', qty::text,
              'percent', percent::text
            )
            ORDER BY ${nameOrder('grade')}
          ) AS yield_by_grade
        FROM graded
        WHERE qty <> 0
        GROUP BY 1
      )
      SELECT
        delivered.*,
        supplier,
        grades,
        coalesce(yield_by_grade, '[]') AS yield_by_grade,
        coalesce(returned, 0) AS qty_returned,
        coalesce(lost_qty, 0) AS shrinkage_qty,
        coalesce(lost_value, 0) AS shrinkage_value,
        ${percentage(sql`qty_rejected`, sql`qty_received`)} AS rejection_percent,
        ${percentage(sql`coalesce(lost_qty, 0)`, sql`qty_accepted`)} AS shrinkage_percent
      FROM delivered
      LEFT JOIN losses USING (supplier_id)
      LEFT JOIN yields USING (supplier_id)
      CROSS JOIN LATERAL (SELECT ${masterDataName('supplier_id')} AS supplier) AS named
      ORDER BY ${nameOrder('supplier')}, supplier_id`;
  },
});
