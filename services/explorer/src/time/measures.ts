// The ways to look at the stock of a moment. Each is one report, asked twice.
import { minus } from '@gudang/domain/values/decimal';
import type { Answer } from '../api/answers.ts';
import { type Query, withQuery } from '../api/request.ts';
import { get } from '../api/sign-in.ts';
import { digitsOf, type Figure, signOf } from '../ui/format.ts';

export interface Holding {
  key: string;
  /** The record that its code leads to. */
  id: string;
  code: string;
  name: string;
  unit: string;
  qty: Figure;
  /** Null for goods that have no cost yet. */
  value: Figure | null;
}

interface Stock {
  holdings: Holding[];
  value: Figure;
}

export interface Measure {
  name: string;
  /** What its values are. */
  basis: string;
  report: string;
  queryFor(day: string): Query;
  stockIn(answer: never): Stock;
}

export const MEASURES: Record<string, Measure> = {
  cost: {
    name: 'All goods',
    basis: 'at cost',
    report: 'roll-forward',
    queryFor: (day) => ({ start_date: day, end_date: day }),
    stockIn: ({ summary, data }: Answer<'/reports/roll-forward'>) => ({
      value: summary.closing ?? 0,
      holdings: data.map((row) => ({
        key: [row.product_id, row.item_type_id, row.item_grade_id].join(),
        id: row.product_id ?? row.item_type_id ?? '',
        code: row.sku ?? row.name ?? '',
        name: (row.sku ? row.name : (row.grade ?? 'Not graded')) ?? '',
        unit: row.unit ?? '',
        qty: row.closing_qty ?? 0,
        value: signOf(row.uncosted_qty ?? 0) === 0 ? row.closing : null,
      })),
    }),
  },
  products: {
    name: 'Products',
    basis: 'at selling price',
    report: 'stock',
    queryFor: (day) => ({ as_of: day }),
    stockIn: ({ summary, data }: Answer<'/reports/stock'>) => ({
      value: summary.total_value ?? 0,
      holdings: data.map((row) => ({
        key: row.id ?? '',
        id: row.id ?? '',
        code: row.sku ?? '',
        name: row.name ?? '',
        unit: row.unit ?? '',
        qty: row.current_stock ?? 0,
        value: row.value,
      })),
    }),
  },
  lots: {
    name: 'Lots',
    basis: 'at cost',
    report: 'stock-lots',
    queryFor: (day) => ({ as_of: day }),
    stockIn: ({ summary, data }: Answer<'/reports/stock-lots'>) => ({
      value: summary.total_value ?? 0,
      holdings: data.map((row) => ({
        key: row.lot_id ?? '',
        id: row.lot_id ?? '',
        code: row.lot_code ?? '',
        name: [row.grade ?? row.item_type, row.warehouse].join(' · '),
        unit: row.unit ?? '',
        qty: row.qty_on_hand ?? 0,
        value: row.value,
      })),
    }),
  },
};

export interface Compared {
  holding: Holding;
  known_then: Pick<Holding, 'qty' | 'value'>;
  known_now: Pick<Holding, 'qty' | 'value'>;
  qty_change: string;
  value_change: string;
  differs: boolean;
}

export interface Comparison {
  lines: Compared[];
  value_then: Figure;
  value_now: Figure;
}

export function changeFrom(before: Figure | null, after: Figure | null): string {
  return minus(digitsOf(after ?? 0), digitsOf(before ?? 0));
}

const NOTHING = { qty: 0, value: 0 };

/** Lines that differ come first. Goods that neither report holds any of are left out. */
function compare(before: Stock, after: Stock): Comparison {
  const byKey = ({ holdings }: Stock): Map<string, Holding> => new Map(holdings.map((one) => [one.key, one]));
  const thenByKey = byKey(before);
  const nowByKey = byKey(after);
  const lines = [...new Map([...thenByKey, ...nowByKey])].map(([key, holding]): Compared => {
    const known_then = thenByKey.get(key) ?? NOTHING;
    const known_now = nowByKey.get(key) ?? NOTHING;
    const qty_change = changeFrom(known_then.qty, known_now.qty);
    const value_change = changeFrom(known_then.value, known_now.value);
    return {
      holding,
      known_then,
      known_now,
      qty_change,
      value_change,
      differs: signOf(qty_change) !== 0 || signOf(value_change) !== 0,
    };
  });
  const held = lines.filter(
    ({ differs, known_now }) => differs || signOf(known_now.qty) !== 0 || signOf(known_now.value ?? 0) !== 0,
  );
  return {
    lines: [...held.filter(({ differs }) => differs), ...held.filter(({ differs }) => !differs)],
    value_then: before.value,
    value_now: after.value,
  };
}

export async function loadComparison(
  measure: Measure,
  { day, revision, last_revision }: Answer<'/moment'>,
  signal: AbortSignal,
): Promise<Comparison> {
  async function stockAt(as_of_revision: number): Promise<Stock> {
    const path = withQuery(`/reports/${measure.report}`, { ...measure.queryFor(day), as_of_revision });
    // Each measure declares the answer of its own report.
    return measure.stockIn(await get<never>(path, signal));
  }
  const now = stockAt(last_revision);
  return compare(...(await Promise.all([revision === last_revision ? now : stockAt(revision), now])));
}
