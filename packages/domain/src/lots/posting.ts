import Type, { type Static } from 'typebox';
import { Reversed } from '../corrections/reversal.ts';
import type { Recorded } from '../kernel/event.ts';
import { amend, defineEntity, mustGet, type WritableState } from '../kernel/state.ts';
import { isZero, plus } from '../values/decimal.ts';
import { Choice, Day, foldCase, Id, Omissible, Shape } from '../values/fields.ts';
import {
  Cost,
  goodsKey,
  type Lot,
  LotIdentity,
  LotSerials,
  Lots,
  type OpenLot,
  OpenLots,
  Quantity,
  QuantityChange,
  QuantityOrZero,
} from './lot.ts';

export const MovementType = Choice([
  ...[
    'RECEIPT',
    'OPENING',
    'SALE',
    'SALES_RETURN',
    'PURCHASE_RETURN',
    'ADJUSTMENT',
    'SHRINKAGE',
    'REVALUATION',
  ],
  ...[
    'SORT_OUT',
    'SORT_IN',
    'TRANSFER_OUT',
    'TRANSFER_IN',
    'REGRADE_OUT',
    'REGRADE_IN',
    'MERGE_OUT',
    'MERGE_IN',
  ],
] as const);
export type MovementType = Static<typeof MovementType>;

export const LotMovement = Shape({
  id: Id,
  lot_id: Id,
  movement_type: MovementType,
  warehouse_id: Id,
  qty_change: QuantityChange,
  value_change: Cost,
  qty_after: QuantityOrZero,
  value_after: Cost,
  reversal_of: Omissible(Type.String({ ...Id, description: 'The movement that this one undoes.' })),
});
export type LotMovement = Static<typeof LotMovement>;

/** Its opening movement has the lot's own id, and is written here to keep a long receipt within one append. */
const NewLot = Shape({
  ...LotIdentity.properties,
  movement_type: MovementType,
  qty: Quantity,
  value: Cost,
  is_held: Type.Optional(Type.Literal(true)),
  parents: Type.Optional(Type.Array(Shape({ lot_id: Id, qty: Quantity, value: Cost }))),
});
export type NewLot = Static<typeof NewLot>;

const LotChange = Shape({
  id: Id,
  is_held: Type.Optional(Type.Boolean()),
  warehouse_id: Type.Optional(Id),
  warehouse_location_id: Type.Optional(LotIdentity.properties.warehouse_location_id),
});
export type LotChange = Static<typeof LotChange>;

const Reservation = Shape({
  lot_id: Id,
  sale_id: Id,
  qty: Type.String({ ...QuantityOrZero, description: 'What this sale now reserves of the lot.' }),
  reserved_qty: Type.String({ ...QuantityOrZero, description: 'What all sales now reserve of it.' }),
});

/** All that one event does to lots, as outcomes. */
export const Posting = Shape({
  date: Day,
  new_lots: Type.Array(NewLot),
  movements: Type.Array(LotMovement),
  reservations: Type.Array(Reservation),
  changes: Type.Array(LotChange),
});
export type Posting = Static<typeof Posting>;

export type Place = Pick<Lot, 'warehouse_id' | 'warehouse_location_id'>;

/** Where each transfer set out from, by the id of its outgoing movement. */
export const PlacesLeft = defineEntity<Place>('place_left');

export function emptyLot(
  { movement_type: _, qty: _qty, parents: _parents, ...lot }: NewLot,
  at: string,
): Lot {
  return {
    ...lot,
    qty_on_hand: '0',
    value: '0',
    reserved_qty: '0',
    is_held: lot.is_held ?? false,
    created_at: at,
    updated_at: at,
  };
}

/** Every movement of a posting: those of older lots, then each new lot's opening, then the rest. */
export function movementsOf({ new_lots, movements }: Posting): LotMovement[] {
  const isNew = new Set(new_lots.map(({ id }) => id));
  const openings = new_lots.map(({ id, movement_type, warehouse_id, qty, value }) => ({
    id,
    lot_id: id,
    movement_type,
    warehouse_id,
    qty_change: qty,
    value_change: value,
    qty_after: qty,
    value_after: value,
  }));
  return [
    ...movements.filter(({ lot_id }) => !isNew.has(lot_id)),
    ...openings,
    ...movements.filter(({ lot_id }) => isNew.has(lot_id)),
  ];
}

