import type { Tables } from '@gudang/database/tables';
import { notFound } from '@gudang/domain/kernel/refusal';
import { type Lot, LotStatus } from '@gudang/domain/lots/lot';
import { LotMovement, MovementType } from '@gudang/domain/lots/posting';
import { LotView, lotViews } from '@gudang/domain/lots/view';
import { Day, Id, Instant, Nullable, Omissible, Shape, Text } from '@gudang/domain/values/fields';
import { journalOf } from '@gudang/journal/names';
import { LOT_STATUS } from '@gudang/projections/lots/figures';
import { dayRange, equals, equalsInAnyCase, filter } from '@gudang/projections/queries/filters';
import { defineList, type Page } from '@gudang/projections/queries/list';
import { type RawBuilder, type SelectQueryBuilder, sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { Call } from '../http/call.ts';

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
  reversal_of: Omissible(Id),
  reversed_by: Nullable(Id),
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

type Movement = Static<typeof LotMovementResource>;

function movements(call: Call): SelectQueryBuilder<Tables, 'lot_movements', Movement & { revision: number }> {
  const reversal = sql<
    string | null
  >`(SELECT id FROM lot_movements AS later WHERE reversal_of = lot_movements.id)`;
  return call.db.selectFrom('lot_movements').selectAll().select(reversal.as('reversed_by'));
}

export async function listMovements(call: Call, id: string, query: object): Promise<Page<Movement>> {
  await lotRow(call, id);
  return movementList.page(call, query, movements(call).where('lot_id', '=', id));
}

export const ReversedMovement = Shape({
  ...LotMovementResource.properties,
  reversal: Type.Array(LotMovementResource, { description: 'The movements that undid it and its entry.' }),
  lots: Type.Array(LotView),
});

export async function reversedMovement(call: Call, id: string): Promise<Static<typeof ReversedMovement>> {
  const opposite = await movements(call).where('reversal_of', '=', id).executeTakeFirstOrThrow();
  const [movement, reversal] = await Promise.all([
    movements(call).where('id', '=', id).executeTakeFirstOrThrow(),
    movements(call)
      .where((where) => where.and({ reference_id: opposite.reference_id, revision: opposite.revision }))
      .orderBy('line')
      .execute(),
  ]);
  const ids = [...new Set(reversal.map(({ lot_id }) => lot_id))];
  const lots = await call.db.selectFrom('lots').selectAll().where('id', 'in', ids).orderBy('id').execute();
  return { ...movement, reversal, lots: await showLots(call, lots) };
}
