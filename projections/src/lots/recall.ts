import { QuantityChange, QuantityOrZero } from '@gudang/domain/lots/lot';
import { LotView } from '@gudang/domain/lots/view';
import { minus, sum } from '@gudang/domain/values/decimal';
import { Id, Nullable, Shape } from '@gudang/domain/values/fields';
import { type RawBuilder, sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { IS_LOSS, isReversed } from './figures.ts';
import { lotRow } from './queries.ts';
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

async function customersOf(context: QueryContext, sales: TracedSale[]): Promise<Recall['customers']> {
  const shipped = sales.filter(({ qty_picked }) => qty_picked !== '0');
  const customerIds = shipped.map(({ customer_id }) => customer_id);
  const records = await context.db
    .selectFrom('master_data')
    .selectAll()
    .where(sql<boolean>`id = ANY(${customerIds})`)
    .orderBy('name')
    .orderBy('id')
    .execute();
  return records.map(({ id, code, name, phone = null, email = null, address = null }) => {
    const theirs = shipped.filter(({ customer_id }) => customer_id === id);
    const qty_picked = sum(theirs.map((sale) => sale.qty_picked));
    const qty_returned = sum(theirs.map((sale) => sale.qty_returned));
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

/** What entered a lot and its descendants, and what left them other than by a sale. */
interface Flows {
  opening: string;
  merged_in: string;
  scrapped: string;
  found: string;
  lost: string;
  returned: string;
}

function movedWhere(condition: RawBuilder<unknown>): RawBuilder<string> {
  return sql`coalesce(abs(sum(qty_change) FILTER (WHERE ${condition})), 0)`;
}

/** Each figure comes from its own rows, so that `unaccounted` is a real check. */
async function flowsOf(context: QueryContext, id: string, descendantIds: string[]): Promise<Flows> {
  const ids = [id, ...descendantIds];
  const { rows } = await sql<Flows>`
    SELECT
      ${movedWhere(sql`${id} IN (id, reversal_of)`)} AS opening,
      (
        SELECT coalesce(sum(qty), 0)
        FROM ${ofLots('lot_edges', 'child_lot_id', descendantIds)} AS edges
        WHERE parent_lot_id NOT IN (SELECT unnest(${ids}::uuid[]))
          AND NOT ${sql.raw(isReversed('child_lot_id'))}
      ) AS merged_in,
      (
        SELECT coalesce(sum(qty_returned), 0)
        FROM ${ofLots('sales_return_lines', 'inventory_lot_id', ids)} AS return_lines
        WHERE resolution = 'SCRAP'
      ) AS scrapped,
      ${movedWhere(sql`movement_type = 'ADJUSTMENT' AND NOT ${IS_LOSS}`)} AS found,
      ${movedWhere(IS_LOSS)} AS lost,
      ${movedWhere(sql`movement_type = 'PURCHASE_RETURN'`)} AS returned
    FROM ${ofLots('lot_movements', 'lot_id', ids)} AS movements
  `.execute(context.db);
  return rows[0] as Flows;
}

/** The sums of one term write a figure as every other decimal is written, with no trailing zeros. */
function balanceOf(flows: Flows, lots: LotView[], customers: Recall['customers']): Recall['balance'] {
  const merged_in = sum([flows.merged_in]);
  const found = sum([flows.found]);
  const received = sum([flows.opening, merged_in, found]);
  const on_hand = sum(lots.map(({ qty_on_hand }) => qty_on_hand));
  const sold = sum(customers.map(({ qty }) => qty));
  const lost = sum([flows.lost, flows.scrapped]);
  const returned = sum([flows.returned]);
  const unaccounted = minus(received, sum([on_hand, sold, lost, returned]));
  return { received, merged_in, found, on_hand, sold, lost, returned, unaccounted };
}

export async function recallOf(context: QueryContext, id: string): Promise<Recall> {
  await lotRow(context, id);
  const edges = await edgesFrom(context, [id], 'down');
  const descendantIds = [...new Set(edges.map((edge) => edge.child_lot_id))];
  const ids = [id, ...descendantIds];
  const [lots, sales, flows] = await Promise.all([
    lotsById(context, ids),
    salesOf(context, ids),
    flowsOf(context, id, descendantIds),
  ]);
  const customers = await customersOf(context, sales);
  return { lots, customers, balance: balanceOf(flows, lots, customers) };
}
