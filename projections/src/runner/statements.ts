// The set-based SQL that writes one table's changes. Names come from projections, never from events.
import type { Db } from '@gudang/database/connect';
import { channelName } from '@gudang/database/notifications';
import { stringifyExact } from '@gudang/domain/values/exact-json';
import { CompiledQuery } from 'kysely';
import type { Column } from './columns.ts';
import type { Table } from './table.ts';
import { addingChanges, type Totals } from './totals.ts';

type Row = Record<string, unknown>;

export type Run = (text: string, values: unknown[]) => Promise<Row[]>;
type Statement = (run: Run) => Promise<unknown>;

export interface TableChanges {
  isKept?: true;
  inserts: Set<Row>;
  removals: Set<string>;
  /** Rows by id: those inserted in this batch, and the patches to older ones. */
  inserted: Map<unknown, Row>;
  patches: Map<unknown, Row>;
}

interface Layout {
  /** Of the columns that handlers write. */
  types: Map<string, string>;
  totals: Totals[];
}

export function runOn(db: Db): Run {
  return async (text, values) => (await db.executeQuery<Row>(CompiledQuery.raw(text, values))).rows;
}

function arrayLiteral(values: unknown[]): string {
  const json = JSON.stringify(values);
  if (!json.includes('\\')) return `{${json.slice(1, -1)}}`;
  return `{${values.map((value) => (value == null ? 'NULL' : `"${String(value).replace(/["\\]/g, '\\$&')}"`))}}`;
}

/** The nulls at a column's end are left out, since `unnest` fills a short array up with them. Many columns hold nothing else. */
function columnLiteral(rows: Row[], name: string, type: string): string {
  const values = rows.map((row) => row[name]);
  values.length = values.findLastIndex((value) => value != null) + 1;
  return arrayLiteral(
    type === 'jsonb' ? values.map((value) => (value == null ? null : stringifyExact(value))) : values,
  );
}

/** Rows as one array for each column, which Postgres reads several times as fast as JSON. */
function unnested(rows: Row[], types: [string, string][]): { from: string; values: string[] } {
  const values = types.map(([name, type]) => columnLiteral(rows, name, type));
  // In the select list, because in FROM each array would first be copied to a store of its own.
  const columns = types.map(([name, type], index) => `unnest($${index + 1}::${type}[]) AS "${name}"`);
  return { from: `(SELECT ${columns}) AS given`, values };
}

function insertion(table: string, rows: Row[], { types, totals }: Layout): Statement {
  const { from, values } = unnested(rows, [...types]);
  const insert = `INSERT INTO ${table} (${[...types.keys()].map((name) => `"${name}"`)}) SELECT * FROM ${from}`;
  const text =
    totals.length > 0
      ? `WITH changes AS (${insert} RETURNING *, 1 AS weight) ${addingChanges(totals)} SELECT`
      : insert;
  return (run) => run(text, values);
}

/** Into a table that no projection owns. */
function insertionOfNew(table: string, rows: Row[]): Statement {
  const text = `
    WITH added AS (
      INSERT INTO ${table} SELECT * FROM json_populate_recordset(NULL::${table}, $1) ON CONFLICT DO NOTHING RETURNING 1)
    SELECT pg_notify(${channelName('added')}, '${table}') FROM (SELECT FROM added LIMIT 1) AS some_added`;
  return (run) => run(text, [stringifyExact(rows)]);
}

function update(table: string, columns: string[], patches: Row[], { types, totals }: Layout): Statement {
  const { from, values } = unnested(
    patches,
    columns.map((name) => [name, types.get(name) ?? 'text']),
  );
  const assignments = columns.flatMap((column) => (column === 'id' ? [] : `"${column}" = given."${column}"`));
  // Within one statement, the table still shows its rows as they were.
  const changes = `, changes AS (
    SELECT *, 1 AS weight FROM changed UNION ALL SELECT before.*, -1 FROM changed JOIN ${table} AS before USING (id))`;
  const text = `
    WITH changed AS (
      UPDATE ${table} AS target SET ${assignments} FROM ${from}
      WHERE target.id = given.id RETURNING ${totals.length > 0 ? 'target.*' : '1'})
    ${totals.length > 0 ? changes + addingChanges(totals) : ''}
    SELECT count(*) AS count FROM changed`;
  return async (run) => {
    if ((await run(text, values))[0]?.count !== patches.length)
      throw new Error(`A row to update is missing from ${table}`);
  };
}

/** `definition` is absent for a table that no projection owns. */
export function statementsOf(
  table: string,
  changes: TableChanges,
  definition: Table | undefined,
  totals: Totals[] = [],
): Statement[] {
  const { isKept, inserts, patches, removals } = changes;
  const written = Object.entries<Column>(definition?.columns ?? {}).filter(
    ([, column]) => !column.is_generated,
  );
  const layout = { types: new Map(written.map(([name, { type }]) => [name, type])), totals };
  const statements: Statement[] = [];
  if (removals.size > 0)
    statements.push((run) => run(`DELETE FROM ${table} WHERE id = ANY($1)`, [[...removals]]));
  if (inserts.size > 0)
    statements.push(isKept ? insertionOfNew(table, [...inserts]) : insertion(table, [...inserts], layout));
  const afterInsert = definition?.afterInsert;
  if (afterInsert && inserts.size > 0) statements.push((run) => afterInsert(run, [...inserts]));
  const patchesByColumns = new Map<string, Row[]>();
  for (const patch of patches.values()) {
    const columns = Object.keys(patch).sort().join();
    const group = patchesByColumns.get(columns) ?? [];
    patchesByColumns.set(columns, group);
    group.push(patch);
  }
  for (const [columns, group] of patchesByColumns)
    statements.push(update(table, columns.split(','), group, layout));
  return statements;
}
