import { CustomRoles } from '@gudang/domain/identity/roles';
import { Tenants } from '@gudang/domain/identity/tenant';
import type { State } from '@gudang/domain/kernel/state';
import { sql } from 'kysely';
import type { QueryContext } from '../queries/context.ts';
import { rowsAsState } from '../queries/rows-as-state.ts';

/** The roles and the tenants that a page's memberships or keys name, as the query's snapshot has them. */
export async function rolesAndTenants(
  { db }: QueryContext,
  holders: readonly { role_id: string; tenant_id: string }[],
): Promise<State> {
  const roleIds = holders.map(({ role_id }) => role_id);
  const tenantIds = holders.map(({ tenant_id }) => tenant_id);
  const [roles, tenants] = await Promise.all([
    db.selectFrom('custom_roles').selectAll().where(sql<boolean>`id = ANY(${roleIds})`).execute(),
    db.selectFrom('tenants').selectAll().where(sql<boolean>`id = ANY(${tenantIds})`).execute(),
  ]);
  return rowsAsState([CustomRoles, roles], [Tenants, tenants]);
}
