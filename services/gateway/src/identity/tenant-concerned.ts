import { CORE_SLUG, tenantIdBySlug } from '@gudang/domain/identity/tenant';
import { membershipIn, tenantIdsOf, type User } from '@gudang/domain/identity/user';
import type { State } from '@gudang/domain/kernel/state';

/**
 * The tenant whose audit log hears of someone who has not signed in. It is the one that they name,
 * unless they are a user who does not belong to it. Otherwise it is the user's primary tenant, or the core.
 */
export function tenantConcerned(state: State, slug: string | undefined, user?: User): { id: string } {
  const namedId = slug && tenantIdBySlug(state, slug);
  if (namedId && (!user || membershipIn(user, namedId))) return { id: namedId };
  const fallbackId = (user && tenantIdsOf(user)[0]) ?? tenantIdBySlug(state, CORE_SLUG);
  return { id: fallbackId as string };
}
