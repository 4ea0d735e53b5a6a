// The marks of the events that the projections have read. They outlive every process, so that the
// start of a loss can still be named after a restart.
import type { Db } from '@gudang/database/connect';
import { sql } from 'kysely';
import { MARK_DIGITS, Trail } from './trail.ts';

const MAX_EVENTS_BACK = 1_000_000;

/** A statement that stores batches' marks, given SQL for rows of a journal, a first revision and the marks. */
export function storingMarks(rows: string): string {
  return `INSERT INTO journal_marks ${rows}
    ON CONFLICT (journal, first_revision) DO UPDATE SET marks = excluded.marks`;
}

/** From well before a revision, up to the last that was stored. */
export async function storedTrail(db: Db, journal: string, revision: number): Promise<Trail> {
  const { rows } = await sql<{ first_revision: number; marks: string }>`
    SELECT first_revision, marks FROM journal_marks
    WHERE journal = ${journal} AND first_revision > ${revision - MAX_EVENTS_BACK}
    ORDER BY first_revision`.execute(db);
  const trail = new Trail();
  for (const { first_revision, marks } of rows) trail.addAll(Trail.parse(first_revision, marks));
  return trail;
}

export async function dropMarksFrom(db: Db, journal: string, revision: number): Promise<void> {
  const keptDigits = sql`(${revision} - first_revision) * ${sql.lit(MARK_DIGITS)}`;
  await sql`DELETE FROM journal_marks WHERE journal = ${journal} AND first_revision >= ${revision}`.execute(
    db,
  );
  await sql`
    UPDATE journal_marks SET marks = left(marks, (${keptDigits})::int)
    WHERE journal = ${journal} AND first_revision < ${revision} AND length(marks) > ${keptDigits}`.execute(
    db,
  );
}
