// Sends one request, and sends it again while that is safe and may help.

export interface ClientOptions {
  /** The server, such as `http://127.0.0.1:3001`. */
  url: string;
  /** An access token or an API key, or a function that gives the present one. */
  token?: string | (() => string | undefined | Promise<string | undefined>);
  /** How often a request is sent at most. The default is 8. */
  attempts?: number;
  /** How long one attempt waits for its answer to begin. The default is 60 seconds, and 5 minutes for a file. */
  timeout_ms?: number;
}

export interface SendOptions extends ClientOptions {
  /** Reads the whole answer within the attempt, so that a query whose answer breaks off is sent again. */
  reads_whole?: boolean;
}

export const DEFAULT_ATTEMPTS = 8;
const RETRIED_STATUSES = new Set([429, 502, 503, 504]);
const MAX_DELAY_MS = 60_000;

/** The sign-in routes keep no answers, so one that may have run is not sent again. */
const NOT_IDEMPOTENT = /\/api\/v1\/auth\//;

/** Doubles with each failure. It is partly random, so that clients do not all come back at once. */
export function backoffMs(failures: number, max_ms: number): number {
  return Math.min(100 * 2 ** failures, max_ms) * (0.5 + Math.random() / 2);
}

export function retryAfterMs(response: Response): number {
  return 1000 * Number(response.headers.get('retry-after')) || 0;
}

/** Not `randomUUID`, which a browser withholds from a page that came over plain HTTP. */
function newKey(): string {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

export function pause(delay_ms: number, signal: AbortSignal): Promise<void> {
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

async function sendOnce(request: Request, timeout_ms: number, reads_whole: boolean): Promise<Response> {
  const timeout = new AbortController();
  const timer = setTimeout(() => timeout.abort(new Error(`No answer in ${timeout_ms} ms`)), timeout_ms);
  try {
    const response = await fetch(request.clone(), {
      signal: AbortSignal.any([request.signal, timeout.signal]),
    });
    // A command's answer that breaks off halfway is as good as lost.
    if (reads_whole || request.method !== 'GET') await response.clone().arrayBuffer();
    return response;
  } finally {
    clearTimeout(timer);
  }
}

export async function send(
  request: Request,
  { token, attempts = DEFAULT_ATTEMPTS, timeout_ms = 60_000, reads_whole = false }: SendOptions,
): Promise<Response> {
  const isRead = request.method === 'GET';
  if (!isRead && !request.headers.has('idempotency-key')) request.headers.set('idempotency-key', newKey());
  const bearer = typeof token === 'function' ? await token() : token;
  if (bearer && !request.headers.has('authorization'))
    request.headers.set('authorization', `Bearer ${bearer}`);
  const limit = isRead || !NOT_IDEMPOTENT.test(request.url) ? attempts : 1;

  for (let attempt = 1; ; attempt++) {
    let delay_ms = backoffMs(attempt, MAX_DELAY_MS);
    try {
      const response = await sendOnce(request, timeout_ms, reads_whole);
      const asked_ms = retryAfterMs(response);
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
