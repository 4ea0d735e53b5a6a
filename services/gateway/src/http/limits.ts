import rateLimit, { normalizeIP } from '@fastify/rate-limit';
import { Refusal, unavailable } from '@gudang/domain/ledger/refusal';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { Redis } from 'ioredis';
import type { Dependencies } from '../services.ts';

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
}

export function addressOf(request: FastifyRequest): string {
  try {
    return normalizeIP(request.ip);
  } catch {
    return request.ip;
  }
}

async function connectRedis(app: FastifyInstance, url: string): Promise<Redis> {
  const redis = new Redis(url, { lazyConnect: true, enableOfflineQueue: false, commandTimeout: 1000 });
  let fault: Error | undefined;
  redis.on('error', (err) => {
    fault = err;
    app.log.warn({ err }, 'Redis is not available');
  });
  await redis.connect().catch((cause: Error) => {
    redis.disconnect();
    throw new Error(`Cannot use the server that REDIS_URL names: ${(fault ?? cause).message}`, { cause });
  });
  app.addHook('onClose', async () => redis.disconnect());
  return redis;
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
    return async () => void (await count(request, { refund: true }).catch(() => {}));
  };
}

/** While Redis is down, ordinary requests go uncounted, but passwords cannot be tried. */
export async function createLimits(
  app: FastifyInstance,
  { settings, installation_id }: Dependencies,
): Promise<Limits> {
  const limitOf = (request: FastifyRequest): number =>
    request.principal?.api_key?.rate_limit ?? settings.rate_limit;
  await app.register(rateLimit, {
    global: false,
    max: limitOf,
    timeWindow: 60_000,
    cache: 100_000,
    redis: settings.redis_url && (await connectRedis(app, settings.redis_url)),
    nameSpace: `gudang-${installation_id}:limit:`,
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
  };
}
