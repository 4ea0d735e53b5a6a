import { id, money, percent, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { IS_LOSS, isReversed } from '../../lots/figures.ts';
import { caseFolded, groupSpelling } from '../../queries/folding.ts';
import { UNIT_COLUMN } from '../by-unit.ts';
import { masterDataCode, masterDataName, nameOrder, percentage, type Sql } from '../expressions.ts';
import { idEqualTo, matching, periodOfDays, type ScopeOf } from '../filters.ts';
import { defineReport } from '../report.ts';
import { asJsonList } from '../rows.ts';
import { lotUnit, PRODUCT_FILTERS, tradeReads, unitOfLine } from './goods.ts';
import { supplierShares } from './supplier-shares.ts';

const filters = {
  supplier_id: idEqualTo('supplier_id'),
  item_type_id: idEqualTo('item_type_id'),
  ...PRODUCT_FILTERS,
  ...periodOfDays('receipt_date'),
};

type QualityScope = ScopeOf<typeof filters>;

const FIGURES = [
  summed(quantity('qty_received')),
  summed(quantity('qty_accepted')),
  summed(quantity('qty_rejected')),
  percent('rejection_percent'),
  summed(quantity('qty_returned')),
  summed(quantity('shrinkage_qty')),
  summed(money('shrinkage_value')),
  percent('shrinkage_percent'),
  text('grades'),
];
const OF_UNIT = [UNIT_COLUMN, ...FIGURES];
const YIELD = [id('item_grade_id'), text('grade'), quantity('qty'), percent('percent')];

function deliveriesOf(scope: QualityScope): Sql {
  return sql`(
    SELECT supplier_id, lot_id, product_id, ${unitOfLine()} AS unit, qty_received, qty_accepted, qty_rejected
    FROM receipt_documents AS receipt
    JOIN receipt_lines ON document_id = receipt.id
    WHERE receipt.tenant_id = ${scope.tenant_id}
      AND status = 'FINALIZED'
      AND ${matching(scope, filters)}
  )`;
}

/**
 * What happened to each supplier's part of the lots. A late cost counts up to the period's end, and also if its
 * loss was undone, since the reversal took it back.
 */
function lotFlows(scope: QualityScope, shares: Sql): Sql {
  return sql`
    SELECT
      shares.supplier_id,
      ${lotUnit()} AS unit,
      item_grade_id,
      movement_type,
      reversal_of,
      qty_change * share AS qty_change,
      value_change * share AS value_change
    FROM ${shares}
    JOIN lots ON lots.id = shares.lot_id
    JOIN (
      SELECT lot_id, movement_type, reversal_of, qty_change, value_change
      FROM lot_movements
      UNION ALL
      SELECT lot_id, 'SHRINKAGE', NULL, 0, -amount
      FROM late_costs
      WHERE destination = 'loss'
        AND (posting_date <= ${scope.query.end_date ?? 'infinity'} OR ${sql.raw(isReversed('outlet_id'))})
    ) AS changes USING (lot_id)`;
}

/** A product cannot be followed from its delivery, so its returns count by their own date. */
function productReturns(scope: QualityScope): Sql {
  return sql`
    SELECT supplier_id, unit, NULL, 'PURCHASE_RETURN', NULL, -qty_returned, 0
    FROM purchase_return_documents AS purchase_return
    JOIN purchase_return_lines ON document_id = purchase_return.id
    JOIN (SELECT DISTINCT supplier_id, product_id, unit FROM deliveries) AS delivered USING (supplier_id, product_id)
    WHERE purchase_return.tenant_id = ${scope.tenant_id}
      AND ${matching(scope, periodOfDays('return_date'))}`;
}

/** From `deliveries` and `flows`, the figures for each supplier and `part`. Only lots have shrinkage and grades. */
function qualityBy(part: Sql): Sql {
  const yields = sql`
    SELECT *
    FROM graded
    WHERE (graded.supplier_id, graded.part) = (delivered.supplier_id, delivered.part)
      AND qty <> 0
    ORDER BY ${nameOrder('grade')}`;
  return sql`
    WITH delivered AS (
      SELECT
        supplier_id,
        ${part} AS part,
        ${sql.raw(groupSpelling('unit'))} AS unit,
        sum(qty_received) AS qty_received,
        sum(qty_accepted) AS qty_accepted,
        sum(qty_rejected) AS qty_rejected,
        sum(qty_accepted) FILTER (WHERE product_id IS NULL) AS qty_in_lots
      FROM deliveries
      GROUP BY 1, 2
    ),
    losses AS (
      SELECT
        supplier_id,
        ${part} AS part,
        round(-sum(qty_change) FILTER (WHERE ${IS_LOSS}), 6) AS lost_qty,
        round(-sum(value_change) FILTER (WHERE ${IS_LOSS}), 2) AS lost_value,
        round(-sum(qty_change) FILTER (WHERE movement_type = 'PURCHASE_RETURN'), 6) AS returned
      FROM flows
      GROUP BY 1, 2
    ),
    graded AS MATERIALIZED (
      SELECT
        supplier_id,
        part,
        item_grade_id,
        ${masterDataName('item_grade_id')} AS grade,
        ${masterDataCode('item_grade_id')} AS code,
        round(sum(qty_change), 6) AS qty,
        trim_scale(${percentage(sql`sum(qty_change)`, sql`qty_in_lots`)}) AS percent
      FROM (SELECT *, ${part} AS part FROM flows) AS flows
      JOIN delivered USING (supplier_id, part)
      WHERE item_grade_id IS NOT NULL
        AND movement_type ~ '^(RECEIPT|SHRINKAGE|SORT_|REGRADE_)'
      GROUP BY 1, 2, 3, qty_in_lots
    )
    SELECT
      delivered.*,
      (SELECT string_agg(code || ': ' || percent || '%', ', ') FROM (${yields}) AS yields) AS grades,
      ${asJsonList({ columns: YIELD, query: yields })} AS yield_by_grade,
      coalesce(returned, 0) AS qty_returned,
      coalesce(lost_qty, 0) AS shrinkage_qty,
      coalesce(lost_value, 0) AS shrinkage_value,
      ${percentage(sql`qty_rejected`, sql`qty_received`)} AS rejection_percent,
      ${percentage(sql`coalesce(lost_qty, 0)`, sql`qty_in_lots`)} AS shrinkage_percent
    FROM delivered
    LEFT JOIN losses USING (supplier_id, part)`;
}

const UNITS_OF_SUPPLIER = sql`
  SELECT *
  FROM of_units
  WHERE of_units.supplier_id = whole.supplier_id
  ORDER BY unit`;

/** A file has no place for a list, so it says this in words. */
const UNITS_IN_WORDS = sql`(
  SELECT string_agg(
    format(
      '%s: %s received, %s rejected, %s returned, %s lost',
      unit, trim_scale(qty_received), trim_scale(qty_rejected), trim_scale(qty_returned), trim_scale(shrinkage_qty)
    ),
    '; '
  )
  FROM (${UNITS_OF_SUPPLIER}) AS units
)`;

/** What became of each supplier's deliveries of the period, through all the lots that descend from them. */
export const supplierQuality = defineReport({
  title: 'Supplier quality',
  access: 'reports:read',
  reads: tradeReads,
  filters,
  columns: [id('supplier_id'), text('supplier'), ...FIGURES],
  occasional: [{ columns: [text('units')], nested: { by_unit: OF_UNIT }, if_any: sql`has_other_units` }],
  nested: { yield_by_grade: YIELD },
  rowsByUnit: (rows) => sql`
    SELECT part.*
    FROM (${rows}) AS rows,
      json_to_recordset(by_unit) AS part(
        unit text, qty_received numeric, qty_accepted numeric, qty_rejected numeric,
        qty_returned numeric, shrinkage_qty numeric, shrinkage_value numeric
      )`,
  chart: { total: 'shrinkage_value', by: 'supplier' },
  async rows(scope) {
    const deliveries = deliveriesOf(scope);
    const shares = await supplierShares(scope.context, deliveries);
    return sql`
      WITH deliveries AS ${deliveries},
      flows AS (${lotFlows(scope, shares)} UNION ALL ${productReturns(scope)}),
      of_units AS MATERIALIZED (${qualityBy(sql.raw(caseFolded('unit')))})
      SELECT
        whole.*,
        supplier,
        ${asJsonList({ columns: OF_UNIT, query: UNITS_OF_SUPPLIER })} AS by_unit,
        ${UNITS_IN_WORDS} AS units,
        (SELECT count(DISTINCT part) > 1 FROM of_units) AS has_other_units
      FROM (${qualityBy(sql`'all'::text`)}) AS whole,
        LATERAL (SELECT ${masterDataName('supplier_id')} AS supplier) AS named
      ORDER BY ${nameOrder('supplier')}, supplier_id`;
  },
});
