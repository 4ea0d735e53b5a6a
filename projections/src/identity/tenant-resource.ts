import { actingRole, type Principal } from '@gudang/domain/identity/principal';
import { CORE_SLUG, type Tenant } from '@gudang/domain/identity/tenant';
import type { State } from '@gudang/domain/kernel/state';
import { Choice, Id, Instant, Shape } from '@gudang/domain/values/fields';
import Type, { type Static } from 'typebox';

export const TenantSummary = Shape({
  id: Id,
  name: Type.String(),
  slug: Type.String(),
  type: Choice(['CORE', 'BUSINESS']),
  status: Choice(['ACTIVE']),
  created_at: Instant,
});

export function tenantSummary(tenant: Tenant): Static<typeof TenantSummary> {
  return { ...tenant, type: tenant.slug === CORE_SLUG ? 'CORE' : 'BUSINESS', status: 'ACTIVE' };
}

export const TenantResource = Shape({
  ...TenantSummary.properties,
  role: Type.String({ description: "The caller's role there." }),
  is_primary: Type.Boolean(),
});
export type TenantResource = Static<typeof TenantResource>;

export function tenantResource(state: State, tenant: Tenant, { user, role }: Principal): TenantResource {
  const roleThere = user && actingRole(state, user, tenant.id);
  return {
    ...tenantSummary(tenant),
    role: (roleThere ?? role).name,
    is_primary: user?.memberships[0]?.tenant_id === tenant.id,
  };
}
