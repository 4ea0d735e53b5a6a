import { MAX_PASSWORD_LENGTH } from '@gudang/domain/identity/password';
import { Grant } from '@gudang/domain/identity/permissions';
import { actingRole, type Principal } from '@gudang/domain/identity/principal';
import { type Role, roleById, SUPERADMIN } from '@gudang/domain/identity/roles';
import { CORE_SLUG, type Tenant, Tenants } from '@gudang/domain/identity/tenant';
import { governingMembership, Profile, type User, UserStatus } from '@gudang/domain/identity/user';
import { mustGet, type State } from '@gudang/domain/kernel/state';
import { Choice, Id, Instant, Nullable, Shape, Text } from '@gudang/domain/values/fields';
import Type, { type Static } from 'typebox';

export const Password = Type.String({ minLength: 1, maxLength: MAX_PASSWORD_LENGTH, writeOnly: true });

export const Message = Shape({ message: Type.String() });

export const roleChoice = {
  role: Type.Optional(Text(1, 50, { description: "A role's name." })),
  role_id: Type.Optional(Id),
};

const TenantSummary = Shape({
  id: Id,
  name: Type.String(),
  slug: Type.String(),
  type: Choice(['CORE', 'BUSINESS']),
  status: Choice(['ACTIVE']),
  created_at: Instant,
});

function tenantSummary(tenant: Tenant): Static<typeof TenantSummary> {
  return { ...tenant, type: tenant.slug === CORE_SLUG ? 'CORE' : 'BUSINESS', status: 'ACTIVE' };
}

export const TenantResource = Shape({
  ...TenantSummary.properties,
  role: Type.String({ description: "The caller's role there." }),
  is_primary: Type.Boolean(),
});

export function tenantResource(
  state: State,
  tenant: Tenant,
  { user, role }: Principal,
): Static<typeof TenantResource> {
  return {
    ...tenantSummary(tenant),
    role: ((user && actingRole(state, user, tenant.id)) ?? role).name,
    is_primary: user?.memberships[0]?.tenant_id === tenant.id,
  };
}

export const RoleResource = Shape({
  id: Id,
  name: Type.String(),
  display_name: Type.String(),
  level: Type.String({ description: 'The name of a built-in role in capitals, or CUSTOM.' }),
  description: Type.String(),
  is_built_in: Type.Boolean(),
  permissions: Type.Array(Grant),
});

export function roleResource(role: Role): Static<typeof RoleResource> {
  const is_built_in = role.tenant_id === null;
  const level = role.id === SUPERADMIN.id ? 'SUPER_ADMIN' : role.name.toUpperCase();
  return { ...role, display_name: role.name, level: is_built_in ? level : 'CUSTOM', is_built_in };
}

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

export const Me = Shape({ ...UserResource.properties, permissions: Type.Array(Grant) });

/** Any of a user's representations may be sent back in an update. */
export const AnyUserField = Shape({ ...UserDetail.properties, ...Me.properties });

export const Session = Shape({
  token: Type.String(),
  access_token: Type.String({ description: 'The same as `token`.' }),
  refresh_token: Type.String(),
  token_type: Choice(['bearer']),
  expires_in: Type.Integer({ description: "The access token's life, in seconds." }),
  user: UserResource,
  current_tenant: TenantResource,
  tenants: Type.Array(TenantResource),
});
export type Session = Static<typeof Session>;
