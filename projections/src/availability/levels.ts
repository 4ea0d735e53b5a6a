// The rows that stock-level messages carry.
import type { Db } from '@gudang/database/connect';
import { levelChangesIn } from '@gudang/domain/availability/changes';
import type { Recorded } from '@gudang/domain/kernel/event';
import { movementsIn } from '@gudang/domain/stock/events';
import { dayOf } from '@gudang/domain/values/calendar';
import { sql } from 'kysely';
import { settingsAt } from '../settings/queries.ts';
import { goodsExpiredSince, timeBefore } from './changes.ts';
import { availabilityOf, subjectsOf } from './rows.ts';
import type { Availability } from './schemas.ts';

export interface Touched {
  product_ids: string[];
  has_goods: boolean;
}

export interface LevelRequest extends Touched {
  tenant_id: string;
  /** The revision just before the events. */
  after: number;
  /** Lots that expired before this are no news. */
  followed_since: string;
  now: string;
}

export interface Level {
  id: string;
  row: Availability;
  /** Set if only the calendar changed it. It is the same whenever this expiry is found again. */
  expiry?: string;
}

/** Stored events must go through `interpret` first. */
export function touchedBy(events: Recorded[]): Touched {
  const changes = events.map(levelChangesIn);
  const moved = events.flatMap(movementsIn).map(({ product_id }) => product_id);
  return {
    product_ids: [...new Set([...moved, ...changes.flatMap(({ product_ids = [] }) => product_ids)])],
    has_goods: changes.some(({ sources = [], is_zone_changed }) => sources.length > 0 || is_zone_changed),
  };
}

async function changedGoodsIds(db: Db, { tenant_id, after }: LevelRequest): Promise<string[]> {
  const rows = await db
    .selectFrom('known_goods')
    .select('id')
    .where('tenant_id', '=', tenant_id)
    .where('revision', '>', after)
    .execute();
  return rows.map(({ id }) => id);
}

/** The present rows of what some events touched, and of the goods whose lots have expired since the event before them. */
export async function changedLevels(db: Db, request: LevelRequest): Promise<Level[]> {
  const { tenant_id, after, followed_since, now } = request;
  const [{ timezone }, before, goodsIds] = await Promise.all([
    settingsAt({ db, tenant_id }),
    timeBefore(db, tenant_id, after),
    request.has_goods ? changedGoodsIds(db, request) : [],
  ]);
  const since = new Date(Math.max(Date.parse(before), Date.parse(followed_since))).toISOString();
  const firstDay = dayOf(since, timezone);
  const today = dayOf(now, timezone);
  const expired =
    firstDay < today ? (await goodsExpiredSince(tenant_id, firstDay, today).execute(db)).rows : [];

  const expiryById = new Map<string, string | undefined>();
  for (const { id, expiry_date } of expired) expiryById.set(id, `${expiry_date} ${timezone}`);
  for (const id of [...request.product_ids, ...goodsIds]) expiryById.set(id, undefined);
  if (expiryById.size === 0) return [];

  const subjects = await subjectsOf(db, tenant_id)
    .where(sql<boolean>`id = ANY (${[...expiryById.keys()]}::uuid[])`)
    .execute();
  const rows = await availabilityOf(db, subjects, { now, today });
  return subjects.map(({ id }, index) => ({
    id,
    row: rows[index] as Availability,
    expiry: expiryById.get(id),
  }));
}
