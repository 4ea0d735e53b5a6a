/** Why the stock's value changed. `moves` are sorts, regrades, merges and transfers, which net to zero over all goods. */
export const CATEGORIES = [
  'receipts',
  'cost_of_sales',
  'returns',
  'shrinkage',
  'adjustments',
  'revaluation',
  'moves',
] as const;

export type Category = (typeof CATEGORIES)[number];
