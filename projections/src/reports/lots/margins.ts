import { Choice, Day } from '@gudang/domain/values/fields';
import { money, percent, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import Type from 'typebox';
import { ENTRIES_OF_LINE, ENTRY_SUMS, SALE_LINES } from '../../sales/figures.ts';
import { stockProjection } from '../../stock/projection.ts';
import { fieldAt, masterDataName, percentage, type Sql } from '../expressions.ts';
import { matching, parameter, periodOfDays, type ScopeOf, upToRevision } from '../filters.ts';
import { defineReport } from '../report.ts';
import { lineGoodsNames, PRODUCT_COLUMNS, tradeReads } from './goods.ts';
import { SALE_COLUMNS, SALE_FILTERS } from './sold-lines.ts';

const filters = {
  ...SALE_FILTERS,
  start_date: parameter(Day),
  end_date: parameter(Day),
  basis: parameter(
    Type.Unsafe<string>({
      ...Choice(['document', 'posting']),
      description: "The period goes by the sale's date, which is the default, or by the day of each posting.",
    }),
  ),
  as_of_revision: upToRevision('revision'),
};

type MarginScope = ScopeOf<typeof filters>;

const LINE_EDITS = sql`sale_line_edits WHERE sales_line_id = line.line_id`;

function isKnown(scope: MarginScope): Sql {
  return matching(scope, { as_of_revision: filters.as_of_revision });
}

function isPostedInPeriod(scope: MarginScope, day = 'posting_date'): Sql {
  return sql`(${matching(scope, periodOfDays(day))} AND ${isKnown(scope)})`;
}

/** The lines that meet a condition, each with the sums of some of its entries. */
function linesWith(scope: MarginScope, isChosen: Sql, entries: Sql): Sql {
  return sql`
    SELECT
      sales_id, sales_date, number, revision, customer_id,
      ${fieldAt('position', LINE_EDITS, scope.query.as_of_revision)}::integer AS position,
      item_type_id, item_grade_id, product_id, sku,
      qty_picked - qty_returned AS qty,
      revenue, known_cost, is_costed
    FROM (${sql.raw(SALE_LINES)}) AS line,
      LATERAL (SELECT ${sql.raw(ENTRY_SUMS)} FROM (${entries}) AS entries) AS sums
    WHERE tenant_id = ${scope.tenant_id}
      AND ${isChosen}
      AND entries > 0`;
}

/**
 * A correction that was posted after the period does not count. Goods that were restocked since took their part
 * of it back in their cost, so that part stays, to cancel out.
 */
function withoutLaterCorrections(entries: Sql, lastDay: string): Sql {
  const restockedSince = sql`sum(qty_restocked) OVER (PARTITION BY lot_id ORDER BY revision DESC)`;
  const stillOut = sql`sum(qty_picked - qty_restocked) OVER (PARTITION BY lot_id)`;
  return sql`
    SELECT
      qty_picked, qty_returned, revenue,
      CASE
        WHEN kind = 'correction' AND posting_date > ${lastDay}
          THEN coalesce(round(cost * ${restockedSince} / nullif(${restockedSince} + ${stillOut}, 0), 2), 0)
        ELSE cost
      END AS cost
    FROM (${entries}) AS entries`;
}

function entriesWhere(condition: Sql): Sql {
  return sql`
    SELECT *
    FROM (${sql.raw(ENTRIES_OF_LINE)}) AS entries
    WHERE ${condition}`;
}

function bySalesDate(scope: MarginScope): Sql {
  const { end_date } = scope.query;
  const known = entriesWhere(isKnown(scope));
  const entries = end_date ? withoutLaterCorrections(known, end_date) : known;
  return sql`
    SELECT *, NULL AS source, CASE WHEN is_costed THEN known_cost END AS cost
    FROM (${linesWith(scope, matching(scope, periodOfDays('sales_date')), entries)}) AS lines`;
}

function linesPostedTo(scope: MarginScope): Sql {
  const isWanted = sql`tenant_id = ${scope.tenant_id} AND ${isPostedInPeriod(scope)}`;
  return sql`
    SELECT sales_line_id
    FROM sale_picks
    WHERE ${isWanted}
    UNION
    SELECT sales_line_id
    FROM sales_return_lines
    WHERE document_id IN (SELECT id FROM sales_return_documents WHERE ${isWanted})
    UNION
    SELECT outlet_id
    FROM late_costs
    WHERE ${isWanted}`;
}

/** By product, the cost of sales that belongs to no sale: plain stock-outs less their reversals, and corrections. */
function costsWithoutSale(scope: MarginScope): Sql {
  return sql`
    SELECT
      'stock_out' AS source,
      product_id,
      sum(previous_stock - new_stock) AS qty,
      sum(CASE transaction_type WHEN 'out' THEN cost ELSE -cost END) AS cost
    FROM stock_movements
    WHERE tenant_id = ${scope.tenant_id}
      AND ${isPostedInPeriod(scope, 'transaction_date')}
      AND transaction_type = CASE WHEN reversal_of IS NULL THEN 'out' ELSE 'in' END
      AND document_id IS NULL
      AND cost IS NOT NULL
    GROUP BY product_id
    UNION ALL
    SELECT 'cost_correction', product_id, 0, sum(amount)
    FROM late_costs
    WHERE tenant_id = ${scope.tenant_id}
      AND ${isPostedInPeriod(scope)}
      AND destination = 'sale'
      AND product_id IS NOT NULL
    GROUP BY product_id`;
}

/** A line that is costed only in part shows that part, since the books have it. */
function byPostingDate(scope: MarginScope): Sql {
  const isPostedTo = sql`line_id IN (${linesPostedTo(scope)})`;
  return sql`
    SELECT
      sales_id, sales_date, number, revision, position, customer_id, item_type_id, item_grade_id,
      'sale' AS source, product_id, sku, qty, revenue, is_costed,
      CASE WHEN is_costed OR known_cost <> 0 THEN known_cost END AS cost
    FROM (${linesWith(scope, isPostedTo, entriesWhere(isPostedInPeriod(scope)))}) AS lines
    UNION ALL
    SELECT
      NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL,
      source, product_id, sku, qty, 0, true,
      cost
    FROM (${costsWithoutSale(scope)}) AS costs
    JOIN products ON products.id = product_id`;
}

export const margins = defineReport({
  title: 'Margins',
  access: 'reports:read',
  reads: [...tradeReads, stockProjection],
  filters,
  columns: [
    ...SALE_COLUMNS,
    summed(quantity('qty')),
    summed(money('revenue')),
    summed(money('cost')),
    summed(money('margin')),
    percent('margin_percent'),
  ],
  occasional: [PRODUCT_COLUMNS, { columns: [text('source')], if_any: sql`source IS NOT NULL` }],
  figures: [
    {
      column: percent('margin_percent'),
      value: (column) =>
        percentage(
          sql`sum(${column('margin')})`,
          sql`sum(${column('revenue')}) FILTER (WHERE ${column('margin')} IS NOT NULL)`,
        ),
    },
  ],
  chart: { total: 'margin', by: 'grade' },
  rows(scope) {
    const { basis, as_of_revision } = scope.query;
    const margin = sql`CASE WHEN is_costed THEN revenue - cost END`;
    return sql`
      SELECT
        *,
        ${masterDataName('customer_id', as_of_revision)} AS customer,
        ${lineGoodsNames(as_of_revision)},
        ${margin} AS margin,
        ${percentage(margin, sql`revenue`)} AS margin_percent
      FROM (${basis === 'posting' ? byPostingDate(scope) : bySalesDate(scope)}) AS sold
      WHERE ${matching(scope, SALE_FILTERS)}
      ORDER BY sales_date, revision, position, lower(sku COLLATE "C"), source`;
  },
});
