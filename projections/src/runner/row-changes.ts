import type { Tables } from '@gudang/database/tables';
import type { Insertable } from 'kysely';
import { type Run, statementsOf, type TableChanges } from './statements.ts';
import type { Table } from './table.ts';
import type { Totals } from './totals.ts';

type Row = Record<string, unknown>;
type Columns<Name extends keyof Tables> = Insertable<Tables[Name]>;

/** The part of a projection that says how its rows are written. */
interface Owner {
  tables: Record<string, Table>;
  totals?: Record<string, Totals[]>;
}

/**
 * The rows that a batch of events adds and changes. Changes to one row are merged, and each table is
 * then written with a few set-based statements, however many events there were.
 */
export class RowChanges {
  readonly #tables = new Map<string, TableChanges>();

  insert<Name extends keyof Tables>(table: Name, row: Columns<Name>): void {
    const { inserts, inserted } = this.#of(table);
    inserts.add(row);
    if ('id' in row) inserted.set(row.id, row);
  }

  /** For a table that outlives a rebuild: a row that is there stays as it is. Listeners hear of new ones. */
  insertOnce<Name extends keyof Tables>(table: Name, row: Columns<Name>): void {
    this.#of(table).isKept = true;
    this.insert(table, row);
  }

  update<Name extends keyof Tables>(table: Name, id: string, columns: Partial<Columns<Name>>): void {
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
  writer(owners: readonly Owner[]): (run: Run) => Promise<void> {
    const statements = [...this.#tables].flatMap(([table, changes]) => {
      const owner = owners.find(({ tables }) => table in tables);
      return statementsOf(table, changes, owner?.tables[table], owner?.totals?.[table]);
    });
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
