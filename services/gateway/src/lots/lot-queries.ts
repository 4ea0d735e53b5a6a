import { notFound } from '@gudang/domain/ledger/refusal';
import { type Lot, LotStatus, type LotView, lotViews } from '@gudang/domain/lots/lot';
import { LotMovement, MovementType } from '@gudang/domain/lots/posting';
import { Day, Id, Instant, Nullable, Shape, Text } from '@gudang/domain/values/fields';
import { journalOf } from '@gudang/journal/names';
import type { LotMovementRow } from '@gudang/projections/lots/projection';
import { type RawBuilder, sql } from 'kysely';
import Type from 'typebox';
import type { Call } from '../http/call.ts';
import { dayRange, defineList, equals, equalsInAnyCase, filter, type Page } from '../http/list.ts';

export const LOT_STATUS =
  "CASE WHEN qty_on_hand = 0 THEN 'CLOSED' WHEN is_held THEN 'HOLD' ELSE 'ACTIVE' END";

const ORDER = ['revision', 'line'];
const nameOf = (column: string): string => `(SELECT name FROM master_data WHERE id = lots.${column})`;

export function hasLotCode(code: string): RawBuilder<boolean> {
  return sql`lower(lot_code COLLATE "C") = ${code.toLowerCase()}`;
}

export const lotList = defineList({
  filters: {
    ...Object.fromEntries(
      ['supplier_id', 'item_type_id', 'item_grade_id', 'warehouse_id', 'warehouse_location_id'].map(
        (column) => [column, equals(column, Id)],
      ),
    ),
    status: equals(LOT_STATUS, LotStatus),
    lot_code: filter(Text(1, 255), hasLotCode),
    supplier_lot_no: equalsInAnyCase('supplier_lot_no'),
    expires_by: filter(Day, (day) => sql`expiry_date <= ${day}`),
    ...dayRange('received_date'),
  },
  search: ['lot_code', 'supplier_lot_no', ...['supplier_id', 'item_type_id', 'item_grade_id'].map(nameOf)],
  sorts: {
    ...Object.fromEntries(
      ['lot_code', 'received_date', 'expiry_date', 'qty_on_hand', 'reserved_qty', 'updated_at'].map((one) => [
        one,
        one,
      ]),
    ),
    available_qty: '(qty_on_hand - reserved_qty)',
    status: LOT_STATUS,
    created_at: ORDER,
  },
  default_sort: '-created_at',
  tiebreak: ORDER,
});

export function showLots(call: Call, lots: readonly Lot[]): Promise<LotView[]> {
  return call.readState(journalOf(call.tenant_id), (state) => lotViews(state, lots, call.services.now()));
}

export async function listLots(call: Call, query: object): Promise<Page<LotView>> {
  const { data, pagination } = await lotList.page(
    call,
    query,
    call.db.selectFrom('lots').selectAll().where('tenant_id', '=', call.tenant_id),
  );
  return { data: await showLots(call, data), pagination };
}

export function lotRow(call: Call, id: string): Promise<Lot> {
  return call.db
    .selectFrom('lots')
    .selectAll()
    .where((where) => where.and({ id, tenant_id: call.tenant_id }))
    .executeTakeFirstOrThrow(() => notFound('lot', id));
}

export const LotMovementResource = Shape({
  ...LotMovement.properties,
  transaction_date: Day,
  reference_type: Type.String({ description: 'The kind of document that caused it, or `lot`.' }),
  reference_id: Id,
  reference_number: Nullable(Type.String()),
  notes: Nullable(Type.String()),
  created_at: Instant,
  created_by: Nullable(Id),
});

export const movementList = defineList({
  filters: {
    movement_type: equals('movement_type', MovementType),
    type: equals('movement_type', MovementType),
    reference_id: equals('reference_id', Id),
    ...dayRange('transaction_date'),
  },
  search: ['reference_number', 'notes'],
  sorts: { created_at: ORDER, transaction_date: 'transaction_date', qty_change: 'qty_change' },
  default_sort: '-created_at',
  tiebreak: ORDER,
});

export async function listMovements(call: Call, id: string, query: object): Promise<Page<LotMovementRow>> {
  await lotRow(call, id);
  return movementList.page(
    call,
    query,
    call.db.selectFrom('lot_movements').selectAll().where('lot_id', '=', id),
  );
}
