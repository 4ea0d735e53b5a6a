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

export function indexStatements(name: string, { indexes = [], unique_indexes = [] }: Table): string[] {
  return [
    ...unique_indexes.map((index) => `CREATE UNIQUE INDEX ON ${name} ${index}`),
    ...indexes.map((index) => `CREATE INDEX ON ${name} ${index}`),
  ];
}
