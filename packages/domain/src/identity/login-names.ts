// Who may have an email or a username.

import type { Context } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { duplicate, Refusal } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import { type Profile, type User, userByLoginName } from './user.ts';
import { aboutUser, RegistrationReplaced, UserStatusChanged } from './user-events.ts';

/** As long as the token in its mail lasts. */
const REGISTRATION_HOLDS_MS = 24 * 3_600_000;

/** Anyone can register any address, so it is theirs only once they have verified it or been activated. */
export function isUnverifiedRegistration(user: User): boolean {
  return user.is_applicant === true && !user.email_verified;
}

export function isLapsedRegistration(user: User, now: string): boolean {
  const age_ms = Date.parse(now) - Date.parse(user.created_at);
  return isUnverifiedRegistration(user) && age_ms >= REGISTRATION_HOLDS_MS;
}

/** Refuses a name whose holder does not give way, and returns the holders who do. */
export function claimNames(
  state: State,
  profile: Partial<Profile>,
  givesWay: (holder: User) => boolean,
): User[] {
  const holders = new Map<string, User>();
  for (const field of ['email', 'username'] as const) {
    const name = profile[field];
    const holder = name && userByLoginName(state, name);
    if (!holder) continue;
    if (!givesWay(holder)) throw duplicate(field, name);
    holders.set(holder.id, holder);
  }
  return [...holders.values()];
}

/** Deletes a registration for good and frees its names. Its mailed tokens are for an address that it then no longer has. */
export function replaceRegistration(user: User, { newId }: Context): Fact[] {
  const username = `replaced-${newId()}`;
  const replaced = RegistrationReplaced.of({
    ...aboutUser(user),
    username,
    email: `${username}@gudang.invalid`,
  });
  if (user.deleted_at) return [replaced];
  const deleted = UserStatusChanged.of({
    ...aboutUser(user),
    old_status: user.status,
    status: 'INACTIVE',
    is_deleted: true,
    token_version: user.token_version + 1,
  });
  return [deleted, replaced];
}

/** Its password is a stranger's, and the rights extract knows it by a name that is now someone else's. */
export function refuseReplaced(user: User): void {
  if (user.is_replaced) {
    throw new Refusal('INVALID_STATE', 'This registration was replaced, and cannot be used again');
  }
}
