import { SUPERADMIN } from '@gudang/domain/identity/roles';
import type { Tenant } from '@gudang/domain/identity/tenant';
import { reachableTenant } from '@gudang/domain/identity/tenants';
import { PLATFORM } from '@gudang/journal/names';
import type { QueryContext } from '../queries/context.ts';
import { equalsInAnyCase } from '../queries/filters.ts';
import { folded } from '../queries/folding.ts';
import { defineList, mapPage, type Page } from '../queries/list.ts';
import { rolesAndTenants } from './roles-and-tenants.ts';
import { type TenantResource, tenantResource } from './tenant-resource.ts';
import { listUsers } from './user-queries.ts';
import type { UserResource } from './user-resource.ts';

export const tenantList = defineList({
  filters: { slug: equalsInAnyCase('slug'), name: equalsInAnyCase('name') },
  search: ['name', 'slug'],
  sorts: { name: folded('name'), slug: folded('slug'), created_at: 'created_at' },
  default_sort: 'created_at',
  tiebreak: ['id'],
});

/** The tenants that the caller can switch to. */
export async function listTenants(context: QueryContext, query: object): Promise<Page<TenantResource>> {
  const { principal } = context;
  const memberships = principal.user?.memberships.filter(({ is_active }) => is_active) ?? [];
  const ownIds = [context.tenant_id, ...memberships.map(({ tenant_id }) => tenant_id)];
  const all = context.db.selectFrom('tenants').selectAll();
  const visible = principal.role === SUPERADMIN ? all : all.where('id', 'in', ownIds);
  const page = await tenantList.page(context, query, visible);
  const listed = page.data.map(({ id }) => ({ tenant_id: id, role_id: principal.role.id }));
  const state = await rolesAndTenants(context, [...memberships, ...listed]);
  return mapPage(page, (tenant) => tenantResource(state, tenant, principal));
}

export function showTenant(context: QueryContext, tenant: Tenant): Promise<TenantResource> {
  return context.readState(PLATFORM, (state) => tenantResource(state, tenant, context.principal));
}

/** Refuses a tenant that the caller cannot reach. */
function findTenant(context: QueryContext, id: string): Promise<Tenant> {
  return context.readState(PLATFORM, (state) => reachableTenant(state, context.principal, id));
}

export async function getTenant(context: QueryContext, id: string): Promise<TenantResource> {
  return showTenant(context, await findTenant(context, id));
}

export async function listMembers(
  context: QueryContext,
  tenantId: string,
  query: object,
): Promise<Page<UserResource>> {
  const tenant = await findTenant(context, tenantId);
  return listUsers(context, query, tenant.id);
}
