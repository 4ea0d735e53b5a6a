import { Choice } from '@gudang/domain/values/fields';
import { day, id, money, quantity, summed, text } from '@gudang/files/writing/columns';
import { sql } from 'kysely';
import { CATEGORIES } from '../../costing/categories.ts';
import type { Sql } from '../expressions.ts';
import { equalTo, matching } from '../filters.ts';
import { defineReport } from '../report.ts';
import { accountReads, ENTRY_FILTERS, entriesInPeriod, goodsDetails, openingBalances } from './entries.ts';

const category = equalTo('listed.category', Choice([...CATEGORIES]));

const POSTING_ORDER = sql`posting_date, listed.revision, line, part`;

/** One value for each of the goods, since a join on columns that may be null cannot use a hash. */
function goodsKey(table: string): Sql {
  return sql.raw(`concat(${table}.product_id, ${table}.item_type_id, ${table}.item_grade_id)`);
}

/** The balances are worked out before `category` hides any entry, so that they stay those of the stock. */
export const valueLedger = defineReport({
  title: 'Stock ledger',
  access: 'reports:read',
  reads: accountReads,
  filters: { ...ENTRY_FILTERS, category },
  columns: [
    day('posting_date'),
    text('category'),
    text('entry_type'),
    id('movement_id'),
    id('reversal_of'),
    id('document_type'),
    id('document_id'),
    text('reference'),
    id('product_id'),
    id('lot_id'),
    id('item_type_id'),
    id('item_grade_id'),
    text('sku'),
    text('lot_code'),
    text('name'),
    text('grade'),
    text('unit'),
    quantity('qty'),
    summed(money('value')),
    quantity('goods_qty'),
    money('goods_value'),
    money('balance'),
  ],
  rows: (scope) => sql`
    WITH opening AS ${openingBalances(scope)},
    balanced AS (
      SELECT
        listed.*,
        coalesce(opening.qty, 0) + sum(listed.qty) OVER of_goods AS goods_qty,
        coalesce(opening.value, 0) + sum(coalesce(listed.value, 0)) OVER of_goods AS goods_value,
        (SELECT coalesce(sum(value), 0) FROM opening) + sum(coalesce(listed.value, 0)) OVER of_all AS balance
      FROM ${entriesInPeriod(scope)} AS listed
      LEFT JOIN opening ON ${goodsKey('opening')} = ${goodsKey('listed')}
      WINDOW
        of_goods AS (PARTITION BY ${goodsKey('listed')} ORDER BY ${POSTING_ORDER}),
        of_all AS (ORDER BY ${POSTING_ORDER})
    )
    SELECT listed.*, ${goodsDetails(scope)}
    FROM balanced AS listed
    LEFT JOIN products ON products.id = listed.product_id
    WHERE ${matching(scope, { category })}
    ORDER BY ${POSTING_ORDER}`,
});
