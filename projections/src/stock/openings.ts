// What each product held at the start of each month in which it moved, by the movements' business dates.
// A report about a past day starts from one of these, and so reads no other month's movements.
import type { Tables } from '@gudang/database/tables';
import { primaryKey, required } from '../runner/columns.ts';
import type { Run } from '../runner/statements.ts';
import { defineTable } from '../runner/table.ts';

export interface Openings {
  /** The first day of each month, in order. */
  months: string[];
  /** The stock before each of those days. */
  stocks: number[];
}

declare module '@gudang/database/tables' {
  interface Tables {
    stock_openings: Openings & { product_id: string; tenant_id: string };
  }
}

type Moved = Pick<
  Tables['stock_movements'],
  'tenant_id' | 'product_id' | 'transaction_date' | 'previous_stock' | 'new_stock'
>;

/** One row a product, so that a backdated movement changes one row however many months have followed. */
export const STOCK_OPENINGS_TABLE = defineTable<Tables['stock_openings']>({
  columns: {
    product_id: primaryKey('uuid'),
    tenant_id: required('uuid'),
    months: required('date[]'),
    stocks: required('bigint[]'),
  },
  fillfactor: 70,
  indexes: ['(tenant_id)'],
});

const COUNT_WITH_LATEST_MONTH = `
  SELECT count(*) AS count
  FROM stock_openings
  WHERE product_id = ANY ($1::uuid[])
    AND months[cardinality(months)] = $2`;

/** The openings of those products whose given month is not the latest that they have moved in. */
const SELECT_CHANGING = `
  SELECT given.product_id, to_json(months) AS months, to_json(stocks) AS stocks
  FROM (SELECT unnest($1::uuid[]) AS product_id, unnest($2::date[]) AS month) AS given
  LEFT JOIN LATERAL (
    SELECT months, stocks
    FROM stock_openings
    WHERE product_id = given.product_id
    LIMIT 1
  ) AS known ON true
  WHERE (month = months[cardinality(months)]) IS NOT TRUE`;

const UPSERT = `
  INSERT INTO stock_openings
  SELECT * FROM json_populate_recordset(NULL::stock_openings, $1)
  ON CONFLICT (product_id) DO UPDATE SET months = excluded.months, stocks = excluded.stocks`;

export function monthOf(day: string): string {
  return `${day.slice(0, 7)}-01`;
}

/** Takes in a product's next movement, in the order of the journal. */
export function addMovement({ months, stocks }: Openings, movement: Moved): void {
  const month = monthOf(movement.transaction_date);
  const change = movement.new_stock - movement.previous_stock;
  const index = months.findLastIndex((known) => known < month) + 1;
  if (months[index] !== month) {
    // Nothing had moved from this month until the next that is known or, if there is none, until now.
    stocks.splice(index, 0, stocks[index] ?? movement.previous_stock);
    months.splice(index, 0, month);
  }
  for (let later = index + 1; later < stocks.length; later++) {
    stocks[later] = (stocks[later] as number) + change;
  }
}

/** The month in which each product moved, or null if it moved in several. */
function monthsByProduct(movements: Moved[]): Map<string, string | null> {
  const months = new Map<string, string | null>();
  for (const { product_id, transaction_date } of movements) {
    const month = monthOf(transaction_date);
    const isOnly = !months.has(product_id) || months.get(product_id) === month;
    months.set(product_id, isOnly ? month : null);
  }
  return months;
}

/** The commonest case, which one scan of the index tells at less cost than a lookup for each product. */
async function isAllInLatestMonth(run: Run, months: Map<string, string | null>): Promise<boolean> {
  const [month, ...others] = new Set(months.values());
  if (!month || others.length > 0) return false;
  const [found] = await run(COUNT_WITH_LATEST_MONTH, [`{${[...months.keys()]}}`, month]);
  return found?.count === months.size;
}

/** A movement in its product's latest month changes no opening, so most batches only look and write nothing. */
export async function keepOpenings(run: Run, movements: Moved[]): Promise<void> {
  const months = monthsByProduct(movements);
  if (await isAllInLatestMonth(run, months)) return;
  const rows = await run(SELECT_CHANGING, [[...months.keys()], [...months.values()]]);
  const known = new Map(rows.map((row) => [row.product_id, row as Partial<Openings>]));
  const changed = new Map<string, Tables['stock_openings']>();
  for (const movement of movements) {
    const { product_id, tenant_id } = movement;
    const before = known.get(product_id);
    if (!before) continue;
    const row = changed.get(product_id) ?? {
      product_id,
      tenant_id,
      months: before.months ?? [],
      stocks: before.stocks ?? [],
    };
    addMovement(row, movement);
    changed.set(product_id, row);
  }
  if (changed.size > 0) await run(UPSERT, [JSON.stringify([...changed.values()])]);
}
