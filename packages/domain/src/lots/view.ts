import Type, { type Static } from 'typebox';
import { mustGet, type State } from '../kernel/state.ts';
import { ItemGrades, ItemTypes, Locations, Suppliers, Units, Warehouses } from '../master-data/kinds.ts';
import type { MasterKind } from '../master-data/master-data.ts';
import { todayOf } from '../settings/settings.ts';
import { Id, Nullable, Shape } from '../values/fields.ts';
import {
  availableOf,
  Cost,
  isExpired,
  type Lot,
  LotIdentity,
  LotStatus,
  Lots,
  QuantityOrZero,
  statusOf,
} from './lot.ts';

const Name = Nullable(Type.String());

export const LotView = Shape({
  ...LotIdentity.properties,
  qr_code_value: Type.String(),
  status: LotStatus,
  is_expired: Type.Boolean(),
  qty_on_hand: QuantityOrZero,
  reserved_qty: QuantityOrZero,
  available_qty: QuantityOrZero,
  sellable_qty: Type.String({
    ...QuantityOrZero,
    description: '`available_qty`, or 0 if it is held or expired.',
  }),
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

/** A lot from before a field existed lacks it. Its row has null there, and so does its view. */
function identityOf(lot: Lot): LotIdentity {
  const fields = Object.keys(LotIdentity.properties) as (keyof LotIdentity)[];
  return Object.fromEntries(fields.map((field) => [field, lot[field] ?? null])) as LotIdentity;
}

/** Lots as the API shows them, with the names of what they refer to. */
export function lotViews(state: State, lots: readonly Lot[], now: string): LotView[] {
  const named = [
    [ItemTypes, 'item_type_id'],
    [ItemGrades, 'item_grade_id'],
    [Warehouses, 'warehouse_id'],
    [Locations, 'warehouse_location_id'],
    [Suppliers, 'supplier_id'],
  ] as const;
  for (const [kind, field] of named) {
    const ids = new Set(lots.flatMap((lot) => lot[field] ?? []));
    state.preload(kind.records, ids);
  }
  const nameOf = (kind: MasterKind, id: string | null): string | null =>
    (id && state.get(kind.records, id)?.name) ?? null;
  const today = todayOf(state, now);
  return lots.map((lot) => {
    const unit_id = state.get(ItemTypes.records, lot.item_type_id)?.unit_id as string;
    const is_expired = isExpired(lot, today);
    const available_qty = availableOf(lot);
    return {
      ...identityOf(lot),
      qty_on_hand: lot.qty_on_hand,
      reserved_qty: lot.reserved_qty,
      value: lot.value,
      created_at: lot.created_at,
      updated_at: lot.updated_at,
      qr_code_value: lot.lot_code,
      status: statusOf(lot),
      is_expired,
      available_qty,
      sellable_qty: lot.is_held || is_expired ? '0' : available_qty,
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

export function lotViewsById(state: State, ids: string[], now: string): LotView[] {
  state.preload(Lots, ids);
  const lots = ids.map((id) => mustGet(state, Lots, id));
  return lotViews(state, lots, now);
}
