import { randomUUID } from 'node:crypto';
import type { JWT } from '@fastify/jwt';
import type { Principal, SignIn } from '@gudang/domain/identity/principal';
import type { GatewaySettings } from '../dependencies.ts';

/** A refresh token's place: its row in `sign_ins`, and how many refreshes led to it. */
export interface Chain {
  chain_id: string;
  generation: number;
}

interface ClaimsByUse {
  access: SignIn & { exp: number };
  refresh: SignIn & Chain & { exp: number };
}

export interface Tokens {
  issue(
    signIn: SignIn,
    principal: Principal,
    chain: Chain,
  ): { token: string; refresh_token: string; expires_in: number };
  /** Undefined unless the token is ours, unaltered, unexpired and meant for this use. */
  verify<Use extends keyof ClaimsByUse>(token: string, use: Use): ClaimsByUse[Use] | undefined;
  hasExpired(claims: { exp: number }): boolean;
}

export function createTokens(jwt: JWT, settings: GatewaySettings, now: () => string): Tokens {
  const seconds = (): number => Math.floor(Date.parse(now()) / 1000);
  const hasExpired = ({ exp }: { exp: number }): boolean => !(exp > seconds());
  return {
    hasExpired,

    issue({ sign_in_id, user_id, tenant_id, token_version, exit_revision }, { username, role }, chain) {
      const iat = seconds();
      const sign = (claims: object, lifetime: number): string =>
        jwt.sign(
          {
            sign_in_id,
            user_id,
            tenant_id,
            token_version,
            exit_revision,
            ...claims,
            jti: randomUUID(),
            iat,
            exp: iat + lifetime,
          },
          { algorithm: 'HS256' },
        );
      return {
        token: sign({ use: 'access', username, role: role.name }, settings.access_token_seconds),
        refresh_token: sign({ use: 'refresh', ...chain }, settings.refresh_token_seconds),
        expires_in: settings.access_token_seconds,
      };
    },

    verify(token, use) {
      try {
        const options = { algorithms: ['HS256' as const], ignoreExpiration: true };
        const claims = jwt.verify<ClaimsByUse[typeof use] & { use: string }>(token, options);
        return claims.use === use && !hasExpired(claims) ? claims : undefined;
      } catch {
        return undefined;
      }
    },
  };
}
