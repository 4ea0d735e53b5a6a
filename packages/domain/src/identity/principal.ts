import { Refusal } from '../kernel/refusal.ts';
import { defineEntity, mustGet, type State } from '../kernel/state.ts';
import type { Permission, Scope } from './permissions.ts';
import { covers, holds, type Role, roleById, SUPERADMIN } from './roles.ts';
import { type Tenant, Tenants } from './tenant.ts';
import { isSuperadmin, membershipIn, type User, Users } from './user.ts';

export interface ApiKey {
  id: string;
  tenant_id: string;
  name: string;
  role_id: string;
  /** Requests a minute, in place of the gateway's limit; 0 for none. */
  rate_limit: number | null;
  created_at: string;
  created_by: string | null;
  revoked_at: string | null;
}

export const ApiKeys = defineEntity<ApiKey>('api_key');

export const EndedSignIns = defineEntity<true>('ended_sign_in');

export interface SignIn {
  sign_in_id: string;
  user_id: string;
  tenant_id: string;
  token_version: number;
}

/** What the tokens of a sign-in to a tenant carry, when they are issued now. */
export function signInTo(tenant_id: string, user: User, sign_in_id: string): SignIn {
  return { sign_in_id, user_id: user.id, tenant_id, token_version: user.token_version };
}

/** What a token proves. */
export type Bearer = SignIn | { api_key_id: string };

/** Who is calling, in which tenant, with which rights. An API key acts under its own id and name. */
export interface Principal {
  bearer: Bearer;
  id: string;
  username: string;
  tenant: Tenant;
  role: Role;
  user?: User;
  api_key?: ApiKey;
}

/** The role with which a user may act in a tenant now, if any. */
export function actingRole(state: State, user: User, tenantId: string): Role | undefined {
  if (user.status !== 'ACTIVE' || !state.get(Tenants, tenantId)) return undefined;
  if (isSuperadmin(user)) return SUPERADMIN;
  const membership = membershipIn(user, tenantId);
  return membership?.is_active ? roleById(state, membership.role_id) : undefined;
}

export function principalOf(state: State, bearer: Bearer): Principal | undefined {
  if ('api_key_id' in bearer) {
    const api_key = state.get(ApiKeys, bearer.api_key_id);
    if (!api_key || api_key.revoked_at) return undefined;
    const tenant = mustGet(state, Tenants, api_key.tenant_id);
    return {
      bearer,
      id: api_key.id,
      username: api_key.name,
      tenant,
      role: roleById(state, api_key.role_id),
      api_key,
    };
  }
  const user = state.get(Users, bearer.user_id);
  if (user?.token_version !== bearer.token_version || state.get(EndedSignIns, bearer.sign_in_id)) {
    return undefined;
  }
  const role = actingRole(state, user, bearer.tenant_id);
  if (!role) return undefined;
  const tenant = mustGet(state, Tenants, bearer.tenant_id);
  return { bearer, id: user.id, username: user.username, tenant, role, user };
}

export function forbidden(message: string): Refusal {
  return new Refusal('FORBIDDEN', message);
}

export function lacking(permission: Permission): Refusal {
  return new Refusal('FORBIDDEN', `This needs the permission ${permission}`, { permission });
}

/** Checks the caller again inside a decision: their rights may have changed since the request began. */
export function authorize(state: State, bearer: Bearer, permission: Permission, scope?: Scope): Principal {
  const principal = principalOf(state, bearer);
  if (!principal) throw new Refusal('UNAUTHORIZED', 'The token is no longer valid');
  if (!holds(principal.role, permission, scope)) throw lacking(permission);
  return principal;
}

export function refuseGrantBeyond(principal: Principal, role: Role): void {
  if (!covers(principal.role, role)) throw forbidden(`The role ${role.name} holds rights that you do not`);
}
