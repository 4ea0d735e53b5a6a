import {
  actingRole,
  forbidden,
  type Principal,
  principalOf,
  type SignIn,
} from '@gudang/domain/identity/principal';
import { failSignIn, signIn, signOut } from '@gudang/domain/identity/sign-in';
import { CORE_SLUG, Tenants, tenantIdBySlug } from '@gudang/domain/identity/tenant';
import { membershipIn, tenantIdsOf, type User, Users, userByLoginName } from '@gudang/domain/identity/user';
import { notFound, Refusal } from '@gudang/domain/kernel/refusal';
import { mustGet, type State } from '@gudang/domain/kernel/state';
import { PLATFORM } from '@gudang/journal/names';
import { sql } from 'kysely';
import { v7 as uuid } from 'uuid';
import { actorOf, type Call } from '../http/call.ts';
import { guessPassword } from './password-guesses.ts';
import { type Session, tenantResource, userResource } from './schemas.ts';
import type { Chain } from './tokens.ts';

/** The signed-in user, on a route that makes no sense for an API key. */
export async function personOf(call: Call): Promise<{ user: User; signIn: SignIn }> {
  const { user, bearer } = call.principal;
  return user && 'sign_in_id' in bearer
    ? { user, signIn: bearer }
    : call.deny(forbidden('This is for users, not API keys'));
}

/** The tenant whose audit log hears of someone who has not signed in. */
export function tenantConcerned(state: State, slug: string | undefined, user?: User): { id: string } {
  const named = slug && tenantIdBySlug(state, slug);
  if (user) return { id: named && membershipIn(user, named) ? named : (tenantIdsOf(user)[0] as string) };
  return { id: named || (tenantIdBySlug(state, CORE_SLUG) as string) };
}

async function sessionOf(call: Call, started: SignIn, principal: Principal, chain: Chain): Promise<Session> {
  const tokens = call.services.tokens.issue(started, principal, chain);
  call.reply.header('cache-control', 'no-store');
  return call.readState(PLATFORM, (state) => {
    const user = mustGet(state, Users, started.user_id);
    return {
      ...tokens,
      access_token: tokens.token,
      token_type: 'bearer',
      user: userResource(state, user, principal),
      current_tenant: tenantResource(state, principal.tenant, principal),
      tenants: tenantIdsOf(user)
        .filter((id) => actingRole(state, user, id))
        .map((id) => tenantResource(state, mustGet(state, Tenants, id), principal)),
    };
  });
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

async function begin(call: Call, started: SignIn, principal: Principal): Promise<Session> {
  const { sign_in_id, user_id, tenant_id, token_version } = started;
  const { ip_address, user_agent } = actorOf(call.request, principal, PLATFORM);
  const [id, lifetime] = [uuid(), lifetimeFromNow(call)];
  const row = {
    id,
    sign_in_id,
    user_id,
    tenant_id,
    token_version,
    ip_address,
    user_agent,
    used_generation: 0,
  };
  await call.services.database.db
    .insertInto('sign_ins')
    .values({ ...row, created_at: lifetime.last_access_at, ...lifetime })
    .execute();
  await call.executeOn(PLATFORM, signIn(started), principal);
  return sessionOf(call, started, principal, { chain_id: id, generation: 1 });
}

export async function logIn(call: Call, name: string, password: string, slug?: string): Promise<Session> {
  const sign_in_id = uuid();
  const { user, tenant, principal } = await call.services.writers.of(PLATFORM).readLatest((state) => {
    const user = userByLoginName(state, name);
    const tenant = tenantConcerned(state, slug, user);
    if (!user) return { tenant };
    const tenant_id = slug
      ? tenantIdBySlug(state, slug)
      : tenantIdsOf(user).find((id) => actingRole(state, user, id));
    const { id: user_id, token_version } = user;
    return {
      user,
      tenant,
      principal: tenant_id && principalOf(state, { sign_in_id, user_id, tenant_id, token_version }),
    };
  });
  const isRight = await guessPassword(call, user, name, password);
  if (isRight && principal) return begin(call, principal.bearer as SignIn, principal);

  const reason = isRight ? 'not_allowed' : 'wrong_password';
  const agent = { id: user?.id, username: user?.username, tenant };
  await call.executeAside(PLATFORM, failSignIn({ user_id: user?.id, tenant_id: tenant.id, reason }), agent);
  if (!isRight) throw new Refusal('UNAUTHORIZED', 'The name or the password is wrong');
  throw forbidden(
    user?.status === 'ACTIVE'
      ? 'This account cannot sign in to that tenant'
      : `This account is ${user?.status}`,
  );
}

export async function switchTenant(call: Call, tenant_id: string): Promise<Session> {
  const started = { ...(await personOf(call)).signIn, tenant_id };
  const principal = await call.services.writers
    .of(PLATFORM)
    .readLatest((state) => principalOf(state, started));
  if (!principal) throw notFound('tenant', tenant_id);
  return begin(call, started, principal);
}

/**
 * A refresh token works until its successor is first used, so a lost reply locks nobody out. Using it
 * after that means that two parties hold it, which ends the sign-in.
 */
export async function refresh(call: Call, refreshToken: string): Promise<Session> {
  const { tokens, writers, database } = call.services;
  const notValid = new Refusal('UNAUTHORIZED', 'The refresh token is not valid, or has expired');
  const claims = tokens.verify(refreshToken, 'refresh');
  if (!claims) throw notValid;
  const [user, principal] = await writers
    .of(PLATFORM)
    .readLatest((state) => [state.get(Users, claims.user_id), principalOf(state, claims)] as const);
  if (user && user.status !== 'ACTIVE') {
    return call.deny(forbidden(`This account is ${user.status}`), {
      id: user.id,
      username: user.username,
      tenant: { id: claims.tenant_id },
    });
  }
  if (!principal) throw notValid;

  const { chain_id, generation } = claims;
  const row = await database.db
    .updateTable('sign_ins')
    .set({ used_generation: sql`greatest(used_generation, ${generation})`, ...lifetimeFromNow(call) })
    .where('id', '=', chain_id)
    .returning('used_generation')
    .executeTakeFirst();
  if (row?.used_generation === generation)
    return sessionOf(call, claims, principal, { chain_id, generation: generation + 1 });
  await call.executeAside(PLATFORM, signOut(claims), principal);
  throw new Refusal('UNAUTHORIZED', 'This refresh token was replaced, so the sign-in has been ended');
}
