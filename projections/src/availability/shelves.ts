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
  SELECT array_to_json(array_agg(ARRAY[subject_id::text, warehouse_id::text, figure, quantity::text])) AS contributions
  FROM ${contributions({ isWanted: (id) => `${id} = ANY ($1::uuid[])`, now: '$2::timestamptz', todayOf: () => '$3::date' })}`;

type Contribution = [
  subject_id: string,
  warehouse_id: string | null,
  figure: keyof Figures,
  quantity: string,
];

/** Most figures are 0. */
export function added(one: string, other: string): string {
  if (other === '0') return one;
  return one === '0' ? other : plus(one, other);
}

export function emptyShelf(warehouse_id: string | null): Shelf {
  return {
    warehouse_id,
    on_hand: '0',
    reserved: '0',
    blocked: '0',
    sellable: '0',
    in_transit: '0',
    incoming: '0',
  };
}

/** By subject. `finished` makes an answer of each list. */
export async function shelvesOf(db: Db, ids: string[], { now, today }: Time): Promise<Map<string, Shelf[]>> {
  const { rows } = await db.executeQuery<{ contributions: Contribution[] | null }>(
    CompiledQuery.raw(CONTRIBUTIONS, [ids, now, today]),
  );
  const shelvesById = new Map(ids.map((id): [string, Shelf[]] => [id, []]));
  for (const [subject_id, warehouse_id, figure, quantity] of rows[0]?.contributions ?? []) {
    const shelves = shelvesById.get(subject_id) as Shelf[];
    let shelf = shelves.find((one) => one.warehouse_id === warehouse_id);
    if (!shelf) {
      shelf = emptyShelf(warehouse_id);
      shelves.push(shelf);
    }
    shelf[figure] = added(shelf[figure], quantity);
  }
  return shelvesById;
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
    const free = kept === '0' ? shelf.on_hand : minus(shelf.on_hand, kept);
    shelf[isWithdrawn ? 'blocked' : 'sellable'] = free.startsWith('-') ? '0' : free;
  }
  return inUse;
}
