import { randomUUID } from 'node:crypto';
import type { JWT } from '@fastify/jwt';
import type { Principal, SignIn } from '@gudang/domain/identity/sign-in';
import type { GatewaySettings } from '../services.ts';

export interface Claims extends SignIn {
  use: 'access' | 'refresh';
  /** Counts the refreshes that led to a refresh token. */
  generation?: number;
  exp: number;
}

export interface Tokens {
  issue(
    principal: Principal,
    generation: number,
  ): { token: string; refresh_token: string; expires_in: number };
  /** Undefined unless the token is ours, unaltered, unexpired and meant for this use. */
  verify(token: string, use: Claims['use']): Claims | undefined;
  hasExpired(claims: Claims): boolean;
}

export function createTokens(jwt: JWT, settings: GatewaySettings, now: () => string): Tokens {
  const seconds = (): number => Math.floor(Date.parse(now()) / 1000);
  const hasExpired = (claims: Claims): boolean => !(claims.exp > seconds());
  return {
    hasExpired,

    issue({ sign_in_id, user, tenant, role }, generation) {
      const iat = seconds();
      const sign = (claims: object, lifetime: number): string =>
        jwt.sign(
          {
            sign_in_id,
            user_id: user.id,
            tenant_id: tenant.id,
            ...claims,
            jti: randomUUID(),
            iat,
            exp: iat + lifetime,
          },
          { algorithm: 'HS256' },
        );
      return {
        token: sign(
          { use: 'access', username: user.username, role: role.name },
          settings.access_token_seconds,
        ),
        refresh_token: sign({ use: 'refresh', generation }, settings.refresh_token_seconds),
        expires_in: settings.access_token_seconds,
      };
    },

    verify(token, use) {
      try {
        const claims = jwt.verify<Claims>(token, { algorithms: ['HS256'], ignoreExpiration: true });
        return claims.use === use && !hasExpired(claims) ? claims : undefined;
      } catch {
        return undefined;
      }
    },
  };
}
