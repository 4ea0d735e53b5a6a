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

export async function createSnapshotTables(db: Db): Promise<void> {
  await sql`
    CREATE TABLE IF NOT EXISTS read_models.snapshot_heads (
      id integer GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
      journal text NOT NULL,
      version integer NOT NULL,
      revision bigint NOT NULL,
      hash text NOT NULL,
      UNIQUE (journal, version)
    );
    CREATE TABLE IF NOT EXISTS read_models.snapshots (
      head_id integer NOT NULL,
      key text COLLATE "C" NOT NULL,
      value text,
      revision bigint NOT NULL,
      expires_at timestamptz,
      PRIMARY KEY (head_id, key)
    );
    CREATE INDEX IF NOT EXISTS snapshots_expiry ON read_models.snapshots (head_id, expires_at)
      WHERE expires_at IS NOT NULL`.execute(db);
}

// One statement, so that the rows and the revision belong to the same moment. OFFSET 0 keeps it to one
// index lookup for each key, whatever the planner believed about the table when it made the plan.
const selectEntities = prepared<Head & { rows: [string, string | null, number][] | null }>(
  'snapshot_load',
  `SELECT revision, hash, (
     SELECT json_agg(json_build_array(wanted, found.value, found.revision))
     FROM unnest($3::text[]) AS wanted,
       LATERAL (SELECT value, revision FROM snapshots WHERE head_id = head.id AND key = wanted OFFSET 0) AS found
   ) AS rows
   FROM snapshot_heads AS head WHERE journal = $1 AND version = $2`,
);

/**
 * A journal's entities as they stood at one revision. All gateways share it and any of them may move
 * it forward. It can be emptied at any time.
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
    const [found] = (await selectEntities(this.#database, [this.#journal, this.#version, keys])).rows;
    if (!found) return { head: EMPTY_HEAD, rows: [] };
    return {
      head: { revision: found.revision, hash: found.hash },
      rows: (found.rows ?? []).map(([key, value, revision]) => ({ key, value, revision })),
    };
  }

  /**
   * Moves the snapshot to `head`, given every entity that changed after `sinceRevision`. It returns
   * false, and writes nothing, if the snapshot is older than that: someone emptied it.
   */
  save(sinceRevision: number, head: Head, rows: SnapshotRow[], now: string): Promise<boolean> {
    const [journal, version] = [this.#journal, this.#version];
    return this.#database.db.transaction().execute(async (transaction) => {
      await sql`SET LOCAL idle_in_transaction_session_timeout = '10s'`.execute(transaction);
      const locked = await sql<{ id: number; revision: number }>`
        INSERT INTO snapshot_heads (journal, version, revision, hash)
        VALUES (${journal}, ${version}, 0, ${EMPTY_HEAD.hash})
        ON CONFLICT (journal, version) DO UPDATE SET version = excluded.version
        RETURNING id, revision`.execute(transaction);
      const { id, revision } = locked.rows[0] as { id: number; revision: number };
      if (revision < sinceRevision) return false;
      if (revision >= head.revision) return true;
      await sql`
        WITH moved AS (
          UPDATE snapshot_heads SET revision = ${head.revision}, hash = ${head.hash} WHERE id = ${id})
        INSERT INTO snapshots (head_id, key, value, revision, expires_at)
        SELECT ${id}, * FROM json_to_recordset(${JSON.stringify(rows)})
          AS changed(key text, value text, revision bigint, expires_at timestamptz)
        ON CONFLICT (head_id, key) DO UPDATE
          SET value = excluded.value, revision = excluded.revision, expires_at = excluded.expires_at
      `.execute(transaction);
      await sql`DELETE FROM snapshots WHERE head_id = ${id} AND expires_at < ${now}`.execute(transaction);
      if (revision === 0) {
        await sql`
          WITH older AS (
            DELETE FROM snapshot_heads WHERE journal = ${journal} AND version < ${version} RETURNING id)
          DELETE FROM snapshots WHERE head_id IN (SELECT id FROM older)`.execute(transaction);
      }
      return true;
    });
  }
}
