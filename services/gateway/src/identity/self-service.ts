// What someone can do about an account without being signed in.

import { findMailToken, type MailToken } from '@gudang/database/mail-tokens';
import { register } from '@gudang/domain/identity/enrol';
import { forbidden } from '@gudang/domain/identity/principal';
import {
  type MailedProof,
  requestPasswordReset,
  resetPassword,
  spentToken,
  verifyEmail,
} from '@gudang/domain/identity/recovery';
import { USER } from '@gudang/domain/identity/roles';
import { type Profile, type User, Users, userByLoginName } from '@gudang/domain/identity/user';
import { mustGet } from '@gudang/domain/kernel/state';
import { foldCase } from '@gudang/domain/values/fields';
import { sha256 } from '@gudang/journal/envelope';
import { PLATFORM } from '@gudang/journal/names';
import { keyReused } from '@gudang/journal/writer/outcome';
import { type UserResource, userResource } from '@gudang/projections/identity/user-resource';
import type { Agent, Call, Tried } from '../http/call.ts';
import { tooMany } from '../http/limits.ts';
import { executeWithPassword } from './password-commands.ts';
import { tenantConcerned } from './tenant-concerned.ts';

const REGISTRATION = { action: 'registered', entity_type: 'user' };
const RESET_REQUEST: Tried = { action: 'password_reset_requested', entity_type: 'user', error_code: null };
const ACTION_BY_PURPOSE = { reset_password: 'password_changed', verify_email: 'email_verified' };

async function strangerAt(call: Call, slug?: string): Promise<Agent> {
  const platform = call.services.writers.of(PLATFORM);
  return { tenant: await platform.readLatest((state) => tenantConcerned(state, slug)) };
}

/** Only a registration that makes a user counts against the limit. */
async function withinRegistrationLimit(call: Call, agent: Agent, enrol: () => Promise<User>): Promise<User> {
  if (await call.isRepeated(PLATFORM, agent)) return enrol();
  const { excess, takeBack } = call.services.limits.registrations();
  if (excess) {
    call.countAttempt({ ...REGISTRATION, error_code: 'RATE_LIMIT_EXCEEDED' }, agent);
    throw tooMany(call.reply, excess);
  }
  const user = await enrol().catch(async (error: unknown) => {
    await takeBack();
    throw error;
  });
  if (call.reply.hasHeader('idempotent-replayed')) await takeBack();
  return user;
}

export async function registerUser(
  call: Call,
  { password, ...applicant }: Partial<Profile> & { email: string; password: string; tenant?: string },
): Promise<UserResource> {
  const agent = await strangerAt(call, applicant.tenant);
  if (!call.services.settings.registration) {
    return call.deny(forbidden('Registration is turned off'), agent, PLATFORM);
  }
  const user = await withinRegistrationLimit(call, agent, () =>
    executeWithPassword(call, { password, agent }, (credential_id) =>
      register({ ...applicant, credential_id }),
    ),
  );
  return call.readState(PLATFORM, (state) => {
    // The password is all that shows a repeat to be from the same person, and a replaced one shows nothing.
    const isReplaced = state.get(Users, user.id)?.credential_id !== user.credential_id;
    if (isReplaced && call.reply.hasHeader('idempotent-replayed')) {
      call.reply.removeHeader('idempotent-replayed');
      throw keyReused();
    }
    return userResource(state, user, { id: user.id, role: USER, tenant: agent.tenant });
  });
}

/** The answer is the same whether or not an account has the address, in its headers too. */
export async function askForReset(call: Call, email: string): Promise<void> {
  const { limits, writers } = call.services;
  const { excess } = await limits.passwordResets(call.request, sha256(foldCase(email)));
  const { user, stranger, account } = await writers.of(PLATFORM).readLatest((state) => {
    const user = userByLoginName(state, email);
    return {
      user,
      stranger: { tenant: tenantConcerned(state, undefined) },
      account: { id: user?.id, username: user?.username, tenant: tenantConcerned(state, undefined, user) },
    };
  });
  if (excess) {
    call.countAttempt({ ...RESET_REQUEST, error_code: 'RATE_LIMIT_EXCEEDED' }, account);
    throw tooMany(call.reply, excess);
  }
  const command = requestPasswordReset({ email });
  if ((await call.isRepeated(PLATFORM, stranger)) || call.admitAttempt(RESET_REQUEST, stranger)) {
    await call.executeOn(PLATFORM, command, stranger);
  } else if (user?.status === 'ACTIVE') {
    // A flood must not keep this mail from going. A revision or a kept key would give the account away.
    await call.executeAside(PLATFORM, command, stranger);
  } else {
    call.countAttempt(RESET_REQUEST, account);
  }
}

async function redeem(
  call: Call,
  token: string,
  purpose: MailToken['purpose'],
): Promise<{ proof: MailedProof; agent: Agent }> {
  const { database, writers, now } = call.services;
  const mailed = await findMailToken(database.db, token, purpose, now());
  if (!mailed) {
    const action = ACTION_BY_PURPOSE[purpose];
    call.countAttempt(
      { action, entity_type: 'user', error_code: 'VALIDATION_ERROR' },
      await strangerAt(call),
    );
    throw spentToken();
  }
  const { user_id: id, email, credential_id } = mailed;
  return writers.of(PLATFORM).readLatest((state) => {
    const user = mustGet(state, Users, id);
    const agent = { id, username: user.username, tenant: tenantConcerned(state, undefined, user) };
    return { proof: { id, email, proven_credential_id: credential_id }, agent };
  });
}

export async function resetByToken(call: Call, token: string, password: string): Promise<void> {
  const { proof, agent } = await redeem(call, token, 'reset_password');
  await executeWithPassword(call, { password, agent }, (credential_id) =>
    resetPassword({ ...proof, credential_id }),
  );
}

export async function verifyByToken(call: Call, token: string): Promise<void> {
  const { proof, agent } = await redeem(call, token, 'verify_email');
  await call.executeOn(PLATFORM, verifyEmail(proof), agent);
}
