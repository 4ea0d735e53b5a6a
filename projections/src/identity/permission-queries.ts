import type { PermissionRecord } from '@gudang/domain/identity/custom-roles';
import { BUILT_IN_PERMISSIONS, Scope, widestGrant } from '@gudang/domain/identity/permissions';
import { Id, Instant, Nullable, Shape } from '@gudang/domain/values/fields';
import Type, { type Static } from 'typebox';
import { NIL, v5 as uuidOfName } from 'uuid';
import type { QueryContext } from '../queries/context.ts';
import { equals, equalsInAnyCase } from '../queries/filters.ts';
import { folded } from '../queries/folding.ts';
import { defineList, mapPage, type Page } from '../queries/list.ts';
import { withBuiltIn } from './built-in-rows.ts';

export const PermissionResource = Shape({
  id: Id,
  name: Type.String(),
  resource: Type.String(),
  action: Type.String(),
  scope: Scope,
  description: Type.String(),
  category: Type.String(),
  is_system_permission: Type.Boolean(),
  created_at: Nullable(Instant),
  updated_at: Nullable(Instant),
});

export function permissionResource(permission: PermissionRecord): Static<typeof PermissionResource> {
  const [resource = '', action = ''] = permission.name.split(':');
  const { created_at } = permission;
  return {
    ...permission,
    resource,
    action,
    is_system_permission: created_at === null,
    updated_at: created_at,
  };
}

const BUILT_IN_ROWS = BUILT_IN_PERMISSIONS.map(
  (permission): PermissionRecord => ({
    ...permission,
    ...widestGrant(permission),
    // From the name alone, so that it is the same in every installation.
    id: uuidOfName(permission.name, NIL),
    created_at: null,
  }),
);

const RESOURCE = "split_part(name, ':', 1)";
const ACTION = "split_part(name, ':', 2)";
const CREATED_AT = "coalesce(created_at, '-infinity')";

export const permissionList = defineList({
  filters: {
    scope: equals('scope', Scope),
    category: equalsInAnyCase('category'),
    resource: equalsInAnyCase(RESOURCE),
    action: equalsInAnyCase(ACTION),
    is_system_permission: equals('(created_at IS NULL)', Type.Boolean()),
  },
  search: ['name', 'description'],
  sorts: {
    name: folded('name'),
    resource: folded(RESOURCE),
    action: folded(ACTION),
    category: folded('category'),
    scope: 'scope',
    created_at: CREATED_AT,
    updated_at: CREATED_AT,
  },
  default_sort: 'name',
  default_limit: 50,
  tiebreak: ['name'],
});

export async function listPermissions(
  context: QueryContext,
  query: object,
): Promise<Page<Static<typeof PermissionResource>>> {
  const rows = context.db.selectFrom(withBuiltIn('custom_permissions', BUILT_IN_ROWS)).selectAll();
  return mapPage(await permissionList.page(context, query, rows), permissionResource);
}
