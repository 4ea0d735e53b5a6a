import type { Tables } from '@gudang/database/tables';
import { LotMovement, MovementType } from '@gudang/domain/lots/posting';
import { LotView } from '@gudang/domain/lots/view';
import { Day, Id, Instant, Nullable, Omissible, Shape } from '@gudang/domain/values/fields';
import { type SelectQueryBuilder, sql } from 'kysely';
import Type, { type Static } from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { dayRange, equals } from '../queries/filters.ts';
import { defineList, type Page } from '../queries/list.ts';
import { lotRow, showLots } from './queries.ts';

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
type Movement = Static<typeof LotMovementResource>;

export const ReversedMovement = Shape({
  ...LotMovementResource.properties,
  reversal: Type.Array(LotMovementResource, { description: 'The movements that undid it and its entry.' }),
  lots: Type.Array(LotView),
});

const RECORDED_ORDER = ['revision', 'line'];

export const lotMovementList = defineList({
  filters: {
    movement_type: equals('movement_type', MovementType),
    type: equals('movement_type', MovementType),
    reference_id: equals('reference_id', Id),
    ...dayRange('transaction_date'),
  },
  search: ['reference_number', 'notes'],
  sorts: { created_at: RECORDED_ORDER, transaction_date: 'transaction_date', qty_change: 'qty_change' },
  default_sort: '-created_at',
  tiebreak: RECORDED_ORDER,
});

const REVERSED_BY = sql<string | null>`(
  SELECT id
  FROM lot_movements AS later
  WHERE reversal_of = lot_movements.id
)`;

function movements(
  context: QueryContext,
): SelectQueryBuilder<Tables, 'lot_movements', Movement & { revision: number }> {
  return context.db.selectFrom('lot_movements').selectAll().select(REVERSED_BY.as('reversed_by'));
}

export async function listLotMovements(
  context: QueryContext,
  lotId: string,
  query: object,
): Promise<Page<Movement>> {
  await lotRow(context, lotId);
  return lotMovementList.page(context, query, movements(context).where('lot_id', '=', lotId));
}

/** A movement that the tenant has just reversed, with all that the reversal touched. */
export async function reversedMovement(
  context: QueryContext,
  id: string,
): Promise<Static<typeof ReversedMovement>> {
  const opposite = await movements(context).where('reversal_of', '=', id).executeTakeFirstOrThrow();
  const [movement, reversal] = await Promise.all([
    movements(context).where('id', '=', id).executeTakeFirstOrThrow(),
    movements(context)
      .where('reference_id', '=', opposite.reference_id)
      .where('revision', '=', opposite.revision)
      .orderBy('line')
      .execute(),
  ]);
  const lotIds = [...new Set(reversal.map(({ lot_id }) => lot_id))];
  const lots = await context.db
    .selectFrom('lots')
    .selectAll()
    .where('id', 'in', lotIds)
    .orderBy('id')
    .execute();
  return { ...movement, reversal, lots: await showLots(context, lots) };
}
