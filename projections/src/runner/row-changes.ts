import type { Db } from '@gudang/database/connect';
import { channelName } from '@gudang/database/notifications';
import type { Tables } from '@gudang/database/tables';
import { stringifyExact } from '@gudang/domain/values/exact-json';
import { type Insertable, sql } from 'kysely';

type Row = Record<string, unknown>;
type Columns<Table extends keyof Tables> = Insertable<Tables[Table]>;

interface TableChanges {
  isKept?: true;
  inserts: Set<Row>;
  removals: Set<string>;
  /** Rows by id: those inserted in this batch, and the patches to older ones. */
  inserted: Map<unknown, Row>;
  patches: Map<unknown, Row>;
}

/**
 * The rows that a batch of events adds and changes. Changes to one row are merged, and each table is
 * then written with a few set-based statements, however many events there were.
 */
export class RowChanges {
  readonly #tables = new Map<string, TableChanges>();

  insert<Table extends keyof Tables>(table: Table, row: Columns<Table>): void {
    const { inserts, inserted } = this.#of(table);
    inserts.add(row);
    if ('id' in row) inserted.set(row.id, row);
  }

  /** For a table that outlives a rebuild: a row that is there stays as it is. Listeners hear of new ones. */
  insertOnce<Table extends keyof Tables>(table: Table, row: Columns<Table>): void {
    this.#of(table).isKept = true;
    this.insert(table, row);
  }

  update<Table extends keyof Tables>(table: Table, id: string, columns: Partial<Columns<Table>>): void {
    const { inserted, patches } = this.#of(table);
    const row = inserted.get(id) ?? patches.get(id);
    if (row) Object.assign(row, columns);
    else patches.set(id, { ...columns, id });
  }

  /** The row may be absent, and may be inserted again afterwards. */
  remove(table: keyof Tables, id: string): void {
    const { inserts, inserted, patches, removals } = this.#of(table);
    inserts.delete(inserted.get(id) as Row);
    inserted.delete(id);
    patches.delete(id);
    removals.add(id);
  }

  async write(db: Db): Promise<void> {
    for (const [table, { isKept, patches, removals, ...changes }] of this.#tables) {
      const inserts = [...changes.inserts];
      if (removals.size > 0)
        await sql`DELETE FROM ${sql.table(table)} WHERE id = ANY(${[...removals]})`.execute(db);
      if (inserts.length > 0) await (isKept ? insertNewRows : insertRows)(db, table, inserts);
      const patchesByColumns = new Map<string, Row[]>();
      for (const patch of patches.values()) {
        const columns = Object.keys(patch).sort().join();
        const group = patchesByColumns.get(columns) ?? [];
        patchesByColumns.set(columns, group);
        group.push(patch);
      }
      for (const [columns, group] of patchesByColumns) await updateRows(db, table, columns.split(','), group);
    }
  }

  #of(table: string): TableChanges {
    let changes = this.#tables.get(table);
    if (!changes) {
      changes = { inserts: new Set(), removals: new Set(), inserted: new Map(), patches: new Map() };
      this.#tables.set(table, changes);
    }
    return changes;
  }
}

function recordset(table: string, rows: Row[]): ReturnType<typeof sql> {
  return sql`json_populate_recordset(NULL::${sql.table(table)}, ${stringifyExact(rows)})`;
}

async function insertRows(db: Db, table: string, rows: Row[]): Promise<void> {
  await sql`INSERT INTO ${sql.table(table)} SELECT * FROM ${recordset(table, rows)}`.execute(db);
}

async function insertNewRows(db: Db, table: string, rows: Row[]): Promise<void> {
  await sql`
    WITH added AS (
      INSERT INTO ${sql.table(table)} SELECT * FROM ${recordset(table, rows)} ON CONFLICT DO NOTHING RETURNING 1)
    SELECT pg_notify(${channelName('added')}, ${table}) FROM (SELECT FROM added LIMIT 1) AS some_added`.execute(
    db,
  );
}

async function updateRows(db: Db, table: string, columns: string[], patches: Row[]): Promise<void> {
  const assignments = columns
    .filter((column) => column !== 'id')
    .map((column) => sql`${sql.ref(column)} = patch.${sql.ref(column)}`);
  const { numAffectedRows } = await sql`
    UPDATE ${sql.table(table)} AS target SET ${sql.join(assignments)}
    FROM ${recordset(table, patches)} AS patch WHERE target.id = patch.id`.execute(db);
  if (Number(numAffectedRows) !== patches.length) throw new Error(`A row to update is missing from ${table}`);
}
