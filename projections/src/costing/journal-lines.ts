// Value entries as double entries: one for each day and category, between the inventory and that category's account.
import type { Category } from './categories.ts';

/** By the key with which a request gives an account another name. */
export const ACCOUNTS = {
  inventory: 'Inventory',
  receipts: 'Goods received not invoiced',
  cost_of_sales: 'Cost of sales',
  returns: 'Returns to suppliers',
  shrinkage: 'Inventory shrinkage',
  adjustments: 'Inventory gains',
  revaluation: 'Inventory revaluation',
} satisfies Record<Exclude<Category, 'moves'> | 'inventory', string>;

const POSTED: [Category, code: string, description: string][] = [
  ['receipts', 'REC', 'Goods received'],
  ['cost_of_sales', 'COS', 'Cost of goods sold'],
  ['returns', 'RET', 'Goods returned to suppliers'],
  ['shrinkage', 'SHR', 'Goods lost'],
  ['adjustments', 'ADJ', 'Goods found'],
  ['revaluation', 'REV', 'Stock revalued'],
];

const POSTED_ROWS = POSTED.map(
  ([category, code, about], place) => `('${category}', '${code}', '${about}', ${place})`,
);
const ACCOUNT_ROWS = Object.entries(ACCOUNTS).map(([key, name]) => `('${key}', '${name}')`);

/** `entries` names some value entries. A line's `place` orders it within its day, each debit before its credit. */
export function journalLinesOf(entries: string): string {
  return `
    SELECT
      tenant_id,
      posting_date,
      'INV-' || to_char(posting_date, 'YYYYMMDD') || '-' || code AS entry_number,
      category,
      description,
      account_key,
      account,
      greatest(amount, 0) AS debit,
      greatest(-amount, 0) AS credit,
      2 * posted.place + (amount < 0)::int AS place
    FROM (
      SELECT tenant_id, posting_date, category, sum(value) AS value
      FROM ${entries}
      GROUP BY tenant_id, posting_date, category
      HAVING sum(value) <> 0
    ) AS days
    JOIN (VALUES ${POSTED_ROWS}) AS posted (category, code, description, place) USING (category)
    CROSS JOIN LATERAL (VALUES ('inventory', value), (category, -value)) AS sides (account_key, amount)
    JOIN (VALUES ${ACCOUNT_ROWS}) AS accounts (account_key, account) USING (account_key)`;
}
