// The stock of one product or lot at the end of each day on which it moved.
import { Day, Decimal, Shape } from '@gudang/domain/values/fields';
import { type RawBuilder, sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { findRecord } from '../queries/lookups.ts';

const Quantity = Decimal({ places: 6, sign: 'any' });
const DayBalance = Shape({ date: Day, change: Quantity, balance: Quantity });

export const Balances = Shape({
  data: Type.Array(DayBalance, { description: 'By posting date, the earliest first.' }),
});

async function balancesOf(
  { db }: QueryContext,
  changes: RawBuilder<unknown>,
): Promise<Static<typeof Balances>> {
  const { rows } = await sql<Static<typeof DayBalance>>`
    SELECT
      date,
      trim_scale(sum(change)) AS change,
      trim_scale(sum(sum(change)) OVER (ORDER BY date)) AS balance
    FROM (${changes}) AS changes(date, change)
    GROUP BY date
    ORDER BY date`.execute(db);
  return { data: rows };
}

export async function productBalances(context: QueryContext, id: string): Promise<Static<typeof Balances>> {
  await findRecord(context, 'products', 'product', id);
  return balancesOf(
    context,
    sql`SELECT transaction_date, new_stock - previous_stock FROM stock_movements WHERE product_id = ${id}`,
  );
}

export async function lotBalances(context: QueryContext, id: string): Promise<Static<typeof Balances>> {
  await findRecord(context, 'lots', 'lot', id);
  return balancesOf(
    context,
    sql`SELECT transaction_date, qty_change FROM lot_movements WHERE lot_id = ${id}`,
  );
}
