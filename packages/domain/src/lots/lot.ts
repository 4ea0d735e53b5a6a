import Type, { type Static } from 'typebox';
import type { Countable } from '../counts/counted.ts';
import { invalid } from '../kernel/refusal.ts';
import type { Authorship } from '../kernel/stamps.ts';
import { defineEntity, type State } from '../kernel/state.ts';
import {
  AdjustmentReasons,
  ItemGrades,
  ItemTypes,
  Locations,
  Suppliers,
  Units,
  Warehouses,
} from '../master-data/kinds.ts';
import { type MasterKind, usable } from '../master-data/master-data.ts';
import { todayOf } from '../settings/settings.ts';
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

/** What a lot is, as against how much of it there is. Only its place can change. */
export const LotIdentity = Shape({
  id: Id,
  lot_code: Type.String(),
  item_type_id: Id,
  item_grade_id: Nullable(Id),
  warehouse_id: Id,
  warehouse_location_id: Nullable(Id),
  supplier_id: Nullable(Id),
  supplier_lot_no: Nullable(SupplierLotNo),
  expiry_date: Nullable(Day),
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

export interface TrackedLot extends Lot, Countable {
  /** The open reservations, by sale id. */
  reservations: Record<string, string>;
  child_ids: string[];
  /** The net change in quantity on each day. */
  days: Record<string, string>;
}

export const Lots = defineEntity<TrackedLot>('lot');

export type OpenLot = Pick<Lot, 'id' | 'received_date' | 'expiry_date'>;

/** The lots that are not closed, oldest first, by `goodsKey`. Allocation never looks at a closed one. */
export const OpenLots = defineEntity<OpenLot[]>('open_lots');

/** The last serial number of each lot code prefix. */
export const LotSerials = defineEntity<number>('lot_serial');

export interface Goods {
  item_type_id: string;
  item_grade_id: string | null;
}

export function goodsKey({ item_type_id, item_grade_id }: Goods): string {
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
export function isExpired({ expiry_date }: Pick<Lot, 'expiry_date'>, today: string): boolean {
  return expiry_date !== null && expiry_date < today;
}

/** Checks the goods that a line names, and gives them with their unit. */
export function usableGoods(
  state: State,
  {
    item_type_id,
    item_grade_id = null,
    unit_id,
  }: { item_type_id: string; item_grade_id?: string | null; unit_id?: string },
): Goods & { unit_id: string } {
  const type = usable(state, ItemTypes, item_type_id);
  if (item_grade_id) usable(state, ItemGrades, item_grade_id);
  if (unit_id && unit_id !== type.unit_id) {
    usable(state, Units, unit_id);
    throw invalid({ unit_id: [`must be the unit of ${type.name}`] });
  }
  return { item_type_id, item_grade_id, unit_id: type.unit_id as string };
}

export function refuseBadPlace(
  state: State,
  warehouseId: string,
  locationId: string | null,
  field: string,
): void {
  const warehouse = usable(state, Warehouses, warehouseId);
  if (locationId && usable(state, Locations, locationId).warehouse_id !== warehouseId) {
    throw invalid({ [field]: [`must be a location in ${warehouse.name}`] });
  }
}

export function usableReason(state: State, id: string | null = null): string | null {
  return id && usable(state, AdjustmentReasons, id).id;
}

const Name = Nullable(Type.String());

export const LotView = Shape({
  ...LotIdentity.properties,
  qr_code_value: Type.String(),
  status: LotStatus,
  is_expired: Type.Boolean(),
  qty_on_hand: QuantityOrZero,
  reserved_qty: QuantityOrZero,
  available_qty: QuantityOrZero,
  value: Cost,
  unit_id: Id,
  unit: Name,
  item_type: Name,
  grade: Name,
  warehouse: Name,
  location: Name,
  supplier: Name,
  created_at: Type.String({ format: 'date-time' }),
  updated_at: Type.String({ format: 'date-time' }),
});
export type LotView = Static<typeof LotView>;

/** Lots as the API shows them, with the names of what they refer to. */
export function lotViews(state: State, lots: readonly Lot[], now: string): LotView[] {
  const named = [
    [ItemTypes, 'item_type_id'],
    [ItemGrades, 'item_grade_id'],
    [Warehouses, 'warehouse_id'],
    [Locations, 'warehouse_location_id'],
    [Suppliers, 'supplier_id'],
  ] as const;
  for (const [kind, field] of named)
    state.preload(kind.records, new Set(lots.flatMap((lot) => lot[field] ?? [])));
  const nameOf = (kind: MasterKind, id: string | null): string | null =>
    (id && state.get(kind.records, id)?.name) ?? null;
  const today = todayOf(state, now);
  return lots.map((tracked) => {
    const { reservations: _, child_ids: _children, days: _days, ...lot } = tracked as TrackedLot;
    const unit_id = state.get(ItemTypes.records, lot.item_type_id)?.unit_id as string;
    return {
      ...lot,
      qr_code_value: lot.lot_code,
      status: statusOf(lot),
      is_expired: isExpired(lot, today),
      available_qty: availableOf(lot),
      unit_id,
      unit: state.get(Units.records, unit_id)?.code ?? null,
      item_type: nameOf(ItemTypes, lot.item_type_id),
      grade: nameOf(ItemGrades, lot.item_grade_id),
      warehouse: nameOf(Warehouses, lot.warehouse_id),
      location: nameOf(Locations, lot.warehouse_location_id),
      supplier: nameOf(Suppliers, lot.supplier_id),
    };
  });
}
