import { addMember, removeMember } from '@gudang/domain/identity/manage-users';
import { SUPERADMIN } from '@gudang/domain/identity/roles';
import { type Tenant, tenantIdBySlug } from '@gudang/domain/identity/tenant';
import { createTenant, NewTenant, reachableTenant, renameTenant } from '@gudang/domain/identity/tenants';
import { changeSettings, SettingsEdit } from '@gudang/domain/settings/settings';
import { Id, Shape } from '@gudang/domain/values/fields';
import { journalOf, PLATFORM } from '@gudang/journal/names';
import { identityProjection } from '@gudang/projections/identity/projection';
import { equalsInAnyCase } from '@gudang/projections/queries/filters';
import { defineList, type Page, PageOf } from '@gudang/projections/queries/list';
import type { Static } from 'typebox';
import { v7 as uuid } from 'uuid';
import type { Call } from '../http/call.ts';
import { type Feature, route } from '../http/route.ts';
import { roleChoice, TenantResource, tenantResource, UserResource } from './schemas.ts';
import { changeUser } from './user-commands.ts';
import { listUsers, userList } from './user-queries.ts';

type Resource = Static<typeof TenantResource>;

const TenantRequest = Shape({ ...NewTenant.properties, ...SettingsEdit.properties });

const tenantList = defineList({
  filters: { slug: equalsInAnyCase('slug'), name: equalsInAnyCase('name') },
  search: ['name', 'slug'],
  sorts: { name: 'lower(name)', slug: 'lower(slug)', created_at: 'created_at' },
  default_sort: 'created_at',
  tiebreak: ['id'],
});

function show(call: Call, tenant: Tenant): Promise<Resource> {
  return call.readState(PLATFORM, (state) => tenantResource(state, tenant, call.principal));
}

function reach(call: Call, id: string): Promise<Tenant> {
  return call.readState(PLATFORM, (state) => reachableTenant(state, call.principal, id));
}

async function listTenants(call: Call, query: object): Promise<Page<Resource>> {
  const { principal } = call;
  const own = principal.user?.memberships.flatMap((one) => (one.is_active ? one.tenant_id : [])) ?? [];
  const rows = call.db
    .selectFrom('tenants')
    .selectAll()
    .$if(principal.role !== SUPERADMIN, (all) => all.where('id', 'in', [call.tenant_id, ...own]));
  const { data, pagination } = await tenantList.page(call, query, rows);
  return {
    data: await call.readState(PLATFORM, (state) => data.map((one) => tenantResource(state, one, principal))),
    pagination,
  };
}

/** The settings go first, into a journal that nothing names yet, so that no tenant exists without them. */
async function openTenant(
  call: Call,
  { name, slug, ...settings }: Static<typeof TenantRequest>,
): Promise<Resource> {
  const tenant_id = uuid();
  const isTaken = await call.services.writers.of(PLATFORM).readLatest((state) => tenantIdBySlug(state, slug));
  if (!isTaken) await call.executeAside(journalOf(tenant_id), changeSettings(settings));
  return show(
    call,
    await call.executeOn(PLATFORM, createTenant({ tenant_id, name, slug, by: call.principal.bearer })),
  );
}

export const tenants: Feature = {
  tag: 'Tenants',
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
      access: 'tenants:create',
      body: TenantRequest,
      status: 201,
      response: Shape({ ...TenantResource.properties, ...SettingsEdit.properties }),
      handle: async (call, { body }) => ({ ...body, ...(await openTenant(call, body)) }),
    }),
    route({
      method: 'GET',
      url: '/tenants/:id',
      summary: 'Get a tenant',
      access: 'signed-in',
      response: TenantResource,
      handle: async (call, { params }) => show(call, await reach(call, params.id)),
    }),
    route({
      method: 'PUT',
      url: '/tenants/:id',
      summary: 'Rename a tenant',
      access: 'settings:write',
      body: Shape({ name: NewTenant.properties.name }),
      response: TenantResource,
      handle: async (call, { params, body }) =>
        show(
          call,
          await call.executeOn(PLATFORM, renameTenant({ ...params, ...body, by: call.principal.bearer })),
        ),
    }),
    route({
      method: 'GET',
      url: '/tenants/:id/members',
      summary: "List a tenant's members",
      access: 'users:read',
      reads: [identityProjection],
      query: userList.query,
      response: PageOf(UserResource),
      handle: async (call, { params, query }) => listUsers(call, query, (await reach(call, params.id)).id),
    }),
    route({
      method: 'POST',
      url: '/tenants/:id/members',
      summary: 'Add an existing user to a tenant',
      access: 'users:write',
      body: Shape({ user_id: Id, ...roleChoice }),
      status: 201,
      response: UserResource,
      handle: (call, { params, body: { user_id: id, ...choice } }) =>
        changeUser(
          call,
          addMember({ tenant_id: params.id, id, ...choice, by: call.principal.bearer }),
          params.id,
        ),
    }),
    route({
      method: 'DELETE',
      url: '/tenants/:id/members/:user_id',
      summary: 'Take a user out of one of their tenants',
      access: 'users:write',
      handle: (call, { params }) =>
        call.executeOn(
          PLATFORM,
          removeMember({ tenant_id: params.id, id: params.user_id, by: call.principal.bearer }),
        ),
    }),
  ],
};
