import { BUILT_IN_PERMISSIONS, type Permission } from '@gudang/domain/identity/permissions';
import { lacking, type Principal } from '@gudang/domain/identity/principal';
import { holds } from '@gudang/domain/identity/roles';
import { Refusal } from '@gudang/domain/kernel/refusal';
import type { FastifyInstance } from 'fastify';
import type { Services } from '../services.ts';
import { bearerToken } from './bearer-token.ts';
import { Call } from './call.ts';
import type { Access } from './route.ts';

declare module 'fastify' {
  interface FastifyRequest {
    principal: Principal | undefined;
  }
  interface FastifyContextConfig {
    access?: Access;
    or_access?: Permission;
    allows_own?: boolean;
  }
}

const KNOWN_ACCESS = new Set<unknown>([
  'public',
  'signed-in',
  ...BUILT_IN_PERMISSIONS.map(({ name }) => name),
]);

/** Identifies the caller, counts the request and checks the permission, all before the body is read. */
export function guardAccess(api: FastifyInstance, services: Services): void {
  const { authenticator, limits } = services;
  api.decorateRequest('principal', undefined);

  api.addHook('onRoute', ({ method, url, config }) => {
    if (!KNOWN_ACCESS.has(config?.access))
      throw new Error(`${method} ${url} declares no permission, and is not public`);
  });

  api.addHook('onRequest', async (request, reply) => {
    const { access, or_access, allows_own } = request.routeOptions.config;
    const token = access === 'public' ? undefined : bearerToken(request);
    if (token) request.principal = await authenticator.identify(token);
    const counting = limits.countRequest(request, reply);
    if (counting) await counting;
    if (access === 'public') return;
    if (!request.principal) {
      const message = token
        ? 'The token is not valid, or has expired'
        : 'Send a token: "Authorization: Bearer …"';
      throw new Refusal('UNAUTHORIZED', message);
    }
    if (access === 'signed-in') return;
    const permission = access as Permission;
    if (holds(request.principal.role, permission, allows_own ? 'OWN' : 'TENANT')) return;
    if (or_access && holds(request.principal.role, or_access)) return;
    await new Call(services, request, reply).deny(lacking(permission));
  });
}
