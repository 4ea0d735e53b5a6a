import { type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent } from '../kernel/event.ts';
import { duplicate, notFound } from '../kernel/refusal.ts';
import { amend, mustGet, type State } from '../kernel/state.ts';
import { foldCase, Id, Shape, Text } from '../values/fields.ts';
import { authorize, type Bearer, type Principal } from './principal.ts';
import { SUPERADMIN } from './roles.ts';
import { Slugs, type Tenant, Tenants, tenantIdBySlug } from './tenant.ts';

export const NewTenant = Shape({
  name: Text(1, 150),
  slug: Text(1, 50, {
    pattern: '^[A-Za-z0-9][A-Za-z0-9_-]*$',
    'x-message': 'may hold only letters, digits, dashes and underscores',
  }),
});

export const TenantCreated = defineEvent({
  type: 'TenantCreated',
  schema: Shape(
    { tenant_id: Id, ...NewTenant.properties },
    { description: 'A tenant was created, with a journal of its own.' },
  ),
  evolve(state, { data: { tenant_id: id, name, slug }, recorded_at }) {
    state.set(Tenants, id, { id, name, slug, created_at: recorded_at });
    state.set(Slugs, foldCase(slug), id);
  },
  answer: (state, { data }) => mustGet(state, Tenants, data.tenant_id),
});

export const TenantRenamed = defineEvent({
  type: 'TenantRenamed',
  schema: Shape(
    { tenant_id: Id, old_name: NewTenant.properties.name, name: NewTenant.properties.name },
    { description: 'A tenant got another name.' },
  ),
  evolve: (state, { data }) => amend(state, Tenants, data.tenant_id, { name: data.name }),
  answer: (state, { data }) => mustGet(state, Tenants, data.tenant_id),
});

/** A token is for one tenant, so only a superadmin's reaches another. */
export function isReachable(state: State, principal: Principal, id: string): boolean {
  return (
    id === principal.tenant.id || (principal.role === SUPERADMIN && state.get(Tenants, id) !== undefined)
  );
}

export function reachableTenant(state: State, principal: Principal, id: string): Tenant {
  if (!isReachable(state, principal, id)) throw notFound('tenant', id);
  return mustGet(state, Tenants, id);
}

export const createTenant = defineCommand({
  action: 'created',
  entity_type: 'tenant',
  attempt: NewTenant,
  decide(
    { by, ...tenant }: { by: Bearer; tenant_id: string; name: string; slug: string },
    state,
  ): Decision<Tenant> {
    authorize(state, by, 'tenants:create');
    if (tenantIdBySlug(state, tenant.slug)) throw duplicate('slug', tenant.slug);
    return TenantCreated.of(tenant);
  },
});

export const renameTenant = defineCommand({
  action: 'updated',
  entity_type: 'tenant',
  attempt: NewTenant,
  decide({ by, id, name }: { by: Bearer; id: string; name: string }, state): Decision<Tenant> {
    const tenant = reachableTenant(state, authorize(state, by, 'settings:write'), id);
    return tenant.name === name
      ? { unchanged: tenant }
      : TenantRenamed.of({ tenant_id: id, old_name: tenant.name, name });
  },
});
