import {
  createPermission,
  createRole,
  deleteRole,
  PermissionRequest,
  RoleRequest,
  updateRole,
} from '@gudang/domain/identity/custom-roles';
import { Grant } from '@gudang/domain/identity/permissions';
import { PLATFORM } from '@gudang/journal/names';
import {
  listPermissions,
  PermissionResource,
  permissionList,
  permissionResource,
} from '@gudang/projections/identity/permission-queries';
import { identityProjection } from '@gudang/projections/identity/projection';
import { getRole, listRoles, roleList } from '@gudang/projections/identity/role-queries';
import { RoleResource, roleResource } from '@gudang/projections/identity/role-resource';
import { PageOf } from '@gudang/projections/queries/list';
import Type from 'typebox';
import { type Feature, route } from '../http/route.ts';

const listing = { method: 'GET', access: 'roles:read', reads: [identityProjection] } as const;
const changesRole = { access: 'roles:write', response: RoleResource } as const;

export const roles: Feature = {
  tag: 'Roles and permissions',
  description: "What each role may do, and a tenant's own roles.",
  schemas: { Role: RoleResource, Grant, Permission: PermissionResource, NewPermission: PermissionRequest },
  routes: [
    route({
      ...listing,
      url: '/roles',
      summary: "List the built-in roles and the tenant's own",
      query: roleList.query,
      response: PageOf(RoleResource),
      handle: (call, { query }) => listRoles(call, query),
    }),
    route({
      ...changesRole,
      method: 'POST',
      url: '/roles',
      summary: 'Create a role',
      refuses: ['DUPLICATE_ENTRY'],
      body: RoleRequest,
      status: 201,
      handle: (call, { body }) =>
        call.executeOn(PLATFORM, createRole({ ...body, by: call.principal.bearer })).then(roleResource),
    }),
    route({
      method: 'GET',
      url: '/roles/:id',
      summary: 'Get a role',
      access: 'roles:read',
      response: RoleResource,
      handle: (call, { params }) => getRole(call, params.id),
    }),
    route({
      ...changesRole,
      method: 'PUT',
      url: '/roles/:id',
      summary: 'Change a custom role',
      refuses: ['DUPLICATE_ENTRY', 'INVALID_STATE'],
      body: Type.Partial(RoleRequest),
      handle: (call, { params, body }) =>
        call
          .executeOn(PLATFORM, updateRole({ ...body, ...params, by: call.principal.bearer }))
          .then(roleResource),
    }),
    route({
      ...changesRole,
      method: 'DELETE',
      url: '/roles/:id',
      summary: 'Delete a custom role that nobody has',
      refuses: ['INVALID_STATE'],
      handle: (call, { params }) =>
        call.executeOn(PLATFORM, deleteRole({ ...params, by: call.principal.bearer })).then(roleResource),
    }),
    route({
      ...listing,
      url: '/admin/permissions',
      summary: 'List permissions',
      query: permissionList.query,
      response: PageOf(PermissionResource),
      handle: (call, { query }) => listPermissions(call, query),
    }),
    route({
      method: 'POST',
      url: '/admin/permissions',
      summary: 'Define a permission for other programs to check',
      refuses: ['DUPLICATE_ENTRY'],
      access: 'permissions:create',
      body: PermissionRequest,
      status: 201,
      response: PermissionResource,
      handle: (call, { body }) =>
        call
          .executeOn(PLATFORM, createPermission({ ...body, by: call.principal.bearer }))
          .then(permissionResource),
    }),
  ],
};
