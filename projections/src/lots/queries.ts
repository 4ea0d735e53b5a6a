import { type Lot, LotStatus } from '@gudang/domain/lots/lot';
import { type LotView, lotViews } from '@gudang/domain/lots/view';
import { ChosenSettings } from '@gudang/domain/settings/settings';
import { dayAround, dayOf } from '@gudang/domain/values/calendar';
import { Day, Id, Text } from '@gudang/domain/values/fields';
import { type RawBuilder, sql } from 'kysely';
import Type from 'typebox';
import { masterDataAsState } from '../master-data/as-state.ts';
import type { QueryContext } from '../queries/context.ts';
import { dayRange, equals, equalsInAnyCase, filter } from '../queries/filters.ts';
import { folded } from '../queries/folding.ts';
import { defineList, type Page } from '../queries/list.ts';
import { findRecord } from '../queries/lookups.ts';
import { settingsAt } from '../settings/queries.ts';
import { LOT_STATUS } from './figures.ts';

const RECORDED_ORDER = ['revision', 'line'];

/** The name of the master record that a lot's column refers to. */
function masterName(column: string): string {
  return `(SELECT name FROM master_data WHERE id = lots.${column})`;
}

export function hasLotCode(code: string): RawBuilder<boolean> {
  return sql`lower(lot_code COLLATE "C") = ${code.toLowerCase()}`;
}

/** Whether a lot has expired changes only at midnight. */
function timeForExpiry(context: QueryContext, timezone: string): string {
  return context.now((now) => dayAround(now, timezone));
}

export const lotList = defineList({
  filters: {
    supplier_id: equals('supplier_id', Id),
    item_type_id: equals('item_type_id', Id),
    item_grade_id: equals('item_grade_id', Id),
    warehouse_id: equals('warehouse_id', Id),
    warehouse_location_id: equals('warehouse_location_id', Id),
    status: equals(LOT_STATUS, LotStatus),
    lot_code: filter(Text(1, 255), hasLotCode),
    supplier_lot_no: equalsInAnyCase('supplier_lot_no'),
    expires_by: filter(Day, (day) => sql`expiry_date <= ${day}`),
    is_expired: filter(Type.Boolean(), async (isExpired, context) => {
      const { timezone } = await settingsAt(context);
      const today = dayOf(timeForExpiry(context, timezone), timezone);
      return sql`coalesce(expiry_date < ${today}, false) = ${isExpired}`;
    }),
    ...dayRange('received_date'),
  },
  search: [
    'lot_code',
    'supplier_lot_no',
    masterName('supplier_id'),
    masterName('item_type_id'),
    masterName('item_grade_id'),
  ],
  sorts: {
    lot_code: folded('lot_code'),
    received_date: 'received_date',
    expiry_date: 'expiry_date',
    qty_on_hand: 'qty_on_hand',
    reserved_qty: 'reserved_qty',
    updated_at: 'updated_at',
    available_qty: '(qty_on_hand - reserved_qty)',
    status: LOT_STATUS,
    created_at: RECORDED_ORDER,
  },
  default_sort: '-created_at',
  tiebreak: RECORDED_ORDER,
});

/** Adds what the rows do not hold, such as the present names of their master data. */
export async function showLots(context: QueryContext, lots: readonly Lot[]): Promise<LotView[]> {
  if (lots.length === 0) return [];
  const ids = lots.flatMap((lot) => [
    lot.item_type_id,
    lot.item_grade_id,
    lot.warehouse_id,
    lot.warehouse_location_id,
    lot.supplier_id,
  ]);
  const state = await masterDataAsState(context, ids);
  const settings = await settingsAt(context);
  state.set(ChosenSettings, '', settings);
  return lotViews(state, lots, timeForExpiry(context, settings.timezone));
}

export async function showLot(context: QueryContext, lot: Lot): Promise<LotView> {
  const [view] = await showLots(context, [lot]);
  return view as LotView;
}

export async function listLots(context: QueryContext, query: object): Promise<Page<LotView>> {
  const rows = context.db.selectFrom('lots').selectAll().where('tenant_id', '=', context.tenant_id);
  const { data, pagination } = await lotList.page(context, query, rows);
  return { data: await showLots(context, data), pagination };
}

/** Refuses an id that the tenant does not have. */
export function lotRow(context: QueryContext, id: string): Promise<Lot> {
  return findRecord(context, 'lots', 'lot', id);
}

export async function getLot(context: QueryContext, id: string): Promise<LotView> {
  return showLot(context, await lotRow(context, id));
}
