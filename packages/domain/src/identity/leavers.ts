// The keys that someone leaves behind.

import { type Decision, defineCommand } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { mustGet, type State } from '../kernel/state.ts';
import { ApiKeyRevoked } from './api-keys.ts';
import { isKeyMadeBy, keyIdsMadeBy } from './key-makers.ts';
import { type ApiKey, ApiKeys, forbidden, keyWorks, type Principal } from './principal.ts';
import { SUPERADMIN } from './roles.ts';
import { membershipIn, TenantsEntered, tenantIdsOf, Users } from './user.ts';

/** So that a command fits in one append, however many keys someone has made. */
const MAX_REVOCATIONS = 200;

export interface Leaver {
  id: string;
  /** The tenant that they leave. Undefined when a superadmin deactivates the whole account. */
  tenant_id: string | undefined;
}

export function hasLeft(state: State, { id, tenant_id }: Leaver): boolean {
  const user = mustGet(state, Users, id);
  if (user.status !== 'ACTIVE') return true;
  return tenant_id !== undefined && !membershipIn(user, tenant_id)?.is_active;
}

/** The tenants in which a leaver may have left something. A superadmin enters some without being a member. */
export function tenantsLeft(state: State, { id, tenant_id }: Leaver): string[] {
  if (tenant_id) return [tenant_id];
  const user = state.get(Users, id);
  return user ? [...new Set([...tenantIdsOf(user), ...(state.get(TenantsEntered, id) ?? [])])] : [];
}

export function workingKeysOf(state: State, { id, tenant_id }: Leaver): ApiKey[] {
  const keyIds = keyIdsMadeBy(state, id);
  state.preload(ApiKeys, keyIds);
  return keyIds
    .map((keyId) => mustGet(state, ApiKeys, keyId))
    .filter((key) => key.tenant_id === (tenant_id ?? key.tenant_id) && keyWorks(state, key));
}

function revocationsOf(keys: ApiKey[]): Fact<ApiKey>[] {
  return keys
    .slice(0, MAX_REVOCATIONS)
    .map(({ id, tenant_id }) => ApiKeyRevoked.of({ api_key_id: id, tenant_id }));
}

/** For when a user stops being a superadmin. `keyWorks` stops these keys in any case; this puts it on record. */
export function superadminKeyRevocations(state: State, id: string): Fact[] {
  const keys = workingKeysOf(state, { id, tenant_id: undefined });
  return revocationsOf(keys.filter(({ role_id }) => role_id === SUPERADMIN.id));
}

/**
 * Revokes the next of a leaver's keys, and answers null once none is left. It follows the command that put
 * them out, and does not check the caller again: the caller may be one of these keys.
 */
export const revokeLeaversKeys = defineCommand({
  action: 'credentials_revoked',
  entity_type: 'user',
  decide(leaver: Leaver, state): Decision<ApiKey | null> {
    const revocations = revocationsOf(workingKeysOf(state, leaver));
    const last = revocations.pop();
    return last ? [...revocations, last] : { unchanged: null };
  },
});

/** Call it for whatever would give a user access or rights. Whoever made a key may still know it. */
export function refuseRestoringMaker(state: State, { api_key }: Principal, userId: string): void {
  if (api_key && isKeyMadeBy(state, api_key.id, userId)) {
    throw forbidden(
      'An API key cannot give access or rights to the user who made it, or change how they sign in',
    );
  }
}
