import rateLimit, { normalizeIP } from '@fastify/rate-limit';
import { Refusal, unavailable } from '@gudang/domain/kernel/refusal';
import type { FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import type { Dependencies, GatewaySettings } from '../dependencies.ts';
import { connectRedis } from './limits-redis.ts';
import { PastHour } from './past-hour.ts';

export interface Excess {
  message: string;
  retry_after_seconds: number;
}

export interface Counted {
  /** Set if this attempt is over the limit. */
  excess?: Excess;
  takeBack(): Promise<void>;
}

/** Counts one attempt under a key. */
export type AttemptLimit = (request: FastifyRequest, key: string) => Promise<Counted>;

export interface Limits {
  countRequest(request: FastifyRequest, reply: FastifyReply): Promise<void> | undefined;
  passwordGuesses: AttemptLimit;
  passwordResets: AttemptLimit;
  registrations(): Counted;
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

export function tooMany(reply: FastifyReply, { message, retry_after_seconds }: Excess): Refusal {
  reply.header('retry-after', retry_after_seconds);
  return new Refusal('RATE_LIMIT_EXCEEDED', message);
}

function attemptLimit(app: FastifyInstance, name: string, max: number, minutes: number): AttemptLimit {
  const keys = new WeakMap<FastifyRequest, string>();
  const limiter = app.createRateLimit({
    max,
    timeWindow: minutes * 60_000,
    cache: 100_000,
    skipOnError: false,
    keyGenerator: (request) => `${name}:${keys.get(request)}`,
  } as Parameters<FastifyInstance['createRateLimit']>[0]);
  const message = `The limit is ${max} ${name} in ${minutes} minutes`;
  return async (request, key) => {
    // One request may be counted under several keys, so each use names its own.
    function count(refund: boolean): ReturnType<typeof limiter> {
      keys.set(request, key);
      return limiter(request, { refund });
    }
    const result = await count(false).catch((cause: unknown) => {
      throw unavailable(`Redis is not available, so ${name} cannot be counted`, cause);
    });
    const isOver = !result.isAllowed && result.isExceeded;
    return {
      excess: isOver ? { message, retry_after_seconds: result.ttlInSeconds } : undefined,
      async takeBack() {
        await count(true).catch(() => {});
      },
    };
  };
}

/** In this gateway's memory, so that it holds while Redis is down. */
function registrationLimit({ settings, now }: Dependencies): Limits['registrations'] {
  const max = settings.registrations_per_hour;
  const registered = new PastHour(now);
  const message = `This server takes ${max} registrations an hour. Try again later, or ask an owner for an account.`;
  const uncounted: Counted = { takeBack: async () => {} };
  return () => {
    if (max === 0) return uncounted;
    if (registered.count() >= max) {
      return { ...uncounted, excess: { message, retry_after_seconds: registered.secondsUntilFewer() } };
    }
    const remove = registered.add();
    return { takeBack: async () => remove() };
  };
}

/**
 * An address has a count for each public route, and one more for all other routes. So stale tokens,
 * whether they are sent as bearer tokens or to be refreshed, use up nobody's sign-ins.
 */
function callerOf(request: FastifyRequest): string {
  if (request.principal) return request.principal.id;
  const { config, url } = request.routeOptions;
  return `${addressOf(request)}:${config.access === 'public' ? url : 'no-token'}`;
}

/** The requests a minute that all the keys of a tenant may make together; 0 for no limit. */
function ceilingOf({ rate_limit, rate_limit_is_ceiling }: GatewaySettings): number {
  return rate_limit_is_ceiling ? rate_limit : 0;
}

/** Requests a minute; 0 for no limit. */
function limitOf(request: FastifyRequest, settings: GatewaySettings): number {
  const wanted = request.principal?.api_key?.rate_limit ?? settings.rate_limit;
  const ceiling = ceilingOf(settings);
  if (ceiling === 0) return wanted;
  return wanted === 0 ? ceiling : Math.min(wanted, ceiling);
}

function requestLimit(app: FastifyInstance, settings: GatewaySettings): Limits['countRequest'] {
  const ceiling = ceilingOf(settings);
  const countOwn = app.rateLimit();
  const countTenantKeys = app.createRateLimit({
    max: ceiling,
    cache: 100_000,
    keyGenerator: (request) => `keys:${request.principal?.tenant.id}`,
  } as Parameters<FastifyInstance['createRateLimit']>[0]);

  async function count(request: FastifyRequest, reply: FastifyReply): Promise<void> {
    await countOwn.call(app, request, reply);
    if (ceiling === 0 || !request.principal?.api_key) return;
    const shared = await countTenantKeys(request);
    if (shared.isAllowed) return;
    if (shared.remaining <= Number(reply.getHeader('x-ratelimit-remaining'))) {
      reply.header('x-ratelimit-limit', ceiling);
      reply.header('x-ratelimit-remaining', shared.remaining);
      reply.header('x-ratelimit-reset', shared.ttlInSeconds);
    }
    if (!shared.isExceeded) return;
    const message = `The limit is ${ceiling} requests a minute, for all of a tenant's API keys together`;
    throw tooMany(reply, { message, retry_after_seconds: shared.ttlInSeconds });
  }

  return (request, reply) => {
    if (limitOf(request, settings) === 0) return undefined;
    // Whoever has stolen a token could otherwise keep its owner from ending it.
    if (request.principal?.user && request.routeOptions.url?.endsWith('/auth/logout')) return undefined;
    return count(request, reply);
  };
}

/** While Redis is down, ordinary requests go uncounted, but passwords cannot be tried. */
export async function createLimits(app: FastifyInstance, dependencies: Dependencies): Promise<Limits> {
  const { settings, installation_id } = dependencies;
  const prefix = `gudang-${installation_id}:`;
  const redis = settings.redis_url ? await connectRedis(settings.redis_url, prefix, app.log) : undefined;
  app.addHook('onClose', async () => redis?.client.disconnect());
  await app.register(rateLimit, {
    global: false,
    max: (request) => limitOf(request, settings),
    timeWindow: 60_000,
    cache: 100_000,
    redis: redis?.client,
    nameSpace: `${prefix}limit:`,
    skipOnError: true,
    keyGenerator: callerOf,
    errorResponseBuilder: (_request, { max, after }) =>
      new Refusal('RATE_LIMIT_EXCEEDED', `The limit is ${max} requests a minute. Try again in ${after}.`),
  });
  return {
    countRequest: requestLimit(app, settings),
    passwordGuesses: attemptLimit(app, 'wrong passwords', 5, 15),
    passwordResets: attemptLimit(app, 'password resets', 3, 60),
    registrations: registrationLimit(dependencies),
    checkRedis: redis?.check,
  };
}
