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
import { type Profile, Users } from '@gudang/domain/identity/user';
import { mustGet } from '@gudang/domain/kernel/state';
import { foldCase } from '@gudang/domain/values/fields';
import { sha256 } from '@gudang/journal/envelope';
import { PLATFORM } from '@gudang/journal/names';
import { type UserResource, userResource } from '@gudang/projections/identity/user-resource';
import type { Agent, Call } from '../http/call.ts';
import { executeWithPassword } from './password-commands.ts';
import { tenantConcerned } from './tenant-concerned.ts';

export async function registerUser(
  call: Call,
  { password, ...applicant }: Partial<Profile> & { email: string; password: string; tenant?: string },
): Promise<UserResource> {
  const { settings, writers } = call.services;
  const tenant = await writers.of(PLATFORM).readLatest((state) => tenantConcerned(state, applicant.tenant));
  if (!settings.registration) return call.deny(forbidden('Registration is turned off'), { tenant });
  const user = await executeWithPassword(call, { password, agent: { tenant } }, (credential_id) =>
    register({ ...applicant, credential_id }),
  );
  return call.readState(PLATFORM, (state) => userResource(state, user, { id: user.id, role: USER, tenant }));
}

export async function askForReset(call: Call, email: string): Promise<void> {
  const { limits, writers } = call.services;
  await limits.passwordResets(call.request, call.reply, sha256(foldCase(email)));
  const tenant = await writers.of(PLATFORM).readLatest((state) => tenantConcerned(state, undefined));
  await call.executeOn(PLATFORM, requestPasswordReset({ email }), { tenant });
}

async function redeem(
  call: Call,
  token: string,
  purpose: MailToken['purpose'],
): Promise<{ proof: MailedProof; agent: Agent }> {
  const { database, writers, now } = call.services;
  const mailed = await findMailToken(database.db, token, purpose, now());
  if (!mailed) throw spentToken();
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
