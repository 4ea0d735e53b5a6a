import Type from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { defineEvent, type Fact } from '../kernel/event.ts';
import { invalid, type Refusal } from '../kernel/refusal.ts';
import { find } from '../kernel/state.ts';
import { Id, Nullable, Shape } from '../values/fields.ts';
import { refuseReplaced } from './login-names.ts';
import { Email, type User, Users, userByLoginName } from './user.ts';
import { aboutUser, EmailVerified, PasswordChanged, UserStatusChanged } from './user-events.ts';
import { resetStampOf } from './user-past.ts';

export const PasswordResetRequested = defineEvent({
  type: 'PasswordResetRequested',
  schema: Shape(
    {
      account: Nullable(Shape({ user_id: Id, tenant_ids: Type.Array(Id), email: Email, credential_id: Id })),
    },
    {
      description: 'Someone asked for a reset. It is recorded for unknown addresses too, so both look alike.',
    },
  ),
});

export function spentToken(): Refusal {
  return invalid({ token: ['is not valid: it is wrong, has expired or has been used'] });
}

/** What a token in a mail was issued for. Using it changes the user, so it then fits no more. */
export interface MailedProof {
  id: string;
  email: string;
  /** For a reset: what `resetStampOf` gave when it was asked for. */
  proven_credential_id: string | null;
}

function newPassword(user: User, credential_id: string, through: 'mail' | 'command_line'): Fact<User> {
  return PasswordChanged.of({
    ...aboutUser(user),
    credential_id,
    token_version: user.token_version + 1,
    through,
  });
}

export const requestPasswordReset = defineCommand({
  action: 'password_reset_requested',
  entity_type: 'user',
  decide({ email }: { email: string }, state): Decision<undefined> {
    const user = userByLoginName(state, email);
    if (!user || user.status === 'INACTIVE') return PasswordResetRequested.of({ account: null });
    return PasswordResetRequested.of({
      account: { ...aboutUser(user), email: user.email, credential_id: resetStampOf(user) },
    });
  },
});

const passwordChange = { action: 'password_changed', entity_type: 'user' };

export const resetPassword = defineCommand({
  ...passwordChange,
  decide(proof: MailedProof & { credential_id: string }, state): Decision<User> {
    const user = find(state, Users, proof.id);
    if (user.email !== proof.email || resetStampOf(user) !== proof.proven_credential_id) throw spentToken();
    return newPassword(user, proof.credential_id, 'mail');
  },
});

/** For whoever has the server itself. It also activates the account. */
export const recoverAccount = defineCommand({
  ...passwordChange,
  decide({ id, credential_id }: { id: string; credential_id: string }, state): Decision<User> {
    const user = find(state, Users, id);
    refuseReplaced(user);
    const password = newPassword(user, credential_id, 'command_line');
    if (user.status === 'ACTIVE') return password;
    const { status: old_status, token_version } = user;
    return [
      UserStatusChanged.of({
        ...aboutUser(user),
        old_status,
        status: 'ACTIVE',
        is_deleted: false,
        token_version,
      }),
      password,
    ];
  },
});

export const verifyEmail = defineCommand({
  action: 'email_verified',
  entity_type: 'user',
  decide({ id, email }: MailedProof, state): Decision<User> {
    const user = find(state, Users, id);
    if (user.email !== email || user.email_verified || user.status === 'INACTIVE') throw spentToken();
    return EmailVerified.of(aboutUser(user));
  },
});
