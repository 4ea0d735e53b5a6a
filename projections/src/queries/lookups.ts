// Reads by id. Those that wait in one snapshot share one statement.
import type { Db } from '@gudang/database/connect';
import type { Tables } from '@gudang/database/tables';
import { notFound } from '@gudang/domain/kernel/refusal';
import DataLoader from 'dataloader';
import { sql } from 'kysely';
import type { QueryContext } from './context.ts';

/** A query that gives the rows for some ids, and the column that holds a row's id. */
interface Lookup<Row> {
  /** Lookups of one name are the same, and so share their statement. */
  name: string;
  by: keyof Row;
  fetch(db: Db, ids: readonly string[]): Promise<Row[]>;
}

const loadersByDb = new WeakMap<Db, Map<string, DataLoader<string, unknown[]>>>();

function loaderFor<Row>(db: Db, { by, fetch }: Lookup<Row>): DataLoader<string, Row[]> {
  async function load(ids: readonly string[]): Promise<Row[][]> {
    const rowsById = new Map<unknown, Row[]>(ids.map((id) => [id, []]));
    for (const row of await fetch(db, [...new Set(ids)])) rowsById.get(row[by])?.push(row);
    return ids.map((id) => rowsById.get(id) ?? []);
  }
  // Outside a snapshot, what was read once may have changed by the next time.
  return new DataLoader(load, { cache: false });
}

/** The tenant's rows for one id. Others may get the same objects, so they must be left as they are. */
export async function lookUp<Row extends { tenant_id: string }>(
  { db, tenant_id }: QueryContext,
  lookup: Lookup<Row>,
  id: string,
): Promise<Row[]> {
  const loaders = loadersByDb.get(db) ?? new Map();
  loadersByDb.set(db, loaders);
  const loader: DataLoader<string, Row[]> = loaders.get(lookup.name) ?? loaderFor(db, lookup);
  loaders.set(lookup.name, loader);
  const rows = await loader.load(id);
  return rows.filter((row) => row.tenant_id === tenant_id);
}

type RecordTable = 'products' | 'lots' | 'assets' | 'master_data' | 'reservations';

export async function recordById<Name extends RecordTable>(
  context: QueryContext,
  table: Name,
  id: string,
): Promise<Tables[Name] | undefined> {
  async function fetch(db: Db, ids: readonly string[]): Promise<Tables[Name][]> {
    const { rows } = await sql<
      Tables[Name]
    >`SELECT * FROM ${sql.table(table)} WHERE id = ANY(${ids})`.execute(db);
    return rows;
  }
  const [record] = await lookUp<Tables[Name]>(context, { name: table, by: 'id', fetch }, id);
  return record;
}

/** Refuses an id that the tenant does not have. `kind` is what the refusal calls the record. */
export async function findRecord<Name extends RecordTable>(
  context: QueryContext,
  table: Name,
  kind: string,
  id: string,
): Promise<Tables[Name]> {
  const record = await recordById(context, table, id);
  if (!record) throw notFound(kind, id);
  return record;
}
