// The furthest place of each journal that any gateway has answered a command at. A store that is changing
// its leader can show less than that, and a gateway that has not seen those events could not tell.
// Commands do not depend on Postgres for this: while it is away, the store's word is taken.
import type { Database } from '@gudang/database/connect';
import { prepared } from '@gudang/database/prepared';
import { waitAtMost } from '@gudang/database/waiting';
import { EMPTY_HEAD, type Head } from '../envelope.ts';

const WRITE_WITHIN_MS = 1000;

const upsertHead = prepared(
  'answered_head_write',
  `INSERT INTO answered_heads AS known VALUES ($1, $2, $3)
   ON CONFLICT (journal) DO UPDATE SET revision = excluded.revision, hash = excluded.hash
   WHERE known.revision < excluded.revision`,
);

const selectHead = prepared<Head>(
  'answered_head_read',
  'SELECT revision, hash FROM answered_heads WHERE journal = $1',
);

const deleteHead = prepared(
  'answered_head_drop',
  'DELETE FROM answered_heads WHERE journal = $1 AND hash = $2',
);

export function noteAnsweredHead(
  database: Database,
  journal: string,
  { revision, hash }: Head,
): Promise<unknown> {
  const writing = upsertHead(database, [journal, revision, hash]).catch(() => {});
  return waitAtMost(WRITE_WITHIN_MS, writing);
}

export async function answeredHead(database: Database, journal: string): Promise<Head> {
  const result = await selectHead(database, [journal]).catch(() => undefined);
  return result?.rows[0] ?? EMPTY_HEAD;
}

export async function dropAnsweredHead(database: Database, journal: string, { hash }: Head): Promise<void> {
  await deleteHead(database, [journal, hash]);
}
