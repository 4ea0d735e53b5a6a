import { Cost, type Lot, Quantity, QuantityOrZero } from '@gudang/domain/lots/lot';
import { MovementType } from '@gudang/domain/lots/posting';
import { LotView } from '@gudang/domain/lots/view';
import { Day, Id, Nullable, Shape } from '@gudang/domain/values/fields';
import { type RawBuilder, sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { CUSTOMER_NAME, SUPPLIER_NAME } from '../trade/party-names.ts';
import { isReversed } from './figures.ts';
import { lotRow, showLots } from './queries.ts';

const LOTS_A_SLICE = 250;

const TracedReceipt = Shape({
  id: Id,
  number: Type.String(),
  receipt_date: Day,
  purchase_id: Nullable(Id),
  supplier_id: Id,
  supplier_name: Type.String(),
  lots: Type.Array(Shape({ lot_id: Id, qty: Quantity })),
});

const shipped = { qty_reserved: QuantityOrZero, qty_picked: QuantityOrZero, qty_returned: QuantityOrZero };

export const TracedSale = Shape({
  id: Id,
  number: Type.String(),
  status: Type.String(),
  sales_date: Day,
  customer_id: Id,
  customer_name: Type.String(),
  ...shipped,
  lots: Type.Array(Shape({ lot_id: Id, ...shipped })),
});
export type TracedSale = Static<typeof TracedSale>;

export const Trace = Shape({
  lot: LotView,
  ancestors: Type.Array(LotView),
  descendants: Type.Array(LotView),
  edges: Type.Array(
    Shape({
      parent_lot_id: Id,
      child_lot_id: Id,
      movement_type: MovementType,
      qty: Quantity,
      value: Cost,
      date: Day,
      is_reversed: Type.Boolean(),
    }),
  ),
  receipts: Type.Array(TracedReceipt),
  sales: Type.Array(TracedSale),
});
export type Trace = Static<typeof Trace>;

/**
 * The rows of a table that belong to some lots. OFFSET 0 makes it one index lookup for each lot, so
 * the time goes by the genealogy and never by the size of the table, whatever its statistics say.
 */
export function ofLots(table: string, column: string, ids: string[]): RawBuilder<unknown> {
  return sql`(
    SELECT found.*
    FROM unnest(${ids}::uuid[]) AS wanted,
      LATERAL (SELECT * FROM ${sql.table(table)} WHERE ${sql.ref(column)} = wanted OFFSET 0) AS found
  )`;
}

/** The column of an edge at which a walk arrives, and the one by which it goes on. */
const EDGE_ENDS = {
  up: { near: 'child_lot_id', far: 'parent_lot_id' },
  down: { near: 'parent_lot_id', far: 'child_lot_id' },
};

/** Every edge that leads away from some lots, in one direction. UNION visits each once, however many paths reach it. */
export async function edgesFrom(
  context: QueryContext,
  ids: string[],
  direction: 'up' | 'down',
): Promise<Trace['edges']> {
  const { near, far } = EDGE_ENDS[direction];
  const nextEdges = sql`LATERAL (SELECT * FROM lot_edges WHERE ${sql.ref(near)} = reached.id OFFSET 0) AS edge`;
  const { rows } = await sql<Trace['edges'][number]>`
    WITH RECURSIVE reached(id) AS (
      SELECT unnest(${ids}::uuid[])
      UNION
      SELECT edge.${sql.ref(far)} FROM reached, ${nextEdges}
    )
    SELECT edge.*, ${sql.raw(isReversed('child_lot_id'))} AS is_reversed
    FROM reached, ${nextEdges}
    ORDER BY revision, child_lot_id, parent_lot_id
  `.execute(context.db);
  return rows;
}

export async function lotsById(context: QueryContext, ids: string[]): Promise<LotView[]> {
  const { rows } = await sql<Lot>`
    SELECT *
    FROM ${ofLots('lots', 'id', ids)} AS lots
    ORDER BY revision, line
  `.execute(context.db);
  // A genealogy has no bound. Each slice waits for a query, which lets other requests run.
  const views: LotView[] = [];
  for (let start = 0; start < rows.length; start += LOTS_A_SLICE) {
    views.push(...(await showLots(context, rows.slice(start, start + LOTS_A_SLICE))));
  }
  return views;
}

/** The receipts that opened any of these lots. */
export async function receiptsOf(context: QueryContext, ids: string[]): Promise<Trace['receipts']> {
  const { rows } = await sql<Trace['receipts'][number]>`
    SELECT id, number, receipt_date, purchase_id, supplier_id, ${sql.raw(SUPPLIER_NAME)} AS supplier_name, lots
    FROM (
        SELECT
          document_id,
          json_agg(json_build_object('lot_id', lot_id, 'qty', qty_accepted::text) ORDER BY position) AS lots
        FROM ${ofLots('receipt_lines', 'lot_id', ids)} AS lines
        GROUP BY document_id
      ) AS received,
      LATERAL (SELECT * FROM receipt_documents WHERE id = document_id OFFSET 0) AS receipt
    ORDER BY revision
  `.execute(context.db);
  return rows;
}

/** The sales that reserve, picked or took back any of these lots, with their quantities of these lots alone. */
export async function salesOf(context: QueryContext, ids: string[]): Promise<TracedSale[]> {
  const { rows } = await sql<TracedSale>`
    WITH facts AS (
      SELECT sale_id, lot_id, qty AS reserved, 0 AS picked, 0 AS returned
      FROM ${ofLots('lot_reservations', 'lot_id', ids)} AS reservations
      UNION ALL
      SELECT reference_id, lot_id, 0, -qty_change, 0
      FROM ${ofLots('lot_movements', 'lot_id', ids)} AS movements
      WHERE movement_type = 'SALE'
      UNION ALL
      SELECT (SELECT sales_id FROM sales_return_documents WHERE id = document_id), inventory_lot_id, 0, 0, qty_returned
      FROM ${ofLots('sales_return_lines', 'inventory_lot_id', ids)} AS return_lines
    ),
    by_lot AS (
      SELECT
        sale_id,
        lot_id,
        trim_scale(sum(reserved)) AS reserved,
        trim_scale(sum(picked)) AS picked,
        trim_scale(sum(returned)) AS returned
      FROM facts
      GROUP BY sale_id, lot_id
    ),
    by_sale AS (
      SELECT
        sale_id,
        trim_scale(sum(reserved)) AS qty_reserved,
        trim_scale(sum(picked)) AS qty_picked,
        trim_scale(sum(returned)) AS qty_returned,
        json_agg(
          json_build_object(
            'lot_id', lot_id,
            'qty_reserved', reserved::text,
            'qty_picked', picked::text,
            'qty_returned', returned::text
          )
          ORDER BY lot_id
        ) AS lots
      FROM by_lot
      GROUP BY sale_id
    )
    SELECT id, number, status, sales_date, customer_id, ${sql.raw(CUSTOMER_NAME)} AS customer_name, by_sale.*
    FROM by_sale,
      LATERAL (SELECT * FROM sale_documents WHERE id = sale_id OFFSET 0) AS sale
    ORDER BY revision
  `.execute(context.db);
  return rows;
}

export async function traceLot(context: QueryContext, id: string): Promise<Trace> {
  await lotRow(context, id);
  const [up, down] = await Promise.all([edgesFrom(context, [id], 'up'), edgesFrom(context, [id], 'down')]);
  const ancestors = new Set(up.map((edge) => edge.parent_lot_id));
  const descendants = new Set(down.map((edge) => edge.child_lot_id));
  const [lots, receipts, sales] = await Promise.all([
    lotsById(context, [id, ...ancestors, ...descendants]),
    receiptsOf(context, [id, ...ancestors]),
    salesOf(context, [id, ...descendants]),
  ]);
  return {
    lot: lots.find((lot) => lot.id === id) as LotView,
    ancestors: lots.filter((lot) => ancestors.has(lot.id)),
    descendants: lots.filter((lot) => descendants.has(lot.id)),
    edges: [...up, ...down],
    receipts,
    sales,
  };
}
