import type { Recorded } from '../kernel/event.ts';
import { type Exit, isActiveSuperadmin, isSuperadmin, type User, type UserPast } from './user.ts';

/** In `exits`, stands for every tenant that is not named: a superadmin enters those without being a member. */
const OTHER_TENANTS = '*';

/** The latest exit, if there was one. Tokens for the tenant that were issued before it never work again. */
export function exitFrom({ exits = {} }: User, tenantId: string): Exit | null {
  return (tenantId in exits ? exits[tenantId] : exits[OTHER_TENANTS]) ?? null;
}

/** What a mailed reset token is tied to. A new password changes it, and so does a deactivation. */
export function resetStampOf(user: User): string {
  return user.reset_stamp ?? user.credential_id;
}

function activeTenantIds({ memberships }: User): string[] {
  return memberships.filter(({ is_active }) => is_active).map(({ tenant_id }) => tenant_id);
}

function exitsAfter(before: User, after: User, exit: Exit): UserPast['exits'] {
  const kept = activeTenantIds(after);
  const left = activeTenantIds(before).filter((id) => !kept.includes(id));
  if (isSuperadmin(before) && !isSuperadmin(after)) {
    left.push(OTHER_TENANTS, ...Object.keys(before.exits ?? {}));
  }
  if (left.length === 0) return before.exits;
  const exits = { ...before.exits };
  for (const id of left) exits[id] = exit;
  for (const id of kept) exits[id] = exitFrom(before, id);
  return exits;
}

/** A user's past, once an event has changed them from `before` to `after`. */
export function pastAfter(before: User, after: User, { id, revision, recorded_at }: Recorded): UserPast {
  const past: UserPast = {};
  const exits = exitsAfter(before, after, { revision, at: recorded_at });
  if (exits) past.exits = exits;
  if (isActiveSuperadmin(before) && !isActiveSuperadmin(after)) past.superadmin_until = revision;
  if (before.reset_stamp && before.credential_id !== after.credential_id) past.reset_stamp = undefined;
  if (before.status !== 'INACTIVE' && after.status === 'INACTIVE') past.reset_stamp = id;
  if (before.is_applicant && after.status === 'ACTIVE') past.is_applicant = undefined;
  return past;
}
