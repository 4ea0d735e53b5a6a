import { addMember } from '@gudang/domain/identity/manage-users';
import { NewTenant, renameTenant } from '@gudang/domain/identity/tenants';
import { Id, Shape } from '@gudang/domain/values/fields';
import { PLATFORM } from '@gudang/journal/names';
import { identityProjection } from '@gudang/projections/identity/projection';
import {
  getTenant,
  listMembers,
  listTenants,
  showTenant,
  tenantList,
} from '@gudang/projections/identity/tenant-queries';
import { TenantResource } from '@gudang/projections/identity/tenant-resource';
import { userList } from '@gudang/projections/identity/user-queries';
import { UserResource } from '@gudang/projections/identity/user-resource';
import { PageOf } from '@gudang/projections/queries/list';
import { type Feature, route } from '../http/route.ts';
import { asksToRevoke, LeftBehind, Revocation, remove } from './leavers.ts';
import { OpenedTenant, openTenant, TenantRequest } from './open-tenant.ts';
import { roleChoice } from './schemas.ts';
import { changeUser } from './user-commands.ts';

export const tenants: Feature = {
  tag: 'Tenants',
  description: 'The businesses that share an installation, and their members.',
  schemas: { Tenant: TenantResource, TenantWithSettings: OpenedTenant, MemberRemoval: LeftBehind },
  routes: [
    route({
      method: 'GET',
      url: '/tenants',
      summary: 'List the tenants that you can switch to',
      access: 'signed-in',
      reads: [identityProjection],
      query: tenantList.query,
      response: PageOf(TenantResource),
      handle: (call, { query }) => listTenants(call, query),
    }),
    route({
      method: 'POST',
      url: '/tenants',
      summary: 'Create a tenant',
      refuses: ['DUPLICATE_ENTRY'],
      access: 'tenants:create',
      body: TenantRequest,
      status: 201,
      response: OpenedTenant,
      handle: (call, { body }) => openTenant(call, body),
    }),
    route({
      method: 'GET',
      url: '/tenants/:id',
      summary: 'Get a tenant',
      access: 'signed-in',
      response: TenantResource,
      handle: (call, { params }) => getTenant(call, params.id),
    }),
    route({
      method: 'PUT',
      url: '/tenants/:id',
      summary: 'Rename a tenant',
      access: 'settings:write',
      body: Shape({ name: NewTenant.properties.name }),
      response: TenantResource,
      async handle(call, { params, body }) {
        const command = renameTenant({ ...params, ...body, by: call.principal.bearer });
        return showTenant(call, await call.executeOn(PLATFORM, command));
      },
    }),
    route({
      method: 'GET',
      url: '/tenants/:id/members',
      summary: "List a tenant's members",
      access: 'users:read',
      reads: [identityProjection],
      query: userList.query,
      response: PageOf(UserResource),
      handle: (call, { params, query }) => listMembers(call, params.id, query),
    }),
    route({
      method: 'POST',
      url: '/tenants/:id/members',
      summary: 'Add an existing user to a tenant',
      refuses: ['DUPLICATE_ENTRY', 'INVALID_STATE'],
      access: 'users:write',
      body: Shape({ user_id: Id, ...roleChoice }),
      status: 201,
      response: UserResource,
      handle(call, { params, body: { user_id, ...choice } }) {
        const command = addMember({
          tenant_id: params.id,
          id: user_id,
          ...choice,
          by: call.principal.bearer,
        });
        return changeUser(call, command, params.id);
      },
    }),
    route({
      method: 'DELETE',
      url: '/tenants/:id/members/:user_id',
      summary: 'Take a user out of one of their tenants',
      refuses: ['INVALID_STATE'],
      access: 'users:write',
      query: Revocation,
      body: Revocation,
      response: LeftBehind,
      may_be_empty: true,
      handle(call, input) {
        const member = { tenant_id: input.params.id, id: input.params.user_id };
        return remove(call, member, asksToRevoke(input));
      },
    }),
  ],
};
