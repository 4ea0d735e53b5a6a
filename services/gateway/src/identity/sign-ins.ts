import { type Principal, type SignIn, signIn, signOut } from '@gudang/domain/identity/sign-in';
import { Slugs } from '@gudang/domain/identity/tenant';
import { userByLoginName } from '@gudang/domain/identity/user';
import { Refusal } from '@gudang/domain/ledger/refusal';
import { foldCase } from '@gudang/domain/values/fields';
import { PLATFORM } from '@gudang/journal/names';
import { sql } from 'kysely';
import { v7 as uuid } from 'uuid';
import { actorOf, type Call } from '../http/call.ts';
import { isRightPassword } from './credentials.ts';
import { type Session, userResource } from './schemas.ts';

function sessionOf(call: Call, principal: Principal, generation: number): Session {
  const tokens = call.services.tokens.issue(principal, generation);
  const current_tenant = { ...principal.tenant, role: principal.role.name, is_primary: true };
  call.reply.header('cache-control', 'no-store');
  return {
    ...tokens,
    access_token: tokens.token,
    token_type: 'bearer',
    user: userResource(principal),
    current_tenant,
    tenants: [current_tenant],
  };
}

function lifetimeFromNow({ services: { now, settings } }: Call): {
  last_access_at: string;
  expires_at: string;
} {
  const last_access_at = now();
  const expires_at = new Date(
    Date.parse(last_access_at) + settings.refresh_token_seconds * 1000,
  ).toISOString();
  return { last_access_at, expires_at };
}

function signInOf({ sign_in_id, user, tenant }: Principal): SignIn {
  return { sign_in_id, user_id: user.id, tenant_id: tenant.id };
}

export async function logIn(call: Call, name: string, password: string, slug?: string): Promise<Session> {
  const { user, tenant_id } = await call.readState(PLATFORM, (state) => {
    const user = userByLoginName(state, name);
    return { user, tenant_id: slug ? state.get(Slugs, foldCase(slug)) : user?.memberships[0]?.tenant_id };
  });
  if (!(await isRightPassword(call.db, user?.credential_id, password)) || !user) {
    throw new Refusal('UNAUTHORIZED', 'The name or the password is wrong');
  }
  const { authenticator } = call.services;
  const principal =
    tenant_id && (await authenticator.resolve({ sign_in_id: uuid(), user_id: user.id, tenant_id }));
  if (!principal) throw new Refusal('FORBIDDEN', 'This account cannot sign in to that tenant');

  const actor = actorOf(call.request, user);
  const lifetime = lifetimeFromNow(call);
  await call.db
    .insertInto('sign_ins')
    .values({
      id: principal.sign_in_id,
      user_id: user.id,
      used_generation: 0,
      ip_address: actor.ip_address,
      user_agent: actor.user_agent,
      created_at: lifetime.last_access_at,
      ...lifetime,
    })
    .execute();
  await call.executeOn(PLATFORM, signIn(signInOf(principal)), actor);
  return sessionOf(call, { ...principal, user: { ...user, last_login: lifetime.last_access_at } }, 1);
}

/**
 * A refresh token works until its successor is first used, so a lost reply locks nobody out. Using it
 * after that means that two parties hold it, which ends the sign-in.
 */
export async function refresh(call: Call, refreshToken: string): Promise<Session> {
  const { tokens, authenticator } = call.services;
  const claims = tokens.verify(refreshToken, 'refresh');
  const principal = claims && (await authenticator.resolve(claims));
  if (!claims?.generation || !principal) {
    throw new Refusal('UNAUTHORIZED', 'The refresh token is not valid, or has expired');
  }
  const { generation, sign_in_id } = claims;
  const row = await call.db
    .updateTable('sign_ins')
    .set({ used_generation: sql`greatest(used_generation, ${generation})`, ...lifetimeFromNow(call) })
    .where('id', '=', sign_in_id)
    .returning('used_generation')
    .executeTakeFirst();
  if (row?.used_generation === generation) return sessionOf(call, principal, generation + 1);
  await logOut(call, principal);
  throw new Refusal('UNAUTHORIZED', 'This refresh token was replaced, so the sign-in has been ended');
}

export async function logOut(call: Call, principal: Principal): Promise<void> {
  await call.executeOn(PLATFORM, signOut(signInOf(principal)), actorOf(call.request, principal.user));
}
