import { Refusal } from '../kernel/refusal.ts';
import { defineEntity, mustGet, type State } from '../kernel/state.ts';
import { KeyOrigins } from './key-makers.ts';
import type { Permission, Scope } from './permissions.ts';
import { covers, holds, type Role, roleById, SUPERADMIN } from './roles.ts';
import { type Tenant, Tenants } from './tenant.ts';
import { isActiveSuperadmin, isSuperadmin, membershipIn, type User, Users } from './user.ts';
import { exitFrom } from './user-past.ts';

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

/** A key with the superadmin role stops for good when its maker stops being an active superadmin. */
export function keyWorks(state: State, key: ApiKey): boolean {
  if (key.revoked_at) return false;
  const origin = key.role_id === SUPERADMIN.id && state.get(KeyOrigins, key.id);
  if (!origin) return true;
  const maker = mustGet(state, Users, origin.maker_id);
  return isActiveSuperadmin(maker) && (maker.superadmin_until ?? 0) < origin.revision;
}

export const EndedSignIns = defineEntity<true>('ended_sign_in');

export interface SignIn {
  sign_in_id: string;
  user_id: string;
  tenant_id: string;
  token_version: number;
  /** The revision of the user's latest exit from the tenant, or 0. Tokens of release 0.1.0 lack it. */
  exit_revision?: number;
}

/** What the tokens of a sign-in to a tenant carry, when they are issued now. */
export function signInTo(tenant_id: string, user: User, sign_in_id: string): SignIn {
  const exit_revision = exitFrom(user, tenant_id)?.revision ?? 0;
  return { sign_in_id, user_id: user.id, tenant_id, token_version: user.token_version, exit_revision };
}

/** A sign-in's id is a version 7 UUID, whose first 12 digits are the time at which it was made. */
function startedAtMs({ sign_in_id }: SignIn): number {
  return Number.parseInt(sign_in_id.replace('-', '').slice(0, 12), 16);
}

function hasLeftSince(user: User, signIn: SignIn): boolean {
  const exit = exitFrom(user, signIn.tenant_id);
  if (!exit) return false;
  if (signIn.exit_revision === undefined) return startedAtMs(signIn) <= Date.parse(exit.at);
  return signIn.exit_revision < exit.revision;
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
    if (!api_key || !keyWorks(state, api_key)) return undefined;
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
  if (!role || hasLeftSince(user, bearer)) return undefined;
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
