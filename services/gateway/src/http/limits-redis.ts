import { waitAtMost } from '@gudang/database/waiting';
import type { FastifyBaseLogger } from 'fastify';
import { Redis } from 'ioredis';

const COMMAND_WITHIN_MS = 1000;
/** A silent connection is replaced after this, and until then each request waits for its count. */
const SILENCE_MS = 3000;
const RECONNECT_MS = 500;
const WARN_EVERY_MS = 10_000;
const PROBE_KEPT_MS = 10_000;

export interface LimitsRedis {
  client: Redis;
  /** Rejects, with the cause, unless Redis takes a write. One that is full or read-only still answers a ping. */
  check(): Promise<void>;
}

/** Returns after the first attempt to connect, whatever came of it, and goes on trying. */
export async function connectRedis(
  url: string,
  prefix: string,
  log: FastifyBaseLogger,
): Promise<LimitsRedis> {
  let fault: Error | undefined;
  let warnedAt = Number.NEGATIVE_INFINITY;

  function noteFault(err: Error): void {
    fault = err;
    if (performance.now() - warnedAt < WARN_EVERY_MS) return;
    warnedAt = performance.now();
    log.warn({ err }, 'the Redis that REDIS_URL names is not available');
  }

  const client = new Redis(url, {
    lazyConnect: true,
    enableOfflineQueue: false,
    // Their requests have been answered, and must not be counted late.
    autoResendUnfulfilledCommands: false,
    commandTimeout: COMMAND_WITHIN_MS,
    connectTimeout: SILENCE_MS,
    socketTimeout: SILENCE_MS,
    retryStrategy: () => RECONNECT_MS,
    // A primary that has become a replica keeps its connections, and the address leads elsewhere by now.
    reconnectOnError(error) {
      const isStale = /READONLY|NOAUTH/.test(error.message);
      if (isStale || error.message.includes('OOM')) noteFault(error);
      return isStale;
    },
  });
  client.on('error', noteFault);
  client.on('ready', () => {
    fault = undefined;
  });
  await waitAtMost(SILENCE_MS, Promise.allSettled([client.connect()]));

  return {
    client,
    async check() {
      if (client.status !== 'ready') throw fault ?? new Error('There is no connection');
      await client.set(`${prefix}health`, '', 'PX', PROBE_KEPT_MS);
    },
  };
}
