import { count, id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { CATEGORIES } from '../../costing/categories.ts';
import { nameOrder, type Sql } from '../expressions.ts';
import { defineReport } from '../report.ts';
import {
  accountReads,
  ENTRY_FILTERS,
  type EntryScope,
  entriesInPeriod,
  GOODS,
  goodsDetails,
  hadCost,
  openingBalances,
} from './entries.ts';

const STEPS = ['opening', ...CATEGORIES, 'closing'] as const;

/** A revaluation moves no goods. */
const STEP_COLUMNS = STEPS.flatMap((step) => [
  ...(step === 'revaluation' ? [] : [quantity(`${step}_qty` as const)]),
  summed(money(step)),
]);

function totalOf(amount: 'qty' | 'value', condition: Sql): Sql {
  return sql`coalesce(sum(${sql.ref(amount)}) FILTER (WHERE ${condition}), 0)`;
}

/** Goods that had no stock and no entry have no row, so those that come later leave a past period as it was. */
function totalsByGoods(scope: EntryScope): Sql {
  const totals = STEPS.map((step) => {
    const isCounted = step === 'closing' ? sql`true` : sql`category = ${sql.lit(step)}`;
    return sql`
      ${totalOf('qty', isCounted)} AS ${sql.ref(`${step}_qty`)},
      ${totalOf('value', isCounted)} AS ${sql.ref(step)}`;
  });
  return sql`
    SELECT ${GOODS}, ${sql.join(totals)}, ${totalOf('value', sql`is_restock`)} AS restocks
    FROM (
      SELECT ${GOODS}, 'opening' AS category, false AS is_restock, qty, value
      FROM ${openingBalances(scope)} AS opening
      WHERE qty <> 0 OR value <> 0
      UNION ALL
      SELECT ${GOODS}, category, entry_type = 'SALES_RETURN', sum(qty), sum(value)
      FROM ${entriesInPeriod(scope)} AS entries
      GROUP BY 1, 2, 3, 4, 5
    ) AS parts
    GROUP BY ${GOODS}`;
}

export const rollForward = defineReport({
  title: 'Stock roll-forward',
  access: 'reports:read',
  reads: accountReads,
  filters: ENTRY_FILTERS,
  columns: [
    id('product_id'),
    id('item_type_id'),
    id('item_grade_id'),
    text('sku'),
    text('name'),
    text('grade'),
    text('unit'),
    ...STEP_COLUMNS,
    summed(money('restocks')),
    quantity('uncosted_qty'),
  ],
  unprinted: [...CATEGORIES.map((category) => `${category}_qty`), 'restocks', 'uncosted_qty'],
  figures: [
    ...[...STEPS, 'restocks' as const].map((name) => ({
      column: money(name),
      value: (): Sql => sql`coalesce(sum(${sql.ref(name)}), 0)`,
    })),
    {
      column: count('products_without_cost'),
      value: (column) => sql`count(*) FILTER (WHERE ${column('uncosted_qty')} > 0)`,
    },
  ],
  rows: (scope) => sql`
    SELECT *
    FROM (
      SELECT
        listed.*,
        ${goodsDetails(scope)},
        CASE
          WHEN listed.product_id IS NULL OR closing <> 0 OR closing_qty = 0 THEN 0
          WHEN ${hadCost(scope)} THEN 0
          ELSE closing_qty
        END AS uncosted_qty
      FROM (${totalsByGoods(scope)}) AS listed
      LEFT JOIN products ON products.id = listed.product_id
    ) AS goods
    ORDER BY lower(sku COLLATE "C"), ${nameOrder('name')}, ${nameOrder('grade')}, item_type_id, item_grade_id`,
});
