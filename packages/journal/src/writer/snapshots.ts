import type { Database, Db } from '@gudang/database/connect';
import { type RawBuilder, sql } from 'kysely';
import { EMPTY_HEAD, type Head, isSamePlace } from '../envelope.ts';
import { deleteExpired, HEAD_KEY, type SnapshotRow, type SnapshotTable } from './snapshot-table.ts';

/** A save of more rows than this may outlast the time limit of a prepared statement. */
const MAX_QUICK_ROWS = 10_000;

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

export interface Changes {
  /** Where the snapshot stood when these changes began to be collected. */
  since: Head;
  head: Head;
  /** Every entity that changed after `since`. */
  rows: SnapshotRow[];
  /** Whether a place from `since` on is one that leads to `head`. */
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
  readonly #table: SnapshotTable;
  readonly #database: Database;
  readonly #name: string;
  readonly #version: number;

  /** `name` is the journal's, except for a snapshot that is being built beside the one in use. */
  constructor(table: SnapshotTable, name: string) {
    this.#table = table;
    this.#database = table.database;
    this.#name = name;
    this.#version = table.version;
  }

  async load(keys: string[]): Promise<{ head: Head; rows: SnapshotRow[] }> {
    const rows = await this.#table.load({ name: this.#name, keys: [HEAD_KEY, ...keys] });
    const head = headOf(rows.find(({ key }) => key === HEAD_KEY));
    return { head, rows: head.revision > 0 ? rows.filter(({ key }) => key !== HEAD_KEY) : [] };
  }

  /** How many keys begin with a prefix, counting no further than `limit`. */
  async countKeys(prefix: string, limit: number): Promise<number> {
    const { rows } = await sql<{ count: number }>`
      SELECT count(*)::int AS count
      FROM (${this.#keysAfter(prefix, prefix, limit)}) AS found`.execute(this.#database.db);
    return rows[0]?.count ?? 0;
  }

  /** A page of the keys that begin with a prefix, in order, and where the snapshot stood when it was read. */
  async listKeys(prefix: string, after: string, limit: number): Promise<{ head: Head; keys: string[] }> {
    const { rows } = await sql<SnapshotRow & { keys: string[] }>`
      SELECT value, revision, array_to_json(ARRAY(${this.#keysAfter(prefix, after, limit)})) AS keys
      FROM snapshots
      WHERE journal = ${this.#name} AND version = ${this.#version} AND key = ${HEAD_KEY}`.execute(
      this.#database.db,
    );
    return { head: headOf(rows[0]), keys: rows[0]?.keys ?? [] };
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
  async save(changes: Changes, now: string): Promise<boolean> {
    const { since, head } = changes;
    const rows = [...changes.rows, { key: HEAD_KEY, value: head.hash, revision: head.revision }];
    // Unless another gateway has saved meanwhile, the snapshot is where this one left it.
    const mayBeQuick = since.revision > 0 && rows.length <= MAX_QUICK_ROWS;
    if (mayBeQuick && (await this.#table.move({ name: this.#name, since, rows, now }))) return true;
    const isSaved = await this.#saveFromAnywhere({ ...changes, rows });
    await deleteExpired(this.#database, now, rows.length);
    return isSaved;
  }

  #saveFromAnywhere({ since, head, rows, leadsToHead }: Changes): Promise<boolean> {
    return this.#locked(async (transaction, stored) => {
      if (stored.revision < since.revision) return false;
      if (stored.revision > head.revision) return true;
      if (!leadsToHead(stored)) return false;
      if (stored.revision === head.revision) return true;
      // Rows can outlive their head row when someone deletes the snapshot by hand during a save.
      if (stored.revision === 0) await this.#empty(transaction);
      const changed = JSON.stringify(rows);
      await sql`
        INSERT INTO snapshots (journal, version, key, value, revision, expires_at)
        SELECT ${this.#name}, ${this.#version}, * FROM json_to_recordset(${changed})
          AS changed(key text, value text, revision bigint, expires_at timestamptz)
        ON CONFLICT (journal, version, key) DO UPDATE
          SET value = excluded.value, revision = excluded.revision, expires_at = excluded.expires_at
      `.execute(transaction);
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

  #keysAfter(prefix: string, after: string, limit: number): RawBuilder<unknown> {
    return sql`
      SELECT key FROM snapshots
      WHERE journal = ${this.#name} AND version = ${this.#version} AND key > ${after} AND starts_with(key, ${prefix})
      ORDER BY key LIMIT ${limit}`;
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
