import type { Db } from '@gudang/database/connect';
import { sha256 } from '@gudang/journal/envelope';
import { sql } from 'kysely';
import type { View } from './view.ts';
import { VIEWS } from './views.ts';

/** An analyst sees one tenant. Whoever can read the tables beneath sees all, as they could anyway. */
const IS_VISIBLE = `source.tenant_id IN (
  SELECT id FROM read_models.tenants WHERE has_schema_privilege('read_models', 'USAGE')
  UNION SELECT tenant_id FROM gudang.analyst_logins WHERE role_name = current_user)`;

function literal(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

function columnsOf({ columns }: View): { column: string; expression: string; about: string }[] {
  return Object.entries({ tenant_id: 'The tenant.', ...columns }).map(([column, given]) => {
    const [expression, about] = typeof given === 'string' ? [column, given] : given;
    return { column, expression, about };
  });
}

/** The barrier keeps an analyst's own conditions from being tried on other tenants' rows. */
function creationOf(fullName: string, view: View): string {
  const columns = columnsOf(view).map(({ column, expression }) => `${expression} AS ${column}`);
  return `CREATE OR REPLACE VIEW ${fullName} WITH (security_barrier) AS
     SELECT ${columns.join(', ')}
     FROM (${view.from}) AS source WHERE ${IS_VISIBLE}`;
}

function definitionOf([name, view]: [string, View]): string {
  return [
    creationOf(`analytics.${name}`, view),
    `COMMENT ON VIEW analytics.${name} IS ${literal(view.comment)}`,
    ...columnsOf(view).map(
      ({ column, about }) => `COMMENT ON COLUMN analytics.${name}.${column} IS ${literal(about)}`,
    ),
  ].join(';\n');
}

const DEFINITION = Object.entries(VIEWS).map(definitionOf).join(';\n');
const STAMP = `Stable views of Gudang's read models (${sha256(DEFINITION).slice(0, 12)}).`;

/** Postgres's codes for a relation that is no view, and for a view whose columns do not fit. */
const CANNOT_BE_REPLACED = /^(42809|42P16)$/;
const RELATION_KINDS: Record<string, string> = { v: 'VIEW', m: 'MATERIALIZED VIEW', f: 'FOREIGN TABLE' };

/**
 * False if another release installed the views. Damage does not count: `verify` opens the installation too,
 * and would mend it before it could report it.
 */
export async function hasCurrentViews(db: Db): Promise<boolean> {
  const { rows } = await sql<{ stamp: string | null }>`
    SELECT obj_description(to_regnamespace('analytics'), 'pg_namespace') AS stamp`.execute(db);
  return (rows[0]?.stamp ?? STAMP) === STAMP;
}

/** Says which views are not as this release defines them. Postgres rewrites a view's SQL, so each is compared with a fresh twin. */
export async function alteredViews(transaction: Db): Promise<string[]> {
  const problems: string[] = [];
  for (const [name, view] of Object.entries(VIEWS)) {
    await sql.raw(creationOf('pg_temp.twin', view)).execute(transaction);
    const { rows } = await sql<{ is_same: boolean | null }>`
      SELECT live.relkind = twin.relkind
        AND live.reloptions = twin.reloptions
        AND pg_get_viewdef(live.oid) = pg_get_viewdef(twin.oid) AS is_same
      FROM pg_class AS live, pg_class AS twin
      WHERE live.oid = to_regclass(${`analytics.${name}`}) AND twin.oid = to_regclass('pg_temp.twin')
    `.execute(transaction);
    await sql`DROP VIEW pg_temp.twin`.execute(transaction);
    const [found] = rows;
    if (!found?.is_same)
      problems.push(`analytics.${name} ${found ? 'is not the view that Gudang defines' : 'is missing'}`);
  }
  return problems;
}

export async function grantViews(db: Db): Promise<void> {
  const { rows } = await sql<{ role_name: string }>`
    SELECT role_name FROM analyst_logins JOIN pg_roles ON rolname = role_name`.execute(db);
  if (rows.length === 0) return;
  const roles = sql.join(rows.map(({ role_name }) => sql.id(role_name)));
  const views = sql.join(Object.keys(VIEWS).map((name) => sql.id('analytics', name)));
  await sql`GRANT USAGE ON SCHEMA analytics TO ${roles}; GRANT SELECT ON ${views} TO ${roles}`.execute(db);
}

/** Without CASCADE, so that nothing which an analyst built on it is lost unasked. */
async function dropRelation(transaction: Db, name: string): Promise<void> {
  const { rows } = await sql<{ relkind: string }>`
    SELECT relkind FROM pg_class WHERE oid = to_regclass(${`analytics.${name}`})`.execute(transaction);
  const kind = RELATION_KINDS[rows[0]?.relkind ?? ''] ?? 'TABLE';
  await sql`DROP ${sql.raw(kind)} ${sql.id('analytics', name)}`.execute(transaction);
}

/** In place where that is possible, since analysts' own views may depend on it. */
async function installView(transaction: Db, name: string, view: View): Promise<void> {
  const definition = definitionOf([name, view]);
  try {
    await sql.raw(`SAVEPOINT in_place; ${definition}; RELEASE in_place`).execute(transaction);
  } catch (error) {
    if (!CANNOT_BE_REPLACED.test((error as { code?: string }).code ?? '')) throw error;
    await sql`ROLLBACK TO in_place; RELEASE in_place`.execute(transaction);
    await dropRelation(transaction, name);
    await sql.raw(definition).execute(transaction);
  }
}

/** Points the views at the tables that now have their names. */
export async function installViews(transaction: Db): Promise<void> {
  await sql`CREATE SCHEMA IF NOT EXISTS analytics`.execute(transaction);
  for (const [name, view] of Object.entries(VIEWS)) await installView(transaction, name, view);
  await sql.raw(`COMMENT ON SCHEMA analytics IS ${literal(STAMP)}`).execute(transaction);
  await grantViews(transaction);
}

/** Puts back views that were edited, dropped or replaced. */
export function restoreViews(db: Db): Promise<void> {
  return db.transaction().execute(installViews);
}
