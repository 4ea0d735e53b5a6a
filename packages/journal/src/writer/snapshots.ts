import type { Database, Db } from '@gudang/database/connect';
import { prepared } from '@gudang/database/prepared';
import { sql } from 'kysely';
import { EMPTY_HEAD, type Head, isSamePlace } from '../envelope.ts';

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

export interface Changes {
  /** The snapshot's revision when these changes began to be collected. */
  since_revision: number;
  head: Head;
  /** Every entity that changed after `since_revision`. */
  rows: SnapshotRow[];
  /** Whether a place from `since_revision` on is one that leads to `head`. */
  leadsToHead(place: Head): boolean;
}

function headOf(row: Pick<SnapshotRow, 'value' | 'revision'> | undefined): Head {
  return row?.value ? { revision: row.revision, hash: row.value } : EMPTY_HEAD;
}

/**
 * A journal's entities as they stood at one place. All gateways share it, and any of them may move it
 * forward along its own chain. It can be deleted at any time. Whoever changes it locks its head row first.
 */
export class Snapshot {
  readonly #database: Database;
  readonly #name: string;
  readonly #version: number;

  /** `name` is the journal's, except for a snapshot that is being built beside the one in use. */
  constructor(database: Database, name: string, version: number) {
    this.#database = database;
    this.#name = name;
    this.#version = version;
  }

  async load(keys: string[]): Promise<{ head: Head; rows: SnapshotRow[] }> {
    const { rows } = await selectRows(this.#database, [this.#name, this.#version, [HEAD_KEY, ...keys]]);
    const head = headOf(rows.find(({ key }) => key === HEAD_KEY));
    return { head, rows: head.revision > 0 ? rows.filter(({ key }) => key !== HEAD_KEY) : [] };
  }

  /** Where the snapshots of earlier versions stand. The first save of this version deletes them. */
  async earlierHeads(): Promise<Head[]> {
    const { rows } = await sql<SnapshotRow>`
      SELECT value, revision FROM snapshots
      WHERE journal = ${this.#name} AND key = ${HEAD_KEY}
        AND version = ANY(ARRAY(SELECT generate_series(1, ${this.#version}::int - 1)))`.execute(
      this.#database.db,
    );
    return rows.map(headOf);
  }

  /** Returns false, and writes nothing, if the snapshot was deleted or stands on another chain. */
  save({ since_revision, head, rows, leadsToHead }: Changes, now: string): Promise<boolean> {
    return this.#locked(async (transaction, stored) => {
      if (stored.revision < since_revision) return false;
      if (stored.revision > head.revision) return true;
      if (!leadsToHead(stored)) return false;
      if (stored.revision === head.revision) return true;
      // Rows can outlive their head row when someone deletes the snapshot by hand during a save.
      if (stored.revision === 0) await this.#empty(transaction);
      const changed = JSON.stringify([...rows, { key: HEAD_KEY, value: head.hash, revision: head.revision }]);
      await sql`
        INSERT INTO snapshots (journal, version, key, value, revision, expires_at)
        SELECT ${this.#name}, ${this.#version}, * FROM json_to_recordset(${changed})
          AS changed(key text, value text, revision bigint, expires_at timestamptz)
        ON CONFLICT (journal, version, key) DO UPDATE
          SET value = excluded.value, revision = excluded.revision, expires_at = excluded.expires_at
      `.execute(transaction);
      await sql`
        DELETE FROM snapshots WHERE ctid = ANY(ARRAY(
          SELECT ctid FROM snapshots WHERE expires_at < ${now}
          ORDER BY expires_at LIMIT ${2 * rows.length + 1000} FOR UPDATE SKIP LOCKED))`.execute(transaction);
      return true;
    });
  }

  /** Given a place, it drops the snapshot only if that still stands there. */
  drop(place?: Head): Promise<void> {
    return this.#locked(async (transaction, stored) => {
      if (!place || isSamePlace(stored, place)) await this.#empty(transaction);
    });
  }

  /** Takes over the rows of another snapshot. Returns false if that one is behind, so that this would go back. */
  replaceWith(other: Snapshot): Promise<boolean> {
    return this.#locked(async (transaction, stored) => {
      if ((await other.#lock(transaction)).revision < stored.revision) return false;
      await this.#empty(transaction);
      await sql`
        UPDATE snapshots SET journal = ${this.#name}
        WHERE journal = ${other.#name} AND version = ${this.#version}`.execute(transaction);
      return true;
    });
  }

  #locked<Result>(work: (transaction: Db, stored: Head) => Promise<Result>): Promise<Result> {
    return this.#database.db.transaction().execute(async (transaction) => {
      // A change that a crash undoes is noticed, and made up for, just as a deleted snapshot is.
      await sql`
        SET LOCAL synchronous_commit = off;
        SET LOCAL idle_in_transaction_session_timeout = '10s'`.execute(transaction);
      return work(transaction, await this.#lock(transaction));
    });
  }

  async #lock(transaction: Db): Promise<Head> {
    const { rows } = await sql<SnapshotRow>`
      INSERT INTO snapshots (journal, version, key, revision) VALUES (${this.#name}, ${this.#version}, ${HEAD_KEY}, 0)
      ON CONFLICT (journal, version, key) DO UPDATE SET revision = snapshots.revision
      RETURNING value, revision`.execute(transaction);
    return headOf(rows[0]);
  }

  /** Snapshots of earlier versions go too. */
  async #empty(transaction: Db): Promise<void> {
    await sql`DELETE FROM snapshots WHERE journal = ${this.#name} AND version <= ${this.#version}`.execute(
      transaction,
    );
  }
}