export function splitLotCode(code: string): { prefix: string; serial: number } {
  const dash = code.lastIndexOf('-');
  return { prefix: foldCase(code.slice(0, dash)), serial: Number(code.slice(dash + 1)) };
}

/** How many of these lots, which are in the order of their receipt, had come by the end of a day. */
function receivedBy(open: readonly OpenLot[], day: string): number {
  let [low, high] = [0, open.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((open[middle] as OpenLot).received_date <= day) low = middle + 1;
    else high = middle;
  }
  return low;
}

function listOpenLots(state: WritableState, ids: Set<string>, wereEmpty: Set<string>): void {
  const lots = [...ids]
    .map((id) => mustGet(state, Lots, id))
    .filter((lot) => wereEmpty.has(lot.id) || isZero(lot.qty_on_hand));
  const keys = new Set(lots.map(goodsKey));
  state.preload(OpenLots, keys);
  for (const key of keys) {
    const ofKey = lots.filter((lot) => goodsKey(lot) === key);
    const closed = new Set(ofKey.flatMap((lot) => (isZero(lot.qty_on_hand) ? lot.id : [])));
    const before = state.get(OpenLots, key) ?? [];
    const open = closed.size > 0 ? before.filter(({ id }) => !closed.has(id)) : [...before];
    for (const { id, received_date, expiry_date } of ofKey)
      if (!closed.has(id))
        open.splice(receivedBy(open, received_date), 0, { id, received_date, expiry_date });
    state.set(OpenLots, key, open);
  }
}

export function applyPosting(
  state: WritableState,
  posting: Posting,
  { recorded_at: updated_at, revision }: Recorded,
): void {
  const { date, new_lots, reservations, changes } = posting;
  for (const lot of new_lots) {
    state.set(Lots, lot.id, { ...emptyLot(lot, updated_at), reservations: {}, child_ids: [], days: {} });
    const { prefix, serial } = splitLotCode(lot.lot_code);
    state.set(LotSerials, prefix, serial);
  }
  const movements = movementsOf(posting);
  const moved = new Set(movements.map(({ lot_id }) => lot_id));
  state.preload(Lots, [
    ...moved,
    ...reservations.map(({ lot_id }) => lot_id),
    ...changes.map(({ id }) => id),
  ]);

  for (const { id, parents = [] } of new_lots) {
    for (const { lot_id } of parents)
      amend(state, Lots, lot_id, { child_ids: [...mustGet(state, Lots, lot_id).child_ids, id] });
  }
  const wereEmpty = new Set([...moved].filter((id) => isZero(mustGet(state, Lots, id).qty_on_hand)));
  for (const { id, lot_id, movement_type, qty_change, qty_after, value_after, reversal_of } of movements) {
    const { days, warehouse_id, warehouse_location_id } = mustGet(state, Lots, lot_id);
    if (reversal_of) state.set(Reversed, reversal_of, true);
    else if (movement_type === 'TRANSFER_OUT')
      state.set(PlacesLeft, id, { warehouse_id, warehouse_location_id });
    const net = plus(days[date] ?? '0', qty_change);
    amend(state, Lots, lot_id, {
      qty_on_hand: qty_after,
      value: value_after,
      days: { ...days, [date]: net },
      ...(reversal_of && { reversed_in: revision }),
      updated_at,
    });
  }
  for (const { lot_id, sale_id, qty, reserved_qty } of reservations) {
    const { [sale_id]: _, ...others } = mustGet(state, Lots, lot_id).reservations;
    amend(state, Lots, lot_id, {
      reserved_qty,
      reservations: isZero(qty) ? others : { ...others, [sale_id]: qty },
      updated_at,
    });
  }
  for (const { id, ...fields } of changes) amend(state, Lots, id, { ...fields, updated_at });
  listOpenLots(state, moved, wereEmpty);
}
