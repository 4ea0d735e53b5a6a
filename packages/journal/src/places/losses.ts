// The record of the revisions that a store has lost.
import type { Db } from '@gudang/database/connect';
import { sql } from 'kysely';
import { newId } from '../ids.ts';
import { type KeptPlace, Trail } from './trail.ts';

/** Revisions that a journal once had, from one to another. Other events may have those numbers now. */
export interface Loss {
  journal: string;
  from_revision: number;
  to_revision: number;
  found_at: string;
}

interface LossRow extends Loss {
  id: string;
  /** Of the lost events, as far as they are known. They end at `to_revision`. */
  marks: string;
  acknowledged_at: string | null;
}

declare module '@gudang/database/tables' {
  interface Tables {
    journal_losses: LossRow;
  }
}

const SHOWN = ['journal', 'from_revision', 'to_revision', 'found_at'] as const;

export function describeLoss({ journal, from_revision, to_revision }: Loss): string {
  const revisions =
    from_revision === to_revision
      ? `revision ${to_revision}`
      : `revisions ${from_revision} to ${to_revision}`;
  return `${journal} lost ${revisions} when its store went back`;
}

function trailOf({ to_revision, marks }: LossRow): Trail {
  return Trail.endingAt(to_revision, marks);
}

function overlapping(db: Db, journal: string, from: number, to: number): Promise<LossRow[]> {
  return db
    .selectFrom('journal_losses')
    .selectAll()
    .where('journal', '=', journal)
    .where('from_revision', '<=', to)
    .where('to_revision', '>=', from)
    .orderBy('from_revision')
    .execute();
}

/** The loss that is known to have taken this very event. */
export async function lossThatTook(db: Db, journal: string, place: KeptPlace): Promise<Loss | undefined> {
  const rows = await overlapping(db, journal, place.revision, place.revision);
  return rows.find((row) => trailOf(row).includes(place));
}

/** The loss that went furthest back among those that may have taken this place, whose hash may be unknown. */
export async function lossThatMayHaveTaken(
  db: Db,
  journal: string,
  place: KeptPlace,
): Promise<Loss | undefined> {
  const rows = await overlapping(db, journal, place.revision, place.revision);
  return rows.find((row) => !trailOf(row).denies(place));
}

/** Processes that each saw a part of one loss make one record of it. */
export function recordLoss(db: Db, found: Loss, lost: Trail): Promise<Loss> {
  const { journal } = found;
  return db.transaction().execute(async (transaction) => {
    await sql`
      SET LOCAL idle_in_transaction_session_timeout = '5s';
      SELECT pg_advisory_xact_lock(hashtext('gudang'), hashtext('losses'))`.execute(transaction);
    const loss = { ...found };
    const trail = new Trail();
    trail.addAll(lost);
    for (const row of await overlapping(transaction, journal, found.from_revision, found.to_revision)) {
      const known = trailOf(row);
      if (!known.agreesWith(lost)) continue;
      const isNoNews = row.from_revision <= found.from_revision && row.to_revision >= found.to_revision;
      const isSameLoss = known.length > 0 || row.found_at === found.found_at;
      if (row.acknowledged_at && isNoNews && isSameLoss) return row;
      if (row.acknowledged_at) continue;
      trail.addAll(known);
      loss.from_revision = Math.min(loss.from_revision, row.from_revision);
      loss.to_revision = Math.max(loss.to_revision, row.to_revision);
      loss.found_at = row.found_at;
      await transaction.deleteFrom('journal_losses').where('id', '=', row.id).execute();
    }
    const marks = trail.text(loss.from_revision, loss.to_revision);
    await transaction
      .insertInto('journal_losses')
      .values({ ...loss, id: newId(), marks, acknowledged_at: null })
      .execute();
    return loss;
  });
}

export function allLosses(db: Db): Promise<(Loss & { acknowledged_at: string | null })[]> {
  return db
    .selectFrom('journal_losses')
    .select([...SHOWN, 'acknowledged_at'])
    .orderBy('found_at')
    .orderBy('id')
    .execute();
}

/** Those that no operator has acknowledged yet. */
export function openLosses(db: Db): Promise<Loss[]> {
  return db
    .selectFrom('journal_losses')
    .select(SHOWN)
    .where('acknowledged_at', 'is', null)
    .orderBy('found_at')
    .orderBy('id')
    .execute();
}

export async function acknowledgeLosses(db: Db, now: string): Promise<void> {
  await db
    .updateTable('journal_losses')
    .set({ acknowledged_at: now })
    .where('acknowledged_at', 'is', null)
    .execute();
}
