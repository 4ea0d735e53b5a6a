// From subjects to their rows of availability, in two statements however many there are.
import type { Db } from '@gudang/database/connect';
import { CompiledQuery, type SelectQueryBuilder, sql } from 'kysely';
import { SUBJECTS } from './figures.ts';
import { type Availability, Figures } from './schemas.ts';
import { added, emptyShelf, finished, type Shelf, shelvesOf, type Time } from './shelves.ts';

export type Subject = Omit<Availability, keyof Figures | 'revision' | 'warehouses'> & {
  id: string;
  tenant_id: string;
};

const FIGURE_NAMES = Object.keys(Figures.properties) as (keyof Figures)[];

const REVISIONS = `
  SELECT id, greatest(revision, (
    SELECT revision
    FROM stock_movements
    WHERE product_id = changed.id
    ORDER BY revision DESC
    LIMIT 1
  )) AS revision
  FROM product_changes AS changed
  WHERE id = ANY ($1::uuid[])
  UNION ALL
  SELECT id, revision
  FROM known_goods
  WHERE id = ANY ($1::uuid[])`;

export function subjectsOf(
  db: Db,
  tenant_id: string,
): SelectQueryBuilder<{ subject: Subject }, 'subject', Subject> {
  return db
    .selectFrom(sql<Subject>`(${sql.raw(SUBJECTS)})`.as('subject'))
    .select([
      'id',
      'kind',
      'code',
      'product_id',
      'item_type_id',
      'item_grade_id',
      'grade_code',
      'is_archived',
    ])
    .where('tenant_id', '=', tenant_id) as SelectQueryBuilder<{ subject: Subject }, 'subject', Subject>;
}

function totalOf(shelves: Shelf[]): Figures {
  const total = emptyShelf(null);
  for (const shelf of shelves) {
    for (const name of FIGURE_NAMES) total[name] = added(total[name], shelf[name]);
  }
  return total;
}

function rowOf(
  subject: Subject,
  revision: number,
  shelves: Shelf[],
  warehouseIds: (string | null)[],
): Availability {
  const isWhole = warehouseIds.length === 0;
  const wanted = isWhole
    ? shelves
    : shelves.filter(({ warehouse_id }) => warehouseIds.includes(warehouse_id));
  const warehouses = finished(wanted, subject.kind === 'product' && subject.is_archived);
  const { on_hand, reserved, blocked, sellable, in_transit, incoming } = totalOf(warehouses);
  return {
    kind: subject.kind,
    code: subject.code,
    product_id: subject.product_id,
    item_type_id: subject.item_type_id,
    item_grade_id: subject.item_grade_id,
    grade_code: subject.grade_code,
    is_archived: subject.is_archived,
    on_hand: isWhole ? added(on_hand, in_transit) : on_hand,
    reserved,
    blocked,
    sellable,
    in_transit,
    incoming,
    revision,
    warehouses,
  };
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
  const [shelvesById, revisions] = await Promise.all([
    shelvesOf(db, ids, time),
    db.executeQuery<{ id: string; revision: number }>(CompiledQuery.raw(REVISIONS, [ids])),
  ]);
  const revisionById = new Map(revisions.rows.map(({ id, revision }) => [id, revision]));
  return subjects.map((subject) =>
    rowOf(subject, revisionById.get(subject.id) ?? 0, shelvesById.get(subject.id) ?? [], warehouseIds),
  );
}
