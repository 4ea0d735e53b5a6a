// Where the goods that left each lot went, so that a late cost can follow them.

import { SortedLists } from '../kernel/sorted-list.ts';
import type { State, WritableState } from '../kernel/state.ts';
import { type LotMovement, movementsOf, type Posting } from '../lots/posting.ts';
import { exceeds, isZero, minus, negated, plus, shareOf, spread, sum } from '../values/decimal.ts';

export interface Outlet {
  /** A `find` is no way out: it offsets the losses. */
  to: 'lot' | 'sale' | 'loss' | 'find' | 'supplier';
  /** Of the child lot, the sale's line, or the movement. */
  id: string;
  sales_id?: string;
  /** Less what has come back. */
  qty: string;
  /** In place of `qty`, for the results of a sort that were not all worth the same. */
  weight?: string;
  /** What cost corrections have sent this way. It comes back if the goods do. */
  added: string;
}

export type Way = Pick<Outlet, 'to' | 'id'>;

/** By lot. */
const Outlets = new SortedLists<Outlet>('outlets');

function keyOf({ to, id }: Way): string {
  return `${to}:${id}`;
}

export function preloadOutlets(state: State, ways: readonly [lotId: string, way?: Way][]): void {
  Outlets.preload(
    state,
    ways.map(([lotId, way]) => [lotId, way ? keyOf(way) : '']),
  );
}

export function outletOf(state: State, lotId: string, way: Way): Outlet | undefined {
  return Outlets.get(state, lotId, keyOf(way));
}

export function* outletsOf(state: State, lotId: string): Generator<Outlet> {
  for (const batch of Outlets.batches(state, lotId)) {
    for (const [, outlet] of batch) yield outlet;
  }
}

export function addToOutlet(state: WritableState, lotId: string, more: Way & Partial<Outlet>): void {
  const before = outletOf(state, lotId, more);
  const qty = plus(before?.qty ?? '0', more.qty ?? '0');
  const added = plus(before?.added ?? '0', more.added ?? '0');
  Outlets.set(state, lotId, keyOf(more), isZero(qty) ? undefined : { ...before, ...more, qty, added });
}

/** Takes restocked goods off a sale's line, and returns the part of the cost corrections that went with them. */
export function restockFromSale(
  state: WritableState,
  lotId: string,
  salesLineId: string,
  qty: string,
): string {
  const way = { to: 'sale', id: salesLineId } as const;
  const outlet = outletOf(state, lotId, way);
  if (!outlet) return '0';
  const added = shareOf(outlet.added, qty, outlet.qty);
  addToOutlet(state, lotId, { ...way, qty: negated(qty), added: negated(added) });
  return added;
}

/** The outlet that a movement opens or, if it is a reversal, closes. A sale's and a child's are found elsewhere. */
export function wayOf({ id, movement_type, qty_change, reversal_of }: LotMovement): Way | undefined {
  const isGain = exceeds(qty_change, '0') === !reversal_of;
  if (movement_type === 'PURCHASE_RETURN') return { to: 'supplier', id };
  if (movement_type !== 'SHRINKAGE' && movement_type !== 'ADJUSTMENT') return undefined;
  return { to: isGain ? 'find' : 'loss', id: reversal_of ?? id };
}

/** A sort that revalued its results shared the cost out by something other than weight. A late cost goes the same way. */
function weightsOfResults({ new_lots, movements }: Posting): string[] | undefined {
  const revalued = new Map(movements.map(({ lot_id, value_after }) => [lot_id, value_after]));
  if (!new_lots.some(({ id }) => revalued.has(id))) return undefined;
  const values = new_lots.map(({ id, value }) => revalued.get(id) ?? value);
  return isZero(sum(values)) ? undefined : spread(sum(new_lots.map(({ qty }) => qty)), values, 12);
}

function openedBy(posting: Posting): [string, Outlet][] {
  const weights = weightsOfResults(posting);
  const toChildren = posting.new_lots.flatMap(({ id, parents = [] }, index) =>
    parents.map(({ lot_id, qty }): [string, Outlet] => [
      lot_id,
      { to: 'lot', id, qty, added: '0', ...(weights && { weight: weights[index] }) },
    ]),
  );
  const others = posting.movements.flatMap((movement): [string, Outlet][] => {
    const way = movement.reversal_of ? undefined : wayOf(movement);
    const qty = way?.to === 'find' ? movement.qty_change : minus('0', movement.qty_change);
    return way ? [[movement.lot_id, { ...way, qty, added: '0' }]] : [];
  });
  return [...toChildren, ...others];
}

/** A reversal has one parent or one child, so each of its children came from each of its parents. */
function closedBy(posting: Posting): [string, Way][] {
  const undoing = movementsOf(posting).filter(({ reversal_of }) => reversal_of);
  const childIds = undoing
    .filter(({ lot_id, reversal_of }) => lot_id === reversal_of)
    .map(({ lot_id }) => lot_id);
  const parentIds = new Set(
    undoing.filter(({ movement_type }) => movement_type.endsWith('_OUT')).map(({ lot_id }) => lot_id),
  );
  const toChildren = [...parentIds].flatMap((lotId) =>
    childIds.map((id): [string, Way] => [lotId, { to: 'lot', id }]),
  );
  const others = undoing.flatMap((movement): [string, Way][] => {
    const way = wayOf(movement);
    return way ? [[movement.lot_id, way]] : [];
  });
  return [...toChildren, ...others];
}

/** Keeps all outlets but those to sales, which a posting does not name. */
export function recordOutlets(state: WritableState, posting: Posting): void {
  const opened = openedBy(posting);
  const closed = closedBy(posting);
  preloadOutlets(state, [...opened, ...closed]);
  for (const [lotId, outlet] of opened) Outlets.set(state, lotId, keyOf(outlet), outlet);
  for (const [lotId, way] of closed) Outlets.set(state, lotId, keyOf(way), undefined);
}
