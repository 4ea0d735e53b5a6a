import { insertSignIn, recordRefresh, type SignInLifetime } from '@gudang/database/sign-ins';
import { failuresSince } from '@gudang/domain/identity/counted-attempts';
import {
  actingRole,
  forbidden,
  type Principal,
  principalOf,
  type SignIn,
  signInTo,
} from '@gudang/domain/identity/principal';
import { failSignIn, signIn, signOut } from '@gudang/domain/identity/sign-in';
import { Tenants, tenantIdBySlug } from '@gudang/domain/identity/tenant';
import { membershipIn, tenantIdsOf, type User, Users, userByLoginName } from '@gudang/domain/identity/user';
import { invalid, notFound, Refusal } from '@gudang/domain/kernel/refusal';
import { mustGet, type State } from '@gudang/domain/kernel/state';
import { PLATFORM } from '@gudang/journal/names';
import { tenantResource } from '@gudang/projections/identity/tenant-resource';
import { userResource } from '@gudang/projections/identity/user-resource';
import { v7 as uuid } from 'uuid';
import { actorOf, type Call, type Tried } from '../http/call.ts';
import { guessPassword } from './password-guesses.ts';
import type { Session } from './schemas.ts';
import { personOf } from './signed-in-user.ts';
import { tenantConcerned } from './tenant-concerned.ts';
import type { Chain } from './tokens.ts';

const FAILED_LOGIN = { action: 'login_failed', entity_type: 'user' };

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

function lifetimeFromNow(call: Call): SignInLifetime {
  const now = call.now();
  const lifetime_ms = call.services.settings.refresh_token_seconds * 1000;
  return { last_access_at: now, expires_at: new Date(Date.parse(now) + lifetime_ms).toISOString() };
}

/** Starts a chain of refresh tokens, records the sign-in, and gives the first tokens. */
async function begin(call: Call, started: SignIn, principal: Principal): Promise<Session> {
  const { sign_in_id, user_id, tenant_id, token_version } = started;
  const { ip_address, user_agent } = actorOf(call.request, principal, PLATFORM);
  const id = uuid();
  const lifetime = lifetimeFromNow(call);
  await insertSignIn(call.services.database.db, {
    id,
    sign_in_id,
    user_id,
    tenant_id,
    token_version,
    ip_address,
    user_agent,
    used_generation: 0,
    created_at: lifetime.last_access_at,
    ...lifetime,
  });
  await call.executeOn(PLATFORM, signIn(started), principal);
  return sessionOf(call, started, principal, { chain_id: id, generation: 1 });
}

interface LoginRequest {
  username?: string;
  email?: string;
  password: string;
  /** A tenant's slug. */
  tenant?: string;
}

interface LoginAttempt {
  user?: User;
  /** The tenant whose audit log hears of a failure. */
  tenant: { id: string };
  /** Who the user would be, given the right password. Undefined if they may not sign in there. */
  principal?: Principal;
}

function loginAttemptOf(
  state: State,
  name: string,
  slug: string | undefined,
  sign_in_id: string,
): LoginAttempt {
  const user = userByLoginName(state, name);
  const tenant = tenantConcerned(state, slug, user);
  if (!user) return { tenant };
  const tenant_id = slug
    ? tenantIdBySlug(state, slug)
    : tenantIdsOf(user).find((id) => actingRole(state, user, id));
  if (!tenant_id) return { user, tenant };
  return { user, tenant, principal: principalOf(state, signInTo(tenant_id, user, sign_in_id)) };
}

export async function logIn(call: Call, request: LoginRequest): Promise<Session> {
  const name = request.username ?? request.email;
  if (!name) throw invalid({ username: ['is required, unless email is given'] });
  const sign_in_id = uuid();
  const platform = call.services.writers.of(PLATFORM);
  const { user, tenant, principal } = await platform.readLatest((state) =>
    loginAttemptOf(state, name, request.tenant, sign_in_id),
  );
  const agent = { id: user?.id, username: user?.username, tenant };
  const isRight = await guessPassword(call, user, name, request.password).catch((error: unknown) => {
    if (error instanceof Refusal && error.code === 'RATE_LIMIT_EXCEEDED') {
      call.countAttempt({ ...FAILED_LOGIN, error_code: error.code }, agent);
    }
    throw error;
  });
  if (isRight && principal) return begin(call, principal.bearer as SignIn, principal);

  const tried: Tried = {
    ...FAILED_LOGIN,
    error_code: isRight ? 'FORBIDDEN' : 'UNAUTHORIZED',
    failures_since: user && failuresSince(user),
  };
  if (call.admitAttempt(tried, agent)) {
    const reason = isRight ? 'not_allowed' : 'wrong_password';
    await call.executeAside(PLATFORM, failSignIn({ user_id: user?.id, tenant_id: tenant.id, reason }), agent);
  } else {
    call.countAttempt(tried, agent);
  }
  if (!isRight) throw new Refusal('UNAUTHORIZED', 'The name or the password is wrong');
  throw forbidden(
    user?.status === 'ACTIVE'
      ? 'This account cannot sign in to that tenant'
      : `This account is ${user?.status}`,
  );
}

export async function logOut(call: Call): Promise<void> {
  const person = await personOf(call);
  await call.executeOn(PLATFORM, signOut(person.signIn));
}

export async function switchTenant(call: Call, tenant_id: string): Promise<Session> {
  const person = await personOf(call);
  const started = signInTo(tenant_id, person.user, person.signIn.sign_in_id);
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
  const { user, principal } = await writers.of(PLATFORM).readLatest((state) => ({
    user: state.get(Users, claims.user_id),
    principal: principalOf(state, claims),
  }));
  if (user && user.status !== 'ACTIVE') {
    // A tenant that the user has left hears no more of them.
    const tenant = membershipIn(user, claims.tenant_id)
      ? { id: claims.tenant_id }
      : await writers.of(PLATFORM).readLatest((state) => tenantConcerned(state, undefined, user));
    return call.deny(forbidden(`This account is ${user.status}`), {
      id: user.id,
      username: user.username,
      tenant,
    });
  }
  if (!principal) throw notValid;

  const { chain_id, generation } = claims;
  const newestUsed = await recordRefresh(database.db, chain_id, generation, lifetimeFromNow(call));
  if (newestUsed === generation) {
    return sessionOf(call, claims, principal, { chain_id, generation: generation + 1 });
  }
  await call.executeAside(PLATFORM, signOut(claims), principal);
  throw new Refusal('UNAUTHORIZED', 'This refresh token was replaced, so the sign-in has been ended');
}
