import { type Changes, changesTo } from '../values/changes.ts';
import type { Profile, User } from './user.ts';

/**
 * Choosing the zone that was only the default is a change too. A program that sends back the record
 * that it read, which shows in the unchanged username, has chosen nothing.
 */
export function profileChanges(user: User, wanted: Partial<Profile>): Changes<Profile> | undefined {
  const changes = changesTo<Profile>(user, wanted);
  const { timezone } = user;
  const isSentBack = wanted.username === user.username;
  if (user.has_chosen_timezone || wanted.timezone !== timezone || isSentBack) return changes;
  return {
    old_values: { ...changes?.old_values, timezone },
    new_values: { ...changes?.new_values, timezone },
  };
}
