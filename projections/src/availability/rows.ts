// From subjects to their rows of availability, in two statements however many there are.
import type { Db } from '@gudang/database/connect';
import { plus, sum } from '@gudang/domain/values/decimal';
import { CompiledQuery, type SelectQueryBuilder, sql } from 'kysely';
import { SUBJECTS, shelfFigures } from './figures.ts';
import { type Availability, Figures } from './schemas.ts';

export type Subject = Omit<Availability, keyof Figures | 'revision' | 'warehouses'> & {
  id: string;
  tenant_id: string;
};

/** An instant, and the tenant's day at it. */
export interface Time {
  now: string;
  today: string;
}

type Shelf = Availability['warehouses'][number] & { subject_id: string };

const FIGURE_NAMES = Object.keys(Figures.properties) as (keyof Figures)[];

const SHELVES = `
  ${shelfFigures({ isWanted: (id) => `${id} = ANY ($1::uuid[])`, now: '$2::timestamptz', todayOf: () => '$3::date' })}
  ORDER BY warehouse_id`;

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
    .selectAll()
    .where('tenant_id', '=', tenant_id) as SelectQueryBuilder<{ subject: Subject }, 'subject', Subject>;
}

function totalOf(shelves: Shelf[]): Figures {
  const totals = FIGURE_NAMES.map((name) => {
    const parts = shelves.map((shelf) => shelf[name]).filter((part) => part !== '0');
    return [name, parts.length > 1 ? sum(parts) : (parts[0] ?? '0')];
  });
  return Object.fromEntries(totals);
}

/** If `warehouseIds` names any, each row has the figures of those warehouses alone. */
export async function availabilityOf(
  db: Db,
  subjects: Subject[],
  { now, today }: Time,
  warehouseIds: (string | null)[] = [],
): Promise<Availability[]> {
  if (subjects.length === 0) return [];
  const ids = subjects.map(({ id }) => id);
  const [shelves, revisions] = await Promise.all([
    db.executeQuery<Shelf>(CompiledQuery.raw(SHELVES, [ids, now, today])),
    db.executeQuery<{ id: string; revision: number }>(CompiledQuery.raw(REVISIONS, [ids])),
  ]);
  const revisionById = new Map(revisions.rows.map(({ id, revision }) => [id, revision]));
  const shelvesById = new Map(ids.map((id): [string, Shelf[]] => [id, []]));
  for (const shelf of shelves.rows) {
    if (warehouseIds.length === 0 || warehouseIds.includes(shelf.warehouse_id))
      shelvesById.get(shelf.subject_id)?.push(shelf);
  }
  return subjects.map((subject) => {
    const warehouses = shelvesById.get(subject.id) ?? [];
    const total = totalOf(warehouses);
    if (warehouseIds.length === 0 && total.in_transit !== '0')
      total.on_hand = plus(total.on_hand, total.in_transit);
    return Object.assign(total, subject, { revision: revisionById.get(subject.id) ?? 0, warehouses });
  });
}
