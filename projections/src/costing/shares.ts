import type { CostShare } from '@gudang/domain/costing/documents';
import { isZero, minus, negated, plus, sum } from '@gudang/domain/values/decimal';
import type { Category } from './categories.ts';

export interface CostEntry {
  product_id: string | null;
  lot_id: string | null;
  category: Category;
  value: string;
}

/** The share of `stock` needs no entry: it is what the others leave. */
const WAYS_OUT: [CostShare['to'], Category][] = [
  ['sale', 'cost_of_sales'],
  ['loss', 'shrinkage'],
  ['supplier', 'returns'],
  ['revaluation', 'revaluation'],
  ['lot', 'moves'],
];

function totalOf(shares: CostShare[]): string {
  return sum(shares.map(({ amount }) => amount));
}

/** All of a correction comes in as a receipt, where the goods came in, and then goes the ways that they went. */
export function entriesOfShares(shares: CostShare[]): CostEntry[] {
  const sharesByHolder = new Map<string, CostShare[]>();
  const inherited = new Map<string, string>();
  for (const share of shares) {
    const holder = (share.lot_id ?? share.product_id) as string;
    const own = sharesByHolder.get(holder) ?? [];
    own.push(share);
    sharesByHolder.set(holder, own);
    if (share.to === 'lot' && share.id)
      inherited.set(share.id, plus(inherited.get(share.id) ?? '0', share.amount));
  }

  return [...sharesByHolder].flatMap(([holder, own]) => {
    const { product_id = null, lot_id = null } = own[0] as CostShare;
    const fromParents = inherited.get(holder) ?? '0';
    const values: [Category, string][] = [
      ['receipts', minus(totalOf(own), fromParents)],
      ['moves', fromParents],
      ...WAYS_OUT.map(([way, category]): [Category, string] => [
        category,
        negated(totalOf(own.filter(({ to }) => to === way))),
      ]),
    ];
    return values.flatMap(([category, value]) =>
      isZero(value) ? [] : { product_id, lot_id, category, value },
    );
  });
}
