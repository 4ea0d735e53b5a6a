import type { Column } from './columns.ts';

export interface Table<Row = object> {
  /** In their order. The compiler insists on one for every field of `Row`. */
  columns: { [Name in keyof Row]-?: Column } & Record<string, Column>;
  /** A key over several columns, in SQL. Unlike an index, it is there while a rebuild fills the table. */
  key?: string;
  /** The percentage of each page that inserts fill, so that updates find room in it. */
  fillfactor?: number;
  /** Each is the SQL that follows `CREATE INDEX ON table`. */
  indexes?: string[];
  unique_indexes?: string[];
  /** The SQL for a row's folded text, which gets a search index. If it is a column, a null in it costs that index nothing. */
  searched?: string;
  /** Brings another table of the projection in step with a batch's new rows, which come in order. */
  afterInsert?(
    run: (text: string, values: unknown[]) => Promise<Record<string, unknown>[]>,
    rows: Row[],
  ): Promise<void>;
}

/** With the type of its rows, a field that has no column fails to compile rather than being dropped. */
export function defineTable<Row extends object>(table: Table<Row>): Table {
  return table;
}

export function tableStatement(name: string, { columns, key, fillfactor }: Table): string {
  const parts = Object.entries(columns).map(([column, { type, constraints }]) =>
    `${column} ${type} ${constraints}`.trim(),
  );
  if (key) parts.push(key);
  const storage = fillfactor ? ` WITH (fillfactor = ${fillfactor})` : '';
  return `CREATE TABLE ${name} (${parts.join(', ')})${storage}`;
}

/** Every search reads all the entries that wait to be merged into the index. Postgres would let 4 MB wait. */
const PENDING_LIST_KB = 512;

/** What a search index holds for a row whose folded text this is. */
export function searchKeys(text: string): string {
  return `gudang.search_keys(tenant_id, ${text})`;
}

function searchIndexStatements(name: string, { columns }: Table, text: string): string[] {
  const rows = text in columns ? `WHERE ${text} IS NOT NULL` : '';
  return [
    `CREATE INDEX ${name}_search ON ${name} USING gin (${searchKeys(text)})
      WITH (gin_pending_list_limit = ${PENDING_LIST_KB}) ${rows}`,
    // No plan depends on these statistics, and ANALYZE would work out the keys of 30,000 rows for them.
    `ALTER INDEX ${name}_search ALTER COLUMN 1 SET STATISTICS 0`,
  ];
}

export function indexStatements(name: string, table: Table): string[] {
  const { indexes = [], unique_indexes = [], searched } = table;
  return [
    ...unique_indexes.map((index) => `CREATE UNIQUE INDEX ON ${name} ${index}`),
    ...indexes.map((index) => `CREATE INDEX ON ${name} ${index}`),
    ...(searched ? searchIndexStatements(name, table, searched) : []),
  ];
}
