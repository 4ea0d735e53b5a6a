import type { Db } from '@gudang/database/connect';
import { sha256 } from '@gudang/journal/envelope';
import { sql } from 'kysely';
import { VIEWS, type View } from './views.ts';

/** An analyst sees one tenant. Whoever can read the tables beneath sees all, as they could anyway. */
const IS_VISIBLE = `source.tenant_id IN (
  SELECT id FROM read_models.tenants WHERE has_schema_privilege('read_models', 'USAGE')
  UNION SELECT tenant_id FROM gudang.analyst_logins WHERE role_name = current_user)`;

function literal(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

function statementsOf([name, { comment, from, columns }]: [string, View]): string[] {
  const all = Object.entries({ tenant_id: 'The tenant.', ...columns }).map(([column, given]) => {
    const [expression, about] = typeof given === 'string' ? [column, given] : given;
    return { column, expression, about };
  });
  return [
    // The barrier keeps an analyst's own conditions from being tried on other tenants' rows.
    `CREATE OR REPLACE VIEW analytics.${name} WITH (security_barrier) AS
     SELECT ${all.map(({ column, expression }) => `${expression} AS ${column}`).join(', ')}
     FROM (${from}) AS source WHERE ${IS_VISIBLE}`,
    `COMMENT ON VIEW analytics.${name} IS ${literal(comment)}`,
    ...all.map(({ column, about }) => `COMMENT ON COLUMN analytics.${name}.${column} IS ${literal(about)}`),
  ];
}

const DEFINITION = Object.entries(VIEWS).flatMap(statementsOf).join(';\n');
const STAMP = `Stable views of Gudang's read models (${sha256(DEFINITION).slice(0, 12)}).`;

export async function hasCurrentViews(db: Db): Promise<boolean> {
  const { rows } = await sql<{ is_current: boolean | null }>`
    SELECT obj_description(to_regnamespace('analytics'), 'pg_namespace') = ${STAMP}
      AND ARRAY(SELECT viewname::text FROM pg_views WHERE schemaname = 'analytics') @> ${Object.keys(VIEWS)} AS is_current
  `.execute(db);
  return rows[0]?.is_current === true;
}

export async function grantViews(db: Db): Promise<void> {
  const { rows } = await sql<{ role_name: string }>`
    SELECT role_name FROM analyst_logins JOIN pg_roles ON rolname = role_name`.execute(db);
  if (rows.length === 0) return;
  const roles = sql.join(rows.map(({ role_name }) => sql.id(role_name)));
  const views = sql.join(Object.keys(VIEWS).map((name) => sql.id('analytics', name)));
  await sql`GRANT USAGE ON SCHEMA analytics TO ${roles}; GRANT SELECT ON ${views} TO ${roles}`.execute(db);
}

/** Points the views at the tables that now have their names. */
export async function installViews(transaction: Db): Promise<void> {
  await sql
    .raw(
      `CREATE SCHEMA IF NOT EXISTS analytics; ${DEFINITION}; COMMENT ON SCHEMA analytics IS ${literal(STAMP)}`,
    )
    .execute(transaction);
  await grantViews(transaction);
}
