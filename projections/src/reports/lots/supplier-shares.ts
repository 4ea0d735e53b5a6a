import { sql } from 'kysely';
import { edgesFrom, ofLots } from '../../lots/trace.ts';
import type { QueryContext } from '../../queries/context.ts';
import type { Sql } from '../expressions.ts';

/** By supplier's id, the part of a lot that came from that supplier: from 0 to 1. */
type Shares = Map<string, number>;

/** A lot's opening movement has the lot's own id. */
async function openingQuantities({ db }: QueryContext, lotIds: string[]): Promise<Map<string, number>> {
  const { rows } = await sql<{ id: string; qty_change: string }>`
    SELECT id, qty_change
    FROM ${ofLots('lot_movements', 'id', lotIds)} AS openings`.execute(db);
  return new Map(rows.map(({ id, qty_change }) => [id, Number(qty_change)]));
}

/**
 * A table, `shares`, of how much of each lot came from each supplier's `deliveries`. A merged lot has its
 * parents' shares by weight. Edges come oldest first, so a parent's shares are known before its children's.
 */
export async function supplierShares(context: QueryContext, deliveries: Sql): Promise<Sql> {
  const { rows: delivered } = await sql<{ lot_id: string; supplier_id: string }>`
    SELECT lot_id, supplier_id
    FROM ${deliveries} AS deliveries
    WHERE lot_id IS NOT NULL`.execute(context.db);
  const sharesByLot = new Map<string, Shares>();
  for (const { lot_id, supplier_id } of delivered) {
    sharesByLot.set(lot_id, new Map([[supplier_id, 1]]));
  }

  const edges = await edgesFrom(context, [...sharesByLot.keys()], 'down');
  const childIds = edges.map((edge) => edge.child_lot_id);
  const openingQty = await openingQuantities(context, childIds);
  for (const { parent_lot_id, child_lot_id, qty } of edges) {
    const childShares: Shares = sharesByLot.get(child_lot_id) ?? new Map();
    const weight = Number(qty) / (openingQty.get(child_lot_id) ?? 1);
    for (const [supplier_id, share] of sharesByLot.get(parent_lot_id) ?? []) {
      childShares.set(supplier_id, (childShares.get(supplier_id) ?? 0) + share * weight);
    }
    sharesByLot.set(child_lot_id, childShares);
  }

  // Only this ratio is a double, and it is exactly 1 unless lots were merged. Amounts stay decimals.
  const records = [...sharesByLot].flatMap(([lot_id, shares]) =>
    [...shares].map(([supplier_id, share]) => ({ lot_id, supplier_id, share: share.toFixed(14) })),
  );
  return sql`json_to_recordset(${JSON.stringify(records)}) AS shares(lot_id uuid, supplier_id uuid, share numeric)`;
}
