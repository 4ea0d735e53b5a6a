import Type, { type Static } from 'typebox';
import type { Countable } from '../counts/counted.ts';
import { SortedLists } from '../kernel/sorted-list.ts';
import type { Authorship } from '../kernel/stamps.ts';
import { defineEntity } from '../kernel/state.ts';
import { isZero, minus } from '../values/decimal.ts';
import { Choice, Day, Decimal, Id, Nullable, Shape, Text } from '../values/fields.ts';

export const Quantity = Decimal({ places: 6, sign: 'positive' });
export const QuantityOrZero = Decimal({ places: 6, sign: 'not-negative' });
export const QuantityChange = Decimal({ places: 6, sign: 'any' });
export const Price = Decimal({ places: 6, sign: 'not-negative' }, { description: 'For one unit.' });
export const UnitCost = Decimal({ places: 6, sign: 'not-negative' }, { 'x-needs': 'costs:read' });
export const Cost = Decimal({ places: 2, sign: 'any' }, { 'x-needs': 'costs:read' });
export const SupplierLotNo = Text(0, 100);

export const LotStatus = Choice(['ACTIVE', 'HOLD', 'CLOSED']);

/** What is copied from a supplier's label, and so may be mistyped. */
export const LotDetails = Shape({ supplier_lot_no: Nullable(SupplierLotNo), expiry_date: Nullable(Day) });
export type LotDetails = Static<typeof LotDetails>;

/**
 * What a lot is, as against how much of it there is. Only its place and its details can change. A child
 * lot inherits every field that `inheritance.ts` does not name.
 */
export const LotIdentity = Shape({
  id: Id,
  lot_code: Type.String(),
  item_type_id: Id,
  item_grade_id: Nullable(Id),
  warehouse_id: Id,
  warehouse_location_id: Nullable(Id),
  supplier_id: Nullable(Id),
  ...LotDetails.properties,
  received_date: Type.String({
    ...Day,
    description: 'When its oldest part was first received. FIFO goes by this.',
  }),
  unit_cost: UnitCost,
});
export type LotIdentity = Static<typeof LotIdentity>;

export interface Lot extends LotIdentity, Pick<Authorship, 'created_at' | 'updated_at'> {
  qty_on_hand: string;
  value: string;
  reserved_qty: string;
  /** It outlasts closing, so that what a customer brings back from a recalled lot is held too. */
  is_held: boolean;
}

/** A lot with what only the rules need to know of it. */
export interface TrackedLot extends Lot, Countable {
  child_count: number;
  /** When it last came to have stock, as a text that sorts. Null while it is closed. */
  opened_in: string | null;
  /** The receipt that made it, unless it came from other lots. */
  receipt_id?: string;
  /** The revision and the posting date of the last cost correction that reached it. */
  recosted_in?: number;
  recosted_on?: string;
  /** The posting date of its opening movement. */
  first_day: string;
  /** The latest posting date on which it moved whole to another place. */
  transferred_on?: string;
  /** The net change in quantity on each posting date. */
  days: Record<string, string>;
  /** What to add to `days` to go by the documents' dates. Only an entry that was posted later than dated is here. */
  postponed?: Record<string, string>;
}

export const Lots = defineEntity<TrackedLot>('lot');

/** What is reserved of each lot, by sale id. */
export const Reservations = new SortedLists<string>('reservations');

/** The ids of a merged lot's parents, by its id. */
export const MergedFrom = defineEntity<string[]>('merged_from');

export type Place = Pick<Lot, 'warehouse_id' | 'warehouse_location_id'>;

export interface Goods {
  item_type_id: string;
  item_grade_id: string | null;
}

export function goodsKey({ item_type_id, item_grade_id }: Record<keyof Goods, string | null>): string {
  return `${item_type_id}:${item_grade_id}`;
}

export function availableOf(lot: Lot): string {
  return minus(lot.qty_on_hand, lot.reserved_qty);
}

export function statusOf(lot: Lot): Static<typeof LotStatus> {
  if (isZero(lot.qty_on_hand)) return 'CLOSED';
  return lot.is_held ? 'HOLD' : 'ACTIVE';
}

/** A lot is good through the whole of its expiry date. */
export function isExpired({ expiry_date }: Pick<Lot, 'expiry_date'>, day: string): boolean {
  return expiry_date !== null && expiry_date < day;
}

/** How much of a lot a request moves. */
export const PartOfLot = Type.Optional(
  Type.String({ ...Quantity, description: 'The default is the whole lot.' }),
);
