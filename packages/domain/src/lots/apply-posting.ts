// What each part of a posting does to the lots. A `Book` applies the parts to its private copy as a
// command decides them, and the fold applies them to the state once they are recorded.

import { Reversed } from '../corrections/reversal.ts';
import { recordOutlets } from '../costing/outlets.ts';
import type { Recorded } from '../kernel/event.ts';
import { amend, defineEntity, mustGet, type State, type WritableState } from '../kernel/state.ts';
import { isZero, negated, plus } from '../values/decimal.ts';
import { addChild } from './children.ts';
import { Lots, MergedFrom, type Place, Reservations, type TrackedLot } from './lot.ts';
import { markLotCodeUsed } from './lot-code.ts';
import { markUnitsUsed, recountPlaces } from './master-data-use.ts';
import { redatedIn, updateOpenLots } from './open-lots.ts';
import {
  emptyLot,
  type LotChange,
  type LotMovement,
  movementsOf,
  type NewLot,
  type Posting,
  type Reservation,
} from './posting.ts';

/** Where each transfer set out from, by the id of its outgoing movement. */
export const PlacesLeft = defineEntity<Place>('place_left');

function withChangeOn(
  day: string,
  change: string,
  days: Record<string, string> = {},
): Record<string, string> {
  return { ...days, [day]: plus(days[day] ?? '0', change) };
}

/** The lot is empty until its opening movement is applied. */
export function applyNewLot(state: WritableState, lot: NewLot, first_day: string, at: string): void {
  state.set(Lots, lot.id, { ...emptyLot(lot, at), child_count: 0, opened_in: null, first_day, days: {} });
  markLotCodeUsed(state, lot.lot_code);
  const parentIds = lot.parents?.map(({ lot_id }) => lot_id) ?? [];
  if (parentIds.length > 1) state.set(MergedFrom, lot.id, parentIds);
  for (const parentId of parentIds) addChild(state, parentId, lot.id);
}

export function applyMovement(state: WritableState, movement: LotMovement, day: string, at: string): void {
  const lot = mustGet(state, Lots, movement.lot_id);
  state.set(Lots, lot.id, {
    ...lot,
    qty_on_hand: movement.qty_after,
    value: movement.value_after,
    days: withChangeOn(day, movement.qty_change, lot.days),
    updated_at: at,
  });
}

export function applyReservation(state: WritableState, reservation: Reservation, at: string): void {
  const { lot_id, sale_id, qty, reserved_qty } = reservation;
  Reservations.set(state, lot_id, sale_id, isZero(qty) ? undefined : qty);
  amend(state, Lots, lot_id, { reserved_qty, updated_at: at });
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

/** Keeps what the dates of later entries and counts depend on. */
function rememberDates(state: WritableState, posting: Posting, movements: LotMovement[]): void {
  const { date, document_date, changes } = posting;
  for (const { id, warehouse_id } of changes) {
    // In events of version 1, a transfer may be dated before an earlier one.
    const isLatest = date > (mustGet(state, Lots, id).transferred_on ?? '');
    if (warehouse_id && isLatest) amend(state, Lots, id, { transferred_on: date });
  }
  if (!document_date) return;
  for (const { lot_id, qty_change } of movements) {
    const asDated = withChangeOn(document_date, qty_change, mustGet(state, Lots, lot_id).postponed);
    amend(state, Lots, lot_id, { postponed: withChangeOn(date, negated(qty_change), asDated) });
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
  Reservations.preload(
    state,
    reservations.map(({ lot_id, sale_id }) => [lot_id, sale_id]),
  );
}

export function applyPosting(state: WritableState, posting: Posting, event: Recorded): void {
  const { date, new_lots, reservations, changes } = posting;
  const { recorded_at, revision } = event;
  const movements = movementsOf(posting);
  const touchedIds = new Set([...movements.map(({ lot_id }) => lot_id), ...redatedIn(changes)]);
  const touchedLots = (): TrackedLot[] => [...touchedIds].map((id) => mustGet(state, Lots, id));
  preloadLots(state, posting);
  for (const lot of new_lots) applyNewLot(state, lot, date, recorded_at);
  markUnitsUsed(state, new_lots);
  const before = touchedLots();
  for (const movement of movements) {
    applyMovement(state, movement, date, recorded_at);
    rememberMovement(state, movement, revision);
  }
  for (const reservation of reservations) applyReservation(state, reservation, recorded_at);
  for (const change of changes) applyLotChange(state, change, recorded_at);
  rememberDates(state, posting, movements);
  recordOutlets(state, posting);
  updateOpenLots(state, before, revision);
  recountPlaces(state, before, touchedLots());
}
