import { QuantityChange, QuantityOrZero } from '@gudang/domain/lots/lot';
import { LotView } from '@gudang/domain/lots/view';
import { minus, sum } from '@gudang/domain/values/decimal';
import { Id, Nullable, Shape } from '@gudang/domain/values/fields';
import { IS_LOSS, isReversed } from '@gudang/projections/lots/figures';
import { sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { Call } from '../http/call.ts';
import { lotRow } from './lot-queries.ts';
import { edgesFrom, lotsById, ofLots, salesOf, TracedSale } from './trace.ts';

const Contact = Nullable(Type.String({ 'x-needs': 'customers:read' }));
const figure = (description: string): Type.TString => Type.String({ ...QuantityChange, description });

export const Recall = Shape({
  lots: Type.Array(LotView),
  customers: Type.Array(
    Shape({
      id: Id,
      code: Nullable(Type.String()),
      name: Type.String(),
      phone: Contact,
      email: Contact,
      address: Contact,
      qty: figure('What they still have: picked less returned.'),
      qty_picked: QuantityOrZero,
      qty_returned: QuantityOrZero,
      sales: Type.Array(TracedSale),
    }),
  ),
  balance: Shape({
    received: figure('All that entered these lots. It is on_hand + sold + lost + returned.'),
    merged_in: figure('The part of `received` that came from other lots, in merges.'),
    found: figure('The part of `received` that adjustments added.'),
    on_hand: QuantityOrZero,
    sold: figure("Picked, less customers' returns."),
    lost: figure('Shrinkage, adjustments down and scrapped returns.'),
    returned: figure('Sent back to suppliers.'),
    unaccounted: figure('What the others leave over. It is 0 unless the books are wrong.'),
  }),
});
type Recall = Static<typeof Recall>;

async function customersOf(call: Call, sales: TracedSale[]): Promise<Recall['customers']> {
  const shipped = sales.filter(({ qty_picked }) => qty_picked !== '0');
  const records = await call.db
    .selectFrom('master_data')
    .selectAll()
    .where(sql<boolean>`id = ANY(${shipped.map(({ customer_id }) => customer_id)})`)
    .orderBy('name')
    .orderBy('id')
    .execute();
  return records.map(({ id, code, name, phone = null, email = null, address = null }) => {
    const theirs = shipped.filter(({ customer_id }) => customer_id === id);
    const [qty_picked, qty_returned] = [
      sum(theirs.map((sale) => sale.qty_picked)),
      sum(theirs.map((sale) => sale.qty_returned)),
    ];
    return {
      id,
      code,
      name,
      phone,
      email,
      address,
      qty: minus(qty_picked, qty_returned),
      qty_picked,
      qty_returned,
      sales: theirs,
    };
  });
}

/** Each figure comes from its own rows, so that `unaccounted` is a real check. */
async function flowsOf(
  call: Call,
  id: string,
  ids: string[],
): Promise<Record<'opening' | 'merged_in' | 'found' | 'lost' | 'scrapped' | 'returned', string>> {
  const total = (filter: ReturnType<typeof sql>): ReturnType<typeof sql> =>
    sql`coalesce(abs(sum(qty_change) FILTER (WHERE ${filter})), 0)`;
  const { rows } = await sql<never>`
    SELECT ${total(sql`${id} IN (id, reversal_of)`)} AS opening,
      (SELECT coalesce(sum(qty), 0) FROM ${ofLots('lot_edges', 'child_lot_id', ids.slice(1))} AS e
       WHERE parent_lot_id NOT IN (SELECT unnest(${ids}::uuid[]))
         AND NOT ${sql.raw(isReversed('child_lot_id'))}) AS merged_in,
      (SELECT coalesce(sum(qty_returned), 0) FROM ${ofLots('sales_return_lines', 'inventory_lot_id', ids)} AS l
       WHERE resolution = 'SCRAP') AS scrapped,
      ${total(sql`movement_type = 'ADJUSTMENT' AND NOT ${IS_LOSS}`)} AS found,
      ${total(IS_LOSS)} AS lost,
      ${total(sql`movement_type = 'PURCHASE_RETURN'`)} AS returned
    FROM ${ofLots('lot_movements', 'lot_id', ids)} AS movements`.execute(call.db);
  return rows[0] as never;
}

export async function recallOf(call: Call, id: string): Promise<Recall> {
  await lotRow(call, id);
  const ids = [id, ...new Set((await edgesFrom(call, [id], 'down')).map((edge) => edge.child_lot_id))];
  const [lots, sales, flows] = await Promise.all([
    lotsById(call, ids),
    salesOf(call, ids),
    flowsOf(call, id, ids),
  ]);
  const customers = await customersOf(call, sales);
  const received = sum([flows.opening, flows.merged_in, flows.found]);
  const whereItIs = {
    on_hand: sum(lots.map(({ qty_on_hand }) => qty_on_hand)),
    sold: sum(customers.map(({ qty }) => qty)),
    lost: sum([flows.lost, flows.scrapped]),
    returned: sum([flows.returned]),
  };
  const parts = { merged_in: sum([flows.merged_in]), found: sum([flows.found]) };
  return {
    lots,
    customers,
    balance: {
      received,
      ...parts,
      ...whereItIs,
      unaccounted: minus(received, sum(Object.values(whereItIs))),
    },
  };
}
