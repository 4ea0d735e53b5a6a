import rateLimit, { normalizeIP } from '@fastify/rate-limit';
import { Refusal, unavailable } from '@gudang/domain/kernel/refusal';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Dependencies } from '../dependencies.ts';
import { connectRedis } from './limits-redis.ts';

/** Counts one attempt under a key, and returns the function that takes it back. */
export type AttemptLimit = (
  request: FastifyRequest,
  reply: FastifyReply,
  key: string,
) => Promise<() => Promise<void>>;

export interface Limits {
  countRequest(request: FastifyRequest, reply: FastifyReply): Promise<unknown> | undefined;
  passwordGuesses: AttemptLimit;
  passwordResets: AttemptLimit;
  /** Rejects while Redis cannot count. Absent where the counts are in memory. */
  checkRedis: (() => Promise<void>) | undefined;
}

export function addressOf(request: FastifyRequest): string {
  try {
    return normalizeIP(request.ip);
  } catch {
    return request.ip;
  }
}

function attemptLimit(app: FastifyInstance, name: string, max: number, minutes: number): AttemptLimit {
  const keys = new WeakMap<FastifyRequest, string>();
  const count = app.createRateLimit({
    max,
    timeWindow: minutes * 60_000,
    cache: 100_000,
    skipOnError: false,
    keyGenerator: (request) => `${name}:${keys.get(request)}`,
  } as Parameters<FastifyInstance['createRateLimit']>[0]);
  return async (request, reply, key) => {
    keys.set(request, key);
    const result = await count(request).catch((cause: unknown) => {
      throw unavailable(`Redis is not available, so ${name} cannot be counted`, cause);
    });
    if (!result.isAllowed && result.isExceeded) {
      reply.header('retry-after', result.ttlInSeconds);
      throw new Refusal('RATE_LIMIT_EXCEEDED', `The limit is ${max} ${name} in ${minutes} minutes`);
    }
    return async () => {
      await count(request, { refund: true }).catch(() => {});
    };
  };
}

/** While Redis is down, ordinary requests go uncounted, but passwords cannot be tried. */
export async function createLimits(
  app: FastifyInstance,
  { settings, installation_id }: Dependencies,
): Promise<Limits> {
  const limitOf = (request: FastifyRequest): number =>
    request.principal?.api_key?.rate_limit ?? settings.rate_limit;
  const prefix = `gudang-${installation_id}:`;
  const redis = settings.redis_url ? await connectRedis(settings.redis_url, prefix, app.log) : undefined;
  app.addHook('onClose', async () => redis?.client.disconnect());
  await app.register(rateLimit, {
    global: false,
    max: limitOf,
    timeWindow: 60_000,
    cache: 100_000,
    redis: redis?.client,
    nameSpace: `${prefix}limit:`,
    skipOnError: true,
    keyGenerator: (request) => request.principal?.id ?? addressOf(request),
    errorResponseBuilder: (_request, { max, after }) =>
      new Refusal('RATE_LIMIT_EXCEEDED', `The limit is ${max} requests a minute. Try again in ${after}.`),
  });
  const count = app.rateLimit();
  return {
    countRequest: (request, reply) => (limitOf(request) > 0 ? count.call(app, request, reply) : undefined),
    passwordGuesses: attemptLimit(app, 'wrong passwords', 5, 15),
    passwordResets: attemptLimit(app, 'password resets', 3, 60),
    checkRedis: redis?.check,
  };
}
