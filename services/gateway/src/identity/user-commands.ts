import { type UserUpdate, updateUser } from '@gudang/domain/identity/manage-users';
import { type User, Users } from '@gudang/domain/identity/user';
import type { Command } from '@gudang/domain/kernel/command';
import { invalid } from '@gudang/domain/kernel/refusal';
import { PLATFORM } from '@gudang/journal/names';
import { showUser } from '@gudang/projections/identity/user-queries';
import type { UserResource } from '@gudang/projections/identity/user-resource';
import type { Call } from '../http/call.ts';
import { deactivate } from './leavers.ts';
import { executeWithPassword } from './password-commands.ts';
import { guessPassword } from './password-guesses.ts';
import { personOf } from './signed-in-user.ts';

export async function changeUser(
  call: Call,
  command: Command<User>,
  tenantId?: string,
): Promise<UserResource> {
  return showUser(call, await call.executeOn(PLATFORM, command), tenantId);
}

type Edit = Omit<UserUpdate, 'by' | 'credential_id' | 'proven_credential_id'> & {
  password?: string;
  current_password?: string;
};

/** Every route that edits a user comes through here, so none can skip `current_password`. */
export async function editUser(
  call: Call,
  { password, current_password, ...edit }: Edit,
): Promise<UserResource> {
  const user = await call.services.writers.of(PLATFORM).readLatest((state) => state.get(Users, edit.id));
  const isProven =
    user?.id === call.principal.id &&
    current_password &&
    (await guessPassword(call, user, user.username, current_password));
  const update = {
    ...edit,
    by: call.principal.bearer,
    proven_credential_id: isProven ? user.credential_id : undefined,
  };
  if (!password) return changeUser(call, updateUser(update));
  const changed = await executeWithPassword(call, { password }, (credential_id) =>
    updateUser({ ...update, credential_id }),
  );
  return showUser(call, changed);
}

/** An edit with `is_active: false` is a deactivation, and answers as one. */
export async function editUserOrDeactivate(call: Call, edit: Edit, revokes: boolean): Promise<UserResource> {
  if (revokes && edit.is_active !== false) throw invalid({ revoke_credentials: ['needs is_active: false'] });
  const deactivates = edit.is_active === false && call.may('users:write');
  if (!deactivates) return editUser(call, edit);
  return deactivate(call, { id: edit.id, revokes }, () => editUser(call, edit));
}

export async function editOwnUser(call: Call, edit: Omit<Edit, 'id'>): Promise<UserResource> {
  const { user } = await personOf(call);
  return editUser(call, { ...edit, id: user.id });
}
