import { type Decision, defineCommand } from '../ledger/command.ts';
import type { State } from '../ledger/state.ts';
import { EndedSignIns, SignedIn, SignedOut } from './events.ts';
import { BUILT_IN_ROLES, type Role } from './roles.ts';
import { type Tenant, Tenants } from './tenant.ts';
import { type User, Users } from './user.ts';

export interface SignIn {
  sign_in_id: string;
  user_id: string;
  tenant_id: string;
}

/** Who is calling, in which tenant, with which rights. */
export interface Principal {
  sign_in_id: string;
  user: User;
  tenant: Tenant;
  role: Role;
}

/** Undefined if the sign-in has ended, or its user may no longer act in its tenant. */
export function principalOf(state: State, { sign_in_id, user_id, tenant_id }: SignIn): Principal | undefined {
  const user = state.get(Users, user_id);
  const tenant = state.get(Tenants, tenant_id);
  if (user?.status !== 'ACTIVE' || !tenant || state.get(EndedSignIns, sign_in_id)) return undefined;
  const membership = user.memberships.find((one) => one.tenant_id === tenant_id);
  const role = BUILT_IN_ROLES.find(({ id }) => id === membership?.role_id);
  return role && { sign_in_id, user, tenant, role };
}

export const signIn = defineCommand({
  action: 'login',
  entity_type: 'user',
  decide: (started: SignIn): Decision<undefined> => SignedIn.of(started),
});

export const signOut = defineCommand({
  action: 'logout',
  entity_type: 'user',
  decide: (ended: SignIn, state): Decision<undefined> =>
    state.get(EndedSignIns, ended.sign_in_id) ? { unchanged: undefined } : SignedOut.of(ended),
});
