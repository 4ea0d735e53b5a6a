import Type, { type Static } from 'typebox';
import { Choice, Day, Id, Omissible, Shape } from '../values/fields.ts';
import { Cost, type Lot, LotDetails, LotIdentity, Quantity, QuantityChange, QuantityOrZero } from './lot.ts';

export const MovementType = Choice([
  'RECEIPT',
  'OPENING',
  'SALE',
  'SALES_RETURN',
  'PURCHASE_RETURN',
  'ADJUSTMENT',
  'SHRINKAGE',
  'REVALUATION',
  'SORT_OUT',
  'SORT_IN',
  'TRANSFER_OUT',
  'TRANSFER_IN',
  'REGRADE_OUT',
  'REGRADE_IN',
  'MERGE_OUT',
  'MERGE_IN',
]);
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
  ...Type.Partial(LotDetails).properties,
});
export type LotChange = Static<typeof LotChange>;

const Reservation = Shape({
  lot_id: Id,
  sale_id: Id,
  qty: Type.String({ ...QuantityOrZero, description: 'What this sale now reserves of the lot.' }),
  reserved_qty: Type.String({ ...QuantityOrZero, description: 'What all sales now reserve of it.' }),
});
export type Reservation = Static<typeof Reservation>;

/** All that one event does to lots, as outcomes. */
export const Posting = Shape({
  date: Day,
  document_date: Type.Optional(
    Type.String({
      ...Day,
      description: 'The date that the command gave, if a later cause put `date` after it.',
    }),
  ),
  new_lots: Type.Array(NewLot),
  movements: Type.Array(LotMovement),
  reservations: Type.Array(Reservation),
  changes: Type.Array(LotChange),
});
export type Posting = Static<typeof Posting>;

/**
 * A change to the posting changes every event that has one. Each step here gives them all a new version,
 * and converts the posting of the version before. An event with `upgrades` of its own lists every step itself.
 */
export const postingUpgrades: ((posting: unknown) => unknown)[] = [
  // Version 2 adds `document_date`, and a lot's details in `changes`. Both are optional.
  (posting) => posting,
];

export const PostingDate = Type.String({
  ...Day,
  description:
    'The day on which the lots moved: the date given or, if that is before its cause, the day of the cause.',
});

/** The answer of a command that moves lots. */
export type Posted<Answer> = Answer & { posting_date: string };

/** A new lot as it is before its opening movement. */
export function emptyLot(newLot: NewLot, at: string): Lot {
  const { movement_type: _type, qty: _qty, parents: _parents, ...lot } = newLot;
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

export function openingOf({ id, movement_type, warehouse_id, qty, value }: NewLot): LotMovement {
  return {
    id,
    lot_id: id,
    movement_type,
    warehouse_id,
    qty_change: qty,
    value_change: value,
    qty_after: qty,
    value_after: value,
  };
}

/** Every movement of a posting: those of older lots, then each new lot's opening, then the rest. */
export function movementsOf({ new_lots, movements }: Posting): LotMovement[] {
  const newIds = new Set(new_lots.map(({ id }) => id));
  return [
    ...movements.filter(({ lot_id }) => !newIds.has(lot_id)),
    ...new_lots.map(openingOf),
    ...movements.filter(({ lot_id }) => newIds.has(lot_id)),
  ];
}
