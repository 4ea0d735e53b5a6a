import { parseExact } from '@gudang/domain/values/exact-json';

export type Query = Record<string, string | number | boolean | null | undefined>;

export class ApiError extends Error {
  /** 0 if there was no answer. */
  readonly status: number;
  /** Set where the server asks to be called again. */
  readonly retry_after_s: number | undefined;

  constructor(message: string, status: number, retry_after_s?: number) {
    super(message);
    this.status = status;
    this.retry_after_s = retry_after_s;
  }
}

/** Relative to the page, so that a proxy may serve both under a prefix. */
export const SERVER_URL = new URL('.', location.href).href;

/** Blank values are left out. */
export function withQuery(path: string, query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => value != null && value !== '');
  const text = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return text ? `${path}?${text}` : path;
}

async function errorOf(response: Response): Promise<ApiError> {
  const body = await response.json().catch(() => undefined);
  const message = body?.error?.message ?? `The server answered with status ${response.status}`;
  return new ApiError(message, response.status, Number(response.headers.get('retry-after')) || undefined);
}

/** With a `body` it is a POST. Anything but a success is thrown as an `ApiError`. */
export async function send(
  path: string,
  { token, body, signal }: { token?: string; body?: object; signal?: AbortSignal },
): Promise<Response> {
  const response = await fetch(`${SERVER_URL}api/v1${path}`, {
    method: body ? 'POST' : 'GET',
    headers: {
      ...(token && { authorization: `Bearer ${token}` }),
      ...(body && { 'content-type': 'application/json' }),
    },
    body: body && JSON.stringify(body),
    // Nothing of a tenant stays on the disk of a shared computer.
    cache: 'no-store',
    signal,
  }).catch((error: unknown) => {
    throw signal?.aborted ? error : new ApiError('The server cannot be reached', 0);
  });
  if (!response.ok) throw await errorOf(response);
  return response;
}

export async function jsonOf<Json>(response: Response): Promise<Json> {
  return parseExact(await response.text()) as Json;
}
