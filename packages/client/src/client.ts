import createFetchClient, { type Client } from 'openapi-fetch';
import type { paths } from './api.js';
import { callThrough } from './call.ts';
import { type ExactMethods, exactMethods } from './exact.ts';
import { type FeedOptions, type JournalEvent, readFeed } from './feed.ts';
import { type FileMethods, fileMethods } from './files.ts';
import { type FollowOptions, followStream, type StreamMessage } from './follow.ts';
import { type ListMethods, listMethods } from './lists.ts';
import { type ClientOptions, DEFAULT_ATTEMPTS, send } from './send.ts';

/** @public */
export type { components, operations, paths } from './api.js';
/** @public */
export { type Answer, ApiError } from './call.ts';
/** @public */
export type { FeedOptions, JournalEvent, Place } from './feed.ts';
/** @public */
export type { DownloadPath, ImportKind } from './files.ts';
/** @public */
export type { FollowOptions, Rewind, StreamMessage } from './follow.ts';
/** @public */
export type { ListPath, RowOf } from './lists.ts';
/** @public */
export type { ClientOptions } from './send.ts';

export interface GudangClient extends Client<paths>, FileMethods, ListMethods, ExactMethods {
  /** Each event of the journal, up to its head. It throws an `ApiError` if the journal loses the place. */
  events(options?: FeedOptions): AsyncGenerator<JournalEvent, void>;
  /** Each event as it is recorded, across lost connections, until `signal` is aborted or the server refuses. */
  follow(options?: FollowOptions): AsyncGenerator<StreamMessage, void>;
}

/**
 * A typed client. Every command gets an idempotency key, and is sent again under the same key after a
 * lost connection, a 429 or a 503, so it takes effect once.
 */
export function createClient(options: ClientOptions): GudangClient {
  const client = createFetchClient<paths>({
    baseUrl: options.url.replace(/\/(api\/v1\/?)?$/, ''),
    fetch: (request) => send(request, options),
  });
  const call = callThrough(client, options);
  return {
    ...client,
    ...fileMethods(call, options.timeout_ms),
    ...listMethods(call),
    ...exactMethods(call),
    events: (feed) => readFeed(call, feed),
    follow: (stream) => followStream(call, options.attempts ?? DEFAULT_ATTEMPTS, stream),
  };
}
