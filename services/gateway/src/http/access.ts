import rateLimit from '@fastify/rate-limit';
import type { Principal } from '@gudang/domain/identity/sign-in';
import { Refusal } from '@gudang/domain/ledger/refusal';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { Services } from '../services.ts';
import type { Access } from './route.ts';

declare module 'fastify' {
  interface FastifyRequest {
    principal: Principal | undefined;
  }
  interface FastifyContextConfig {
    access?: Access;
  }
}

export function bearerToken(request: FastifyRequest): string | undefined {
  return /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
}

/** Identifies the caller, counts the request and checks the permission, all before the body is read. */
export async function guardAccess(
  api: FastifyInstance,
  { authenticator, settings }: Services,
): Promise<void> {
  api.decorateRequest('principal', undefined);
  await api.register(rateLimit, {
    global: false,
    max: settings.rate_limit,
    timeWindow: 60_000,
    cache: 100_000,
    keyGenerator: (request) => request.principal?.user.id ?? request.ip,
    errorResponseBuilder: (_request, { max, after }) =>
      new Refusal('RATE_LIMIT_EXCEEDED', `The limit is ${max} requests a minute. Try again in ${after}.`),
  });
  const countRequest = settings.rate_limit > 0 ? api.rateLimit() : undefined;

  api.addHook('onRequest', async (request, reply) => {
    const { access } = request.routeOptions.config;
    const token = access === 'public' ? undefined : bearerToken(request);
    if (token) request.principal = await authenticator.identify(token);
    if (countRequest) await countRequest.call(api, request, reply);
    if (access === 'public') return;
    if (!request.principal) {
      const message = token
        ? 'The token is not valid, or has expired'
        : 'Send a token: "Authorization: Bearer …"';
      throw new Refusal('UNAUTHORIZED', message);
    }
    if (access !== 'signed-in' && !request.principal.role.permissions.some((held) => held === access)) {
      throw new Refusal('FORBIDDEN', `This needs the permission ${access}`, { permission: access });
    }
  });
}
