import { type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent } from '../kernel/event.ts';
import { find } from '../kernel/state.ts';
import { Id, Shape } from '../values/fields.ts';
import { EndedSignIns, type SignIn } from './principal.ts';
import { type User, Users } from './user.ts';
import { SignedIn, SignInFailed } from './user-events.ts';

export const SignedOut = defineEvent({
  type: 'SignedOut',
  schema: Shape(
    { sign_in_id: Id, user_id: Id, tenant_id: Id },
    { description: 'A sign-in ended. Its tokens no longer work.' },
  ),
  evolve: (state, { data }) => state.set(EndedSignIns, data.sign_in_id, true),
});

export const StrangerRefused = defineEvent({
  type: 'StrangerRefused',
  schema: Shape(
    { tenant_id: Id },
    {
      description:
        'Someone tried to sign in under an unknown name. It is not kept: it may be a mistyped password.',
    },
  ),
});

const login = { action: 'login', entity_type: 'user' };

export const signIn = defineCommand({
  ...login,
  decide: ({ sign_in_id, user_id, tenant_id }: SignIn): Decision<User> =>
    SignedIn.of({ sign_in_id, user_id, tenant_ids: [tenant_id] }),
});

interface FailedSignIn {
  /** Absent if no user has the name that was given. */
  user_id?: string;
  tenant_id: string;
  reason: 'wrong_password' | 'not_allowed';
}

export const failSignIn = defineCommand({
  ...login,
  decide({ user_id, tenant_id, reason }: FailedSignIn, state): Decision<unknown> {
    if (!user_id) return StrangerRefused.of({ tenant_id });
    const failed_login_attempts = find(state, Users, user_id).failed_login_attempts + 1;
    return SignInFailed.of({ user_id, tenant_ids: [tenant_id], reason, failed_login_attempts });
  },
});

export const signOut = defineCommand({
  action: 'logout',
  entity_type: 'user',
  decide: ({ sign_in_id, user_id, tenant_id }: SignIn, state): Decision<undefined> =>
    state.get(EndedSignIns, sign_in_id)
      ? { unchanged: undefined }
      : SignedOut.of({ sign_in_id, user_id, tenant_id }),
});
