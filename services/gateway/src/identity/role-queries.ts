import type { PermissionRecord } from '@gudang/domain/identity/custom-roles';
import { BUILT_IN_PERMISSIONS, Scope, widestGrant } from '@gudang/domain/identity/permissions';
import { BUILT_IN_ROLES, type Role } from '@gudang/domain/identity/roles';
import { Id, Instant, Nullable, Shape } from '@gudang/domain/values/fields';
import { equals, equalsInAnyCase } from '@gudang/projections/queries/filters';
import { defineList, type Page } from '@gudang/projections/queries/list';
import { type AliasedRawBuilder, sql } from 'kysely';
import Type, { type Static } from 'typebox';
import { NIL, v5 as uuidOfName } from 'uuid';
import type { Call } from '../http/call.ts';
import { type RoleResource, roleResource } from './schemas.ts';

/** What is built in lives in the code, and joins the rows of its table for listing. */
function withBuiltIn<Row>(table: string, builtIn: readonly Row[]): AliasedRawBuilder<Row, 'listed'> {
  return sql<Row>`(
    SELECT * FROM ${sql.table(table)}
    UNION ALL SELECT * FROM json_populate_recordset(NULL::${sql.table(table)}, ${JSON.stringify(builtIn)}))`.as(
    'listed',
  );
}

export const roleList = defineList({
  filters: { name: equalsInAnyCase('name'), is_built_in: equals('(tenant_id IS NULL)', Type.Boolean()) },
  search: ['name', 'description'],
  sorts: { name: 'lower(name)', created_at: 'id' },
  default_sort: 'created_at',
  tiebreak: ['id'],
});

export async function listRoles(call: Call, query: object): Promise<Page<Static<typeof RoleResource>>> {
  const rows = call.db
    .selectFrom(withBuiltIn<Role>('custom_roles', BUILT_IN_ROLES))
    .selectAll()
    .where(sql<boolean>`NOT is_deleted AND (tenant_id IS NULL OR tenant_id = ${call.tenant_id})`);
  const { data, pagination } = await roleList.page(call, query, rows);
  return { data: data.map(roleResource), pagination };
}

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

const BUILT_IN = BUILT_IN_PERMISSIONS.map(
  (one): PermissionRecord => ({
    ...one,
    ...widestGrant(one),
    id: uuidOfName(one.name, NIL),
    created_at: null,
  }),
);

const [RESOURCE, ACTION] = ["split_part(name, ':', 1)", "split_part(name, ':', 2)"];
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
    name: 'name',
    resource: RESOURCE,
    action: ACTION,
    category: 'category',
    scope: 'scope',
    created_at: CREATED_AT,
    updated_at: CREATED_AT,
  },
  default_sort: 'name',
  default_limit: 50,
  tiebreak: ['name'],
});

export async function listPermissions(
  call: Call,
  query: object,
): Promise<Page<Static<typeof PermissionResource>>> {
  const rows = call.db.selectFrom(withBuiltIn('custom_permissions', BUILT_IN)).selectAll();
  const { data, pagination } = await permissionList.page(call, query, rows);
  return { data: data.map(permissionResource), pagination };
}
