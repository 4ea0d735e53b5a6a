// What each part of a posting does to the lots. A `Book` applies the parts to its private copy as a
// command decides them, and the fold applies them to the state once they are recorded.

import { Reversed } from '../corrections/reversal.ts';
import type { Recorded } from '../kernel/event.ts';
import { amend, defineEntity, mustGet, type State, type WritableState } from '../kernel/state.ts';
import { isZero, plus } from '../values/decimal.ts';
import { type Lot, Lots } from './lot.ts';
import { markLotCodeUsed } from './lot-code.ts';
import { updateOpenLots } from './open-lots.ts';
import {
  emptyLot,
  type LotChange,
  type LotMovement,
  movementsOf,
  type NewLot,
  type Posting,
  type Reservation,
} from './posting.ts';

export type Place = Pick<Lot, 'warehouse_id' | 'warehouse_location_id'>;

/** Where each transfer set out from, by the id of its outgoing movement. */
export const PlacesLeft = defineEntity<Place>('place_left');

/** The lot is empty until its opening movement is applied. */
export function applyNewLot(state: WritableState, lot: NewLot, at: string): void {
  state.set(Lots, lot.id, { ...emptyLot(lot, at), reservations: {}, child_ids: [], days: {} });
  markLotCodeUsed(state, lot.lot_code);
  for (const { lot_id } of lot.parents ?? []) {
    const { child_ids } = mustGet(state, Lots, lot_id);
    amend(state, Lots, lot_id, { child_ids: [...child_ids, lot.id] });
  }
}

export function applyMovement(state: WritableState, movement: LotMovement, day: string, at: string): void {
  const lot = mustGet(state, Lots, movement.lot_id);
  state.set(Lots, lot.id, {
    ...lot,
    qty_on_hand: movement.qty_after,
    value: movement.value_after,
    days: { ...lot.days, [day]: plus(lot.days[day] ?? '0', movement.qty_change) },
    updated_at: at,
  });
}

export function applyReservation(state: WritableState, reservation: Reservation, at: string): void {
  const { lot_id, sale_id, qty, reserved_qty } = reservation;
  const { [sale_id]: _before, ...others } = mustGet(state, Lots, lot_id).reservations;
  const reservations = isZero(qty) ? others : { ...others, [sale_id]: qty };
  amend(state, Lots, lot_id, { reserved_qty, reservations, updated_at: at });
}

export function applyLotChange(state: WritableState, { id, ...fields }: LotChange, at: string): void {
  amend(state, Lots, id, { ...fields, updated_at: at });
}

/** Keeps what a later reversal or count has to know of a recorded movement. */
function rememberMovement(state: WritableState, movement: LotMovement, revision: number): void {
  const { id, lot_id, movement_type, reversal_of } = movement;
  if (reversal_of) {
    state.set(Reversed, reversal_of, true);
    amend(state, Lots, lot_id, { reversed_in: revision });
  } else if (movement_type === 'TRANSFER_OUT') {
    const { warehouse_id, warehouse_location_id } = mustGet(state, Lots, lot_id);
    state.set(PlacesLeft, id, { warehouse_id, warehouse_location_id });
  }
}

/** Announces the lots that a posting names and does not itself create. */
function preloadLots(state: State, { new_lots, movements, reservations, changes }: Posting): void {
  const ids = new Set([
    ...new_lots.flatMap(({ parents = [] }) => parents.map(({ lot_id }) => lot_id)),
    ...movements.map(({ lot_id }) => lot_id),
    ...reservations.map(({ lot_id }) => lot_id),
    ...changes.map(({ id }) => id),
  ]);
  for (const { id } of new_lots) ids.delete(id);
  state.preload(Lots, ids);
}

export function applyPosting(state: WritableState, posting: Posting, event: Recorded): void {
  const { date, new_lots, reservations, changes } = posting;
  const { recorded_at, revision } = event;
  const movements = movementsOf(posting);
  const movedIds = new Set(movements.map(({ lot_id }) => lot_id));
  preloadLots(state, posting);
  for (const lot of new_lots) applyNewLot(state, lot, recorded_at);
  const wereEmpty = new Set([...movedIds].filter((id) => isZero(mustGet(state, Lots, id).qty_on_hand)));
  for (const movement of movements) {
    applyMovement(state, movement, date, recorded_at);
    rememberMovement(state, movement, revision);
  }
  for (const reservation of reservations) applyReservation(state, reservation, recorded_at);
  for (const change of changes) applyLotChange(state, change, recorded_at);
  updateOpenLots(state, movedIds, wereEmpty);
}
