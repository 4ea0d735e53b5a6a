import { forbidden, type SignIn } from '@gudang/domain/identity/principal';
import type { User } from '@gudang/domain/identity/user';
import { PLATFORM } from '@gudang/journal/names';
import { userResource } from '@gudang/projections/identity/user-resource';
import type { Static } from 'typebox';
import type { Call } from '../http/call.ts';
import type { Me } from './schemas.ts';

/** The signed-in user, on a route that makes no sense for an API key. */
export async function personOf(call: Call): Promise<{ user: User; signIn: SignIn }> {
  const { user, bearer } = call.principal;
  if (user && 'sign_in_id' in bearer) return { user, signIn: bearer };
  return call.deny(forbidden('This is for users, not API keys'));
}

/** From what the gateway already knows, so that it costs no round trip. */
export async function ownProfile(call: Call): Promise<Static<typeof Me>> {
  const { user } = await personOf(call);
  const platform = call.services.writers.of(PLATFORM);
  const { result, head } = await platform.read((state) => userResource(state, user, call.principal));
  call.reply.header('gudang-revision', head.revision);
  return { ...result, permissions: call.principal.role.permissions };
}
