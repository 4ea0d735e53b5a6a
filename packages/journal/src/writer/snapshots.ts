import type { Database, Db } from '@gudang/database/connect';
import { prepared } from '@gudang/database/prepared';
import { sql } from 'kysely';
import { EMPTY_HEAD, type Head } from '../envelope.ts';

export interface SnapshotRow {
  key: string;
  /** JSON, or null for an entity that was removed. */
  value: string | null;
  /** No earlier than the entity's last change. */
  revision: number;
  expires_at?: string;
}

/** The row that holds the snapshot's own revision and hash. It is among the others so that it goes with them. */
const HEAD_KEY = '';

export async function createSnapshotTable(db: Db): Promise<void> {
  const { rows } = await sql<{
    found: unknown;
  }>`SELECT to_regclass('read_models.snapshots') AS found`.execute(db);
  if (rows[0]?.found) return;
  await sql`
    CREATE TABLE read_models.snapshots (
      journal text COLLATE "C" NOT NULL,
      version integer NOT NULL,
      key text COLLATE "C" NOT NULL,
      value text,
      revision bigint NOT NULL,
      expires_at timestamptz,
      PRIMARY KEY (journal, version, key)
    );
    CREATE INDEX ON read_models.snapshots (expires_at) WHERE expires_at IS NOT NULL`.execute(db);
}

// OFFSET 0 keeps it to one index lookup for each key, whatever the planner believed about the table.
const selectRows = prepared<SnapshotRow>(
  'snapshot_load',
  `SELECT found.* FROM unnest($3::text[]) AS wanted, LATERAL (
     SELECT key, value, revision FROM snapshots WHERE journal = $1 AND version = $2 AND key = wanted OFFSET 0
   ) AS found`,
);

/**
 * A journal's entities as they stood at one revision. All gateways share it and any of them may move
 * it forward. It can be deleted, as a whole, at any time.
 */
export class Snapshot {
  readonly #database: Database;
  readonly #journal: string;
  readonly #version: number;

  constructor(database: Database, journal: string, version: number) {
    this.#database = database;
    this.#journal = journal;
    this.#version = version;
  }

  async load(keys: string[]): Promise<{ head: Head; rows: SnapshotRow[] }> {
    const { rows } = await selectRows(this.#database, [this.#journal, this.#version, [HEAD_KEY, ...keys]]);
    const head = rows.find(({ key }) => key === HEAD_KEY);
    if (!head?.value) return { head: EMPTY_HEAD, rows: [] };
    return { head: { revision: head.revision, hash: head.value }, rows: rows.filter((row) => row !== head) };
  }

  /**
   * Moves the snapshot to `head`, given every entity that changed after `sinceRevision`. It returns
   * false, and writes nothing, if the snapshot is older than that: someone deleted it.
   */
  save(sinceRevision: number, head: Head, rows: SnapshotRow[], now: string): Promise<boolean> {
    const [journal, version] = [this.#journal, this.#version];
    return this.#database.db.transaction().execute(async (transaction) => {
      // A save that a crash undoes is noticed, and made up for, just as a deleted snapshot is.
      await sql`SET LOCAL synchronous_commit = off; SET LOCAL idle_in_transaction_session_timeout = '10s'`.execute(
        transaction,
      );
      const locked = await sql<{ revision: number }>`
        INSERT INTO snapshots (journal, version, key, revision) VALUES (${journal}, ${version}, ${HEAD_KEY}, 0)
        ON CONFLICT (journal, version, key) DO UPDATE SET revision = snapshots.revision
        RETURNING revision`.execute(transaction);
      const revision = locked.rows[0]?.revision ?? 0;
      if (revision < sinceRevision) return false;
      if (revision >= head.revision) return true;
      const changed = JSON.stringify([...rows, { key: HEAD_KEY, value: head.hash, revision: head.revision }]);
      await sql`
        INSERT INTO snapshots (journal, version, key, value, revision, expires_at)
        SELECT ${journal}, ${version}, * FROM json_to_recordset(${changed})
          AS changed(key text, value text, revision bigint, expires_at timestamptz)
        ON CONFLICT (journal, version, key) DO UPDATE
          SET value = excluded.value, revision = excluded.revision, expires_at = excluded.expires_at
      `.execute(transaction);
      await sql`
        DELETE FROM snapshots WHERE ctid = ANY(ARRAY(
          SELECT ctid FROM snapshots WHERE expires_at < ${now}
          ORDER BY expires_at LIMIT ${2 * rows.length + 1000} FOR UPDATE SKIP LOCKED))`.execute(transaction);
      if (revision === 0) {
        await sql`DELETE FROM snapshots WHERE journal = ${journal} AND version < ${version}`.execute(
          transaction,
        );
      }
      return true;
    });
  }
}
