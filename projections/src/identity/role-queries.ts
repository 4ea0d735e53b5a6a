import { BUILT_IN_ROLES, type Role, roleInTenant } from '@gudang/domain/identity/roles';
import { PLATFORM } from '@gudang/journal/names';
import { sql } from 'kysely';
import Type from 'typebox';
import type { QueryContext } from '../queries/context.ts';
import { equals, equalsInAnyCase } from '../queries/filters.ts';
import { folded } from '../queries/folding.ts';
import { defineList, mapPage, type Page } from '../queries/list.ts';
import { withBuiltIn } from './built-in-rows.ts';
import { type RoleResource, roleResource } from './role-resource.ts';

export const roleList = defineList({
  filters: { name: equalsInAnyCase('name'), is_built_in: equals('(tenant_id IS NULL)', Type.Boolean()) },
  search: ['name', 'description'],
  sorts: { name: folded('name'), created_at: 'id' },
  default_sort: 'created_at',
  tiebreak: ['id'],
});

export async function listRoles(context: QueryContext, query: object): Promise<Page<RoleResource>> {
  const rows = context.db
    .selectFrom(withBuiltIn<Role>('custom_roles', BUILT_IN_ROLES))
    .selectAll()
    .where(sql<boolean>`NOT is_deleted AND (tenant_id IS NULL OR tenant_id = ${context.tenant_id})`);
  return mapPage(await roleList.page(context, query, rows), roleResource);
}

export function getRole(context: QueryContext, id: string): Promise<RoleResource> {
  return context.readState(PLATFORM, (state) => roleResource(roleInTenant(state, context.tenant_id, id)));
}
