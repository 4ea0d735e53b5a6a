import createFetchClient, { type Client } from 'openapi-fetch';
import type { paths } from './api.js';

/** @public */
export type { components, operations, paths } from './api.js';

export interface ClientOptions {
  /** The server, such as `http://127.0.0.1:3001`. */
  url: string;
  /** An access token or an API key, or a function that gives the present one. */
  token?: string | (() => string | undefined | Promise<string | undefined>);
  /** How often a request is sent at most. The default is 8. */
  attempts?: number;
  /** How long one attempt waits for its answer to begin. The default is 60 seconds. */
  timeout_ms?: number;
}

const RETRIED_STATUSES = new Set([429, 502, 503, 504]);
const MAX_DELAY_MS = 60_000;

/** The sign-in routes keep no answers, so one that may have run is not sent again. */
const NOT_IDEMPOTENT = /\/api\/v1\/auth\//;

function pause(delay_ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const abort = (): void => {
      clearTimeout(timer);
      reject(signal.reason);
    };
    const timer = setTimeout(() => {
      signal.removeEventListener('abort', abort);
      resolve();
    }, delay_ms);
    signal.addEventListener('abort', abort, { once: true });
  });
}

async function sendOnce(request: Request, timeout_ms: number): Promise<Response> {
  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(new Error(`No answer in ${timeout_ms} ms`)), timeout_ms);
  try {
    const response = await fetch(request.clone(), {
      signal: AbortSignal.any([request.signal, timeout.signal]),
    });
    // A command's answer that breaks off halfway is as good as lost.
    if (request.method !== 'GET') await response.clone().arrayBuffer();
    return response;
  } finally {
    clearTimeout(timer);
  }
}

async function send(
  request: Request,
  { token, attempts = 8, timeout_ms = 60_000 }: ClientOptions,
): Promise<Response> {
  const isRead = request.method === 'GET';
  if (!isRead && !request.headers.has('idempotency-key'))
    request.headers.set('idempotency-key', crypto.randomUUID());
  const bearer = typeof token === 'function' ? await token() : token;
  if (bearer && !request.headers.has('authorization'))
    request.headers.set('authorization', `Bearer ${bearer}`);
  const limit = isRead || !NOT_IDEMPOTENT.test(request.url) ? attempts : 1;

  for (let attempt = 1; ; attempt++) {
    let delay_ms = Math.min(100 * 2 ** attempt, MAX_DELAY_MS) * (0.5 + Math.random() / 2);
    try {
      const response = await sendOnce(request, timeout_ms);
      const asked_ms = 1000 * Number(response.headers.get('retry-after')) || 0;
      if (!RETRIED_STATUSES.has(response.status) || attempt >= limit || asked_ms > MAX_DELAY_MS)
        return response;
      await response.body?.cancel();
      delay_ms = Math.max(delay_ms, asked_ms);
    } catch (error) {
      if (attempt >= limit || request.signal.aborted) throw error;
    }
    await pause(delay_ms, request.signal);
  }
}

/**
 * A typed client. Every command gets an idempotency key, and is sent again under the same key after a
 * lost connection, a 429 or a 503, so it takes effect once.
 */
export function createClient(options: ClientOptions): Client<paths> {
  return createFetchClient<paths>({
    baseUrl: options.url.replace(/\/(api\/v1\/?)?$/, ''),
    fetch: (request) => send(request, options),
  });
}
