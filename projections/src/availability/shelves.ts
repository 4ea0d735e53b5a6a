// Adds up the `contributions` to a page of availability. `shelfFigures` does the same in SQL, for views and reports.
import type { Db } from '@gudang/database/connect';
import { minus, plus } from '@gudang/domain/values/decimal';
import { CompiledQuery } from 'kysely';
import { contributions } from './figures.ts';
import type { Availability, Figures } from './schemas.ts';

export type Shelf = Availability['warehouses'][number];

/** An instant, and the tenant's day at it. */
export interface Time {
  now: string;
  today: string;
}

// As one value, since the driver takes longer over a few hundred rows than Postgres takes to find them.
const CONTRIBUTIONS = `
  SELECT json_build_array(
    array_agg(array_position($1::uuid[], subject_id) - 1),
    array_agg(warehouse_id::text),
    array_agg(figure),
    array_agg(quantity::text)
  ) AS columns
  FROM ${contributions({ isWanted: (id) => `${id} = ANY ($1::uuid[])`, now: '$2::timestamptz', todayOf: () => '$3::date' })}
  HAVING count(*) > 0`;

type Columns = [
  positions: number[],
  warehouse_ids: (string | null)[],
  figures: (keyof Figures)[],
  quantities: string[],
];

/** Most figures are 0. */
export function added(one: string, other: string): string {
  if (other === '0') return one;
  return one === '0' ? other : plus(one, other);
}

/** It is added to the list if it is not there yet. */
function shelfIn(shelves: Shelf[], warehouse_id: string | null): Shelf {
  for (const shelf of shelves) if (shelf.warehouse_id === warehouse_id) return shelf;
  const shelf = {
    warehouse_id,
    on_hand: '0',
    reserved: '0',
    blocked: '0',
    sellable: '0',
    in_transit: '0',
    incoming: '0',
  };
  shelves.push(shelf);
  return shelf;
}

/** A list for each subject, in their order. `finished` makes an answer of it. */
export async function shelvesOf(db: Db, ids: string[], { now, today }: Time): Promise<Shelf[][]> {
  const { rows } = await db.executeQuery<{ columns: Columns }>(
    CompiledQuery.raw(CONTRIBUTIONS, [ids, now, today]),
  );
  const [positions, warehouse_ids, figures, quantities] = rows[0]?.columns ?? [[], [], [], []];
  const lists = ids.map((): Shelf[] => []);
  for (const [index, position] of positions.entries()) {
    const shelf = shelfIn(lists[position] as Shelf[], warehouse_ids[index] ?? null);
    const figure = figures[index] as keyof Figures;
    shelf[figure] = added(shelf[figure], quantities[index] as string);
  }
  return lists;
}

/** A product counts in whole units, below 2^53. */
export function addUnassignedStock(shelves: Shelf[], current_stock: number): void {
  let unassigned = current_stock;
  for (const { on_hand, in_transit } of shelves) unassigned -= Number(on_hand) + Number(in_transit);
  shelfIn(shelves, null).on_hand = String(unassigned);
}

function isInUse({ on_hand, reserved, in_transit, incoming }: Shelf): boolean {
  return on_hand !== '0' || reserved !== '0' || in_transit !== '0' || incoming !== '0';
}

function unassignedLast({ warehouse_id: one }: Shelf, { warehouse_id: other }: Shelf): number {
  return one !== null && (other === null || one < other) ? -1 : 1;
}

/** Those in use, in order, with what can be sold of each. An archived product cannot move, so all of it is blocked. */
export function finished(shelves: Shelf[], isWithdrawn: boolean): Shelf[] {
  const inUse = shelves.filter(isInUse).sort(unassignedLast);
  for (const shelf of inUse) {
    const kept = added(shelf.reserved, shelf.blocked);
    const left = kept === '0' ? shelf.on_hand : minus(shelf.on_hand, kept);
    const free = left.startsWith('-') ? '0' : left;
    if (isWithdrawn) shelf.blocked = free;
    else shelf.sellable = free;
  }
  return inUse;
}
