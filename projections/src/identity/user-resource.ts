import type { Principal } from '@gudang/domain/identity/principal';
import { roleById, SUPERADMIN } from '@gudang/domain/identity/roles';
import { Tenants } from '@gudang/domain/identity/tenant';
import { governingMembership, Profile, type User, UserStatus } from '@gudang/domain/identity/user';
import { mustGet, type State } from '@gudang/domain/kernel/state';
import { Id, Instant, Nullable, Shape } from '@gudang/domain/values/fields';
import Type, { type Static } from 'typebox';
import { RoleResource, roleResource } from './role-resource.ts';
import { TenantSummary, tenantSummary } from './tenant-resource.ts';

export const UserResource = Shape({
  id: Id,
  ...Profile.properties,
  role: Type.String(),
  role_id: Id,
  status: UserStatus,
  is_active: Type.Boolean(),
  email_verified: Type.Boolean(),
  user_tenants: Type.Array(
    Shape({ tenant: TenantSummary, role: Type.Omit(RoleResource, ['permissions']), status: UserStatus }),
    { description: "Only the caller's tenant, unless the caller is the user or a superadmin." },
  ),
  last_login: Nullable(Instant),
  last_login_at: Nullable(Instant),
  created_at: Instant,
  updated_at: Instant,
  deleted_at: Nullable(Instant),
});
export type UserResource = Static<typeof UserResource>;

export type Viewer = Pick<Principal, 'id' | 'role'> & { tenant: { id: string } };

export function seesAllTenantsOf(user: User, viewer: Viewer): boolean {
  return viewer.id === user.id || viewer.role === SUPERADMIN;
}

/** A user as seen from the viewer's tenant. */
export function userResource(state: State, user: User, viewer: Viewer): UserResource {
  const statusOf = ({ is_active }: { is_active: boolean }): UserStatus =>
    is_active ? user.status : 'INACTIVE';
  const membership = governingMembership(user, viewer.tenant.id);
  const status = statusOf(membership);
  return {
    ...user,
    role: roleById(state, membership.role_id).name,
    role_id: membership.role_id,
    status,
    is_active: status === 'ACTIVE',
    last_login_at: user.last_login,
    user_tenants: user.memberships
      .filter(({ tenant_id }) => seesAllTenantsOf(user, viewer) || tenant_id === viewer.tenant.id)
      .map((one) => ({
        tenant: tenantSummary(mustGet(state, Tenants, one.tenant_id)),
        role: roleResource(roleById(state, one.role_id)),
        status: statusOf(one),
      })),
  };
}

export const UserDetail = Shape({
  ...UserResource.properties,
  password_changed_at: Nullable(Instant),
  failed_login_attempts: Type.Integer({ description: 'Since the last login.' }),
  locked_until: Nullable(
    Type.String({ description: 'Always null: the login limit shuts out an address, not the account.' }),
  ),
  token_version: Type.Integer(),
  sessions: Type.Array(
    Shape({
      id: Id,
      tenant_id: Id,
      device_id: Nullable(Type.String({ description: 'Always null.' })),
      user_agent: Nullable(Type.String()),
      ip_address: Nullable(Type.String()),
      is_active: Type.Boolean(),
      created_at: Instant,
      last_access_at: Instant,
      expires_at: Instant,
    }),
    { description: 'The latest 50 sign-ins.' },
  ),
});
