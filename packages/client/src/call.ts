// What the client's own methods share: a call by path, and the types that tie a path to its parameters and its answer.
import type { Client, HeadersOptions, ParamsOption } from 'openapi-fetch';
import type { components, paths } from './api.js';
import { type ClientOptions, type SendOptions, send } from './send.ts';

export interface RequestOptions {
  headers?: HeadersOptions;
  signal?: AbortSignal;
}

/** The last argument of a method, which may be left out if the operation needs no parameter. */
export type OptionsOf<Operation> =
  object extends ParamsOption<Operation>
    ? [options?: ParamsOption<Operation> & RequestOptions]
    : [options: ParamsOption<Operation> & RequestOptions];

export type Get<Path extends keyof paths> = paths[Path]['get'];

/** An operation's successful answer, by media type. */
export type ContentOf<Operation> = Operation extends { responses: { 200: { content: infer Content } } }
  ? Content
  : never;

export type JsonOf<Operation> = Operation extends {
  responses: { 200: { content: { 'application/json': infer Json } } };
}
  ? Json
  : never;

export type ErrorBody = components['schemas']['Error'];

export type Answer<Data> =
  { data: Data; error?: never; response: Response } | { data?: never; error: ErrorBody; response: Response };

/** What an iterator throws when the server does not answer with a success. */
export class ApiError extends Error {
  override readonly name: string = 'ApiError';
  readonly status: number;
  /** Such as `FORBIDDEN`. An answer that is not Gudang's own, such as a proxy's, has none. */
  readonly code: ErrorBody['error']['code'] | undefined;
  readonly details: Record<string, unknown> | undefined;
  readonly response: Response;

  constructor(response: Response, body?: Partial<ErrorBody>) {
    super(body?.error?.message ?? `Unexpected answer from ${response.url}, with status ${response.status}`);
    this.status = response.status;
    this.code = body?.error?.code;
    this.details = body?.error?.details;
    this.response = response;
  }
}

export function dataOf<Data>({ data, error, response }: Answer<Data>): Data {
  if (!response.ok) throw new ApiError(response, error);
  return data as Data;
}

/** `init` is that of openapi-fetch. Nothing checks it here: each method's signature does that. */
export type Call = <Data>(
  method: 'get' | 'post' | 'put',
  path: string,
  init: object | undefined,
  sending?: Partial<SendOptions>,
) => Promise<Answer<Data>>;

/** Calls go through the client, so that its middleware sees them. */
export function callThrough(client: Client<paths>, options: ClientOptions): Call {
  const request = client.request as Call;
  return (method, path, init, sending) =>
    request(method, path, {
      ...init,
      fetch: (outgoing: Request) => send(outgoing, { ...options, reads_whole: true, ...sending }),
    });
}
