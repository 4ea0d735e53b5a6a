// From subjects to their rows of availability, in two statements however many there are.
import type { Db } from '@gudang/database/connect';
import { CompiledQuery, type SelectQueryBuilder, sql } from 'kysely';
import { SUBJECTS } from './figures.ts';
import type { Availability, Figures } from './schemas.ts';
import { added, addUnassignedStock, finished, type Shelf, shelvesOf, type Time } from './shelves.ts';

export interface Subject extends Pick<Availability, 'code' | 'is_archived'> {
  id: string;
  tenant_id: string;
  /** Null for an item type and grade. */
  current_stock: number | null;
  /** Null for a product. */
  goods: Pick<Availability, 'item_type_id' | 'item_grade_id' | 'grade_code'> | null;
}

const GOODS = sql`CASE WHEN kind = 'item_type' THEN
  json_build_object('item_type_id', item_type_id, 'item_grade_id', item_grade_id, 'grade_code', grade_code)
END`;

/** In the order of the ids. */
const REVISIONS = `
  SELECT to_json(ARRAY(
    SELECT greatest(
      (SELECT revision FROM product_changes WHERE id = wanted.id),
      (SELECT max(revision) FROM stock_movements WHERE product_id = wanted.id),
      (SELECT revision FROM known_goods WHERE id = wanted.id),
      0
    )
    FROM unnest($1::uuid[]) WITH ORDINALITY AS wanted(id, position)
    ORDER BY position
  )) AS revisions`;

/** Few columns, since the driver's work goes by their number. A filter or a sort may use any of `SUBJECTS`. */
export function subjectsOf(
  db: Db,
  tenant_id: string,
): SelectQueryBuilder<{ subject: Subject }, 'subject', Subject> {
  return db
    .selectFrom(sql<Subject>`(${sql.raw(SUBJECTS)})`.as('subject'))
    .select(['id', 'code', 'is_archived', 'current_stock', GOODS.as('goods')])
    .where('tenant_id', '=', tenant_id) as SelectQueryBuilder<{ subject: Subject }, 'subject', Subject>;
}

function addTo(total: Figures, shelf: Shelf): void {
  total.on_hand = added(total.on_hand, shelf.on_hand);
  total.reserved = added(total.reserved, shelf.reserved);
  total.blocked = added(total.blocked, shelf.blocked);
  total.sellable = added(total.sellable, shelf.sellable);
  total.in_transit = added(total.in_transit, shelf.in_transit);
  total.incoming = added(total.incoming, shelf.incoming);
}

function rowOf(
  subject: Subject,
  revision: number,
  shelves: Shelf[],
  warehouseIds: (string | null)[],
): Availability {
  const { id, code, is_archived, current_stock, goods } = subject;
  if (current_stock !== null) addUnassignedStock(shelves, current_stock);
  const isWhole = warehouseIds.length === 0;
  const wanted = isWhole
    ? shelves
    : shelves.filter(({ warehouse_id }) => warehouseIds.includes(warehouse_id));
  const row: Availability = {
    kind: goods ? 'item_type' : 'product',
    code,
    product_id: goods ? null : id,
    item_type_id: goods?.item_type_id ?? null,
    item_grade_id: goods?.item_grade_id ?? null,
    grade_code: goods?.grade_code ?? null,
    is_archived,
    on_hand: '0',
    reserved: '0',
    blocked: '0',
    sellable: '0',
    in_transit: '0',
    incoming: '0',
    revision,
    warehouses: finished(wanted, is_archived && !goods),
  };
  for (const shelf of row.warehouses) addTo(row, shelf);
  if (isWhole) row.on_hand = added(row.on_hand, row.in_transit);
  return row;
}

/** If `warehouseIds` names any, each row has the figures of those warehouses alone. */
export async function availabilityOf(
  db: Db,
  subjects: Subject[],
  time: Time,
  warehouseIds: (string | null)[] = [],
): Promise<Availability[]> {
  if (subjects.length === 0) return [];
  const ids = subjects.map(({ id }) => id);
  const [shelves, { rows }] = await Promise.all([
    shelvesOf(db, ids, time),
    db.executeQuery<{ revisions: number[] }>(CompiledQuery.raw(REVISIONS, [ids])),
  ]);
  return subjects.map((subject, index) =>
    rowOf(subject, rows[0]?.revisions[index] ?? 0, shelves[index] ?? [], warehouseIds),
  );
}
