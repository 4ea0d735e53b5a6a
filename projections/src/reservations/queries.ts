import type { Db } from '@gudang/database/connect';
import type { Tables } from '@gudang/database/tables';
import { hasEnded, shortAmong } from '@gudang/domain/reservations/holds';
import {
  type Reservation,
  ReservationStatus,
  type ReservationView,
  viewOf,
} from '@gudang/domain/reservations/reservation';
import { Id, Text } from '@gudang/domain/values/fields';
import { type RawBuilder, sql } from 'kysely';
import type { QueryContext } from '../queries/context.ts';
import { equals, filter, instantRange } from '../queries/filters.ts';
import { folded } from '../queries/folding.ts';
import { defineList, type Page } from '../queries/list.ts';
import { findRecord } from '../queries/lookups.ts';
import { stockOnShelf } from '../stock/shelf-figures.ts';

/** SQL for a row of `reservations`. */
function reservationStatusAt(now: string): RawBuilder<string> {
  return sql`CASE WHEN status = 'ACTIVE' AND ends_at <= ${now} THEN 'EXPIRED' ELSE status END`;
}

function hasLineWith(field: string): (value: string) => RawBuilder<boolean> {
  return (value) => sql`lines @> ${JSON.stringify([{ [field]: value }])}::jsonb`;
}

export const reservationList = defineList({
  filters: {
    status: filter(
      ReservationStatus,
      (status, context) => sql`${reservationStatusAt(context.now())} = ${status}`,
    ),
    reference: equals('reference', Text(1, 100)),
    product_id: filter(Id, hasLineWith('product_id')),
    warehouse_id: filter(Id, hasLineWith('warehouse_id')),
    sales_id: equals('sales_id', Id),
    created_by: equals('created_by', Id),
    ...instantRange('created_at'),
  },
  search: ['reference'],
  sorts: {
    created_at: 'revision',
    updated_at: 'updated_at',
    expires_at: 'ends_at',
    reference: folded('reference'),
  },
  default_sort: '-created_at',
  tiebreak: ['revision'],
});

/** The ids of the lines that cannot be met, among all that hold these products. */
async function shortLineIds(db: Db, productIds: string[], now: string): Promise<Set<string>> {
  if (productIds.length === 0) return new Set();
  const isActive = sql`(ends_at IS NULL OR ends_at > ${now})`;
  const { rows } = await sql<{ stock: number; holds: Tables['stock_holds'][] }>`
    SELECT stock, (
      SELECT json_agg(hold)
      FROM stock_holds AS hold
      WHERE hold.product_id = shelf.product_id
        AND hold.warehouse_id IS NOT DISTINCT FROM shelf.warehouse_id
        AND ${isActive}
    ) AS holds
    FROM (
      SELECT product_id, warehouse_id, sum(quantity) AS reserved
      FROM stock_holds
      WHERE product_id = ANY (${productIds}) AND ${isActive}
      GROUP BY product_id, warehouse_id
    ) AS shelf,
    LATERAL (SELECT ${sql.raw(stockOnShelf('shelf.product_id', 'shelf.warehouse_id'))} AS stock) AS present
    WHERE reserved > stock`.execute(db);
  return new Set(rows.flatMap(({ holds, stock }) => shortAmong(holds, stock)));
}

/** An active reservation of a sale shows what it still holds, since part of it may have been picked or freed. */
async function withLinesLeft(db: Db, reservations: Reservation[]): Promise<Reservation[]> {
  const isPartial = ({ status, sales_id }: Reservation): boolean => status === 'ACTIVE' && Boolean(sales_id);
  const lineIds = reservations.filter(isPartial).flatMap(({ lines }) => lines.map(({ id }) => id));
  if (lineIds.length === 0) return reservations;
  const { rows } = await sql<
    Tables['stock_holds']
  >`SELECT id, quantity FROM stock_holds WHERE id = ANY (${lineIds})`.execute(db);
  const leftById = new Map(rows.map(({ id, quantity }) => [id, quantity]));
  return reservations.map((one) => {
    if (!isPartial(one)) return one;
    const lines = one.lines.map((line) => ({ ...line, quantity: leftById.get(line.id) ?? 0 }));
    return { ...one, lines: lines.filter(({ quantity }) => quantity > 0) };
  });
}

async function showReservations(
  context: QueryContext,
  reservations: Reservation[],
): Promise<ReservationView[]> {
  const open = reservations.filter(({ status }) => status === 'ACTIVE');
  // One that has ended is the same at any time, so its answer can be kept.
  if (open.length === 0) return reservations.map((one) => viewOf(one, one.status, new Set()));
  const now = context.now();
  const productIds = new Set(open.flatMap(({ lines }) => lines.map(({ product_id }) => product_id)));
  const short = await shortLineIds(context.db, [...productIds], now);
  return (await withLinesLeft(context.db, reservations)).map((one) =>
    viewOf(one, one.status === 'ACTIVE' && hasEnded(one, now) ? 'EXPIRED' : one.status, short),
  );
}

export async function listReservations(context: QueryContext, query: object): Promise<Page<ReservationView>> {
  const rows = context.db.selectFrom('reservations').selectAll().where('tenant_id', '=', context.tenant_id);
  const { data, pagination } = await reservationList.page(context, query, rows);
  return { data: await showReservations(context, data), pagination };
}

export async function getReservation(context: QueryContext, id: string): Promise<ReservationView> {
  const [view] = await showReservations(context, [
    await findRecord(context, 'reservations', 'reservation', id),
  ]);
  return view as ReservationView;
}
