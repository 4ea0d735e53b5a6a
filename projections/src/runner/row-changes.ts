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

  /** Prepares the statements now, and gives the function that runs them. */
  writer(): (db: Db) => Promise<void> {
    const statements = [...this.#tables].flatMap(([table, changes]) => statementsOf(table, changes));
    return async (db) => {
      for (const statement of statements) await statement(db);
    };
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

type Statement = (db: Db) => Promise<unknown>;

function recordset(table: string, rows: Row[]): ReturnType<typeof sql> {
  return sql`json_populate_recordset(NULL::${sql.table(table)}, ${stringifyExact(rows)})`;
}

function insertion(table: string, rows: Row[], isKept: boolean): Statement {
  const insert = sql`INSERT INTO ${sql.table(table)} SELECT * FROM ${recordset(table, rows)}`;
  if (!isKept) return (db) => insert.execute(db);
  return (db) =>
    sql`
      WITH added AS (${insert} ON CONFLICT DO NOTHING RETURNING 1)
      SELECT pg_notify(${sql.raw(channelName('added'))}, ${table}) FROM (SELECT FROM added LIMIT 1) AS some_added
    `.execute(db);
}

function update(table: string, columns: string[], patches: Row[]): Statement {
  const assignments = columns
    .filter((column) => column !== 'id')
    .map((column) => sql`${sql.ref(column)} = patch.${sql.ref(column)}`);
  const statement = sql`
    UPDATE ${sql.table(table)} AS target SET ${sql.join(assignments)}
    FROM ${recordset(table, patches)} AS patch WHERE target.id = patch.id`;
  return async (db) => {
    const { numAffectedRows } = await statement.execute(db);
    if (Number(numAffectedRows) !== patches.length)
      throw new Error(`A row to update is missing from ${table}`);
  };
}

function statementsOf(table: string, { isKept, inserts, patches, removals }: TableChanges): Statement[] {
  const statements: Statement[] = [];
  if (removals.size > 0)
    statements.push((db) =>
      sql`DELETE FROM ${sql.table(table)} WHERE id = ANY(${[...removals]})`.execute(db),
    );
  if (inserts.size > 0) statements.push(insertion(table, [...inserts], isKept === true));
  const patchesByColumns = new Map<string, Row[]>();
  for (const patch of patches.values()) {
    const columns = Object.keys(patch).sort().join();
    const group = patchesByColumns.get(columns) ?? [];
    patchesByColumns.set(columns, group);
    group.push(patch);
  }
  for (const [columns, group] of patchesByColumns) statements.push(update(table, columns.split(','), group));
  return statements;
}
