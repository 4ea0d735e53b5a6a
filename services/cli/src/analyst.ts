import { createHash, createHmac, pbkdf2Sync, randomBytes } from 'node:crypto';
import { newToken } from '@gudang/database/secret-tokens';
import { noteAnalystLogin } from '@gudang/domain/analytics/logins';
import { Tenants } from '@gudang/domain/identity/tenant';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import { grantViews } from '@gudang/projections/analytics/install';
import { sql } from 'kysely';
import { executeAsSystem } from './accounts.ts';
import type { Installation } from './installation.ts';
import { tenantIdOf } from './tenants.ts';

/** What Postgres lets every login do. On a server that is not Gudang's own, that is for its administrator. */
const CLOSE_PUBLIC_DOORS = `
  REVOKE TEMPORARY ON DATABASE postgres FROM PUBLIC;
  REVOKE ALL ON DATABASE template1 FROM PUBLIC;
  DO $$ DECLARE door regprocedure; BEGIN
    FOR door IN SELECT oid FROM pg_proc WHERE proname ~ '^(lo_(creat|from_bytea)|pg_(try_)?advisory_|pg_logical_emit)' LOOP
      EXECUTE format('REVOKE EXECUTE ON FUNCTION %s FROM PUBLIC', door);
    END LOOP;
  END $$`;

/** RFC 5803, so that the password itself is in no statement that the server might log. */
function scramVerifier(password: string): string {
  const salt = randomBytes(16);
  const key = (name: string): Buffer =>
    createHmac('sha256', pbkdf2Sync(password, salt, 4096, 32, 'sha256'))
      .update(name)
      .digest();
  const storedKey = createHash('sha256').update(key('Client Key')).digest('base64');
  return `SCRAM-SHA-256$4096:${salt.toString('base64')}$${storedKey}:${key('Server Key').toString('base64')}`;
}

/** Makes a login that can read one tenant's views and nothing else, and returns its connection string. */
export async function addAnalyst(installation: Installation, slug: string): Promise<string> {
  const { database, settings, writers } = installation;
  const tenant_id = await tenantIdOf(installation, slug);
  const role_name = `analyst_${slug.toLowerCase().replace(/\W/g, '_').slice(0, 40)}_${randomBytes(4).toString('hex')}`;
  const role = sql.id(role_name);
  const password = newToken();
  await database.db.transaction().execute(async (transaction) => {
    if (!settings.database_url) await sql.raw(CLOSE_PUBLIC_DOORS).execute(transaction);
    await sql`
      CREATE ROLE ${role} LOGIN CONNECTION LIMIT 10 PASSWORD ${sql.lit(scramVerifier(password))};
      ALTER ROLE ${role} SET search_path = analytics;
      ALTER ROLE ${role} SET default_transaction_read_only = on;
      ALTER ROLE ${role} SET statement_timeout = '5min';
      ALTER ROLE ${role} SET idle_in_transaction_session_timeout = '1min'`.execute(transaction);
    await transaction.insertInto('analyst_logins').values({ role_name, tenant_id }).execute();
    await grantViews(transaction);
    // Before the commit, so that no login exists which the audit log does not show.
    await executeAsSystem(writers.of(journalOf(tenant_id)), noteAnalystLogin('created', role_name));
  });
  const url = new URL(database.url);
  for (const name of ['user', 'password']) url.searchParams.delete(name);
  if (url.pathname.length <= 1)
    url.pathname = (await database.pool.query('SELECT current_database() AS name')).rows[0].name;
  return Object.assign(url, { username: role_name, password }).href;
}

export async function removeAnalyst({ database, writers }: Installation, role_name: string): Promise<string> {
  await database.db.transaction().execute(async (transaction) => {
    const { tenant_id } = await transaction
      .deleteFrom('analyst_logins')
      .where('role_name', '=', role_name)
      .returning('tenant_id')
      .executeTakeFirstOrThrow(() => new Error(`${role_name} is not an analyst's login`));
    const role = sql.id(role_name);
    await sql`
      REVOKE ALL ON ALL TABLES IN SCHEMA analytics FROM ${role};
      REVOKE ALL ON SCHEMA analytics FROM ${role}; DROP ROLE ${role}`.execute(transaction);
    await executeAsSystem(writers.of(journalOf(tenant_id)), noteAnalystLogin('deleted', role_name));
  });
  return `Removed ${role_name}.`;
}

/** A line for each login, with its tenant's slug. Without a slug, those of every tenant. */
export async function listAnalysts(installation: Installation, slug: string | undefined): Promise<string> {
  const { database, writers } = installation;
  const all = database.db.selectFrom('analyst_logins').selectAll().orderBy('role_name');
  const wanted = slug === undefined ? all : all.where('tenant_id', '=', await tenantIdOf(installation, slug));
  const logins = await wanted.execute();
  if (logins.length === 0) return 'No analyst has a login.';
  const lines = await writers
    .of(PLATFORM)
    .readLatest((state) =>
      logins.map(
        ({ role_name, tenant_id }) => `${role_name} ${state.get(Tenants, tenant_id)?.slug ?? tenant_id}`,
      ),
    );
  return lines.join('\n');
}
