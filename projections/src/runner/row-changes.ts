import type { Tables } from '@gudang/database/tables';
import type { Insertable } from 'kysely';
import type { Projection } from './projection.ts';
import { type Run, statementsOf, type TableChanges } from './statements.ts';

type Row = Record<string, unknown>;
type Columns<Table extends keyof Tables> = Insertable<Tables[Table]>;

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
  writer(projections: readonly Projection[]): (run: Run) => Promise<void> {
    const statements = [...this.#tables].flatMap(([table, changes]) =>
      statementsOf(
        table,
        changes,
        projections.find(({ tables }) => table in tables),
      ),
    );
    return async (run) => {
      for (const statement of statements) await statement(run);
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
