// Follows the event stream across connections. Not with EventSource, which can send neither a token nor a hash.
import { createParser, type EventSourceMessage } from 'eventsource-parser';
import { ApiError, type Call, dataOf } from './call.ts';
import { type FeedOptions, type JournalEvent, type Place, placeAfter, withHash } from './feed.ts';
import { backoffMs, pause, retryAfterMs } from './send.ts';

/** The server sends a heartbeat every 15 seconds, so this is two that are missing. */
const SILENCE_MS = 40_000;
const MAX_BACKOFF_MS = 15_000;

export interface FollowOptions extends Omit<FeedOptions, 'limit'> {
  /** How long a connection may be silent before it counts as lost. The default is 40 seconds. */
  silence_ms?: number;
  /** Called for each connection that is made. */
  onOpen?: () => void;
  /** Called when a connection has ended or could not be made, before the wait for the next. */
  onRetry?: (reason: unknown) => void;
}

/** The journal has lost these revisions. Drop what you hold beyond `after`. */
export interface Rewind {
  journal: string;
  from_revision: number;
  to_revision: number;
  after: number;
}

/** Keep `place`, and pass it to `follow` to go on after this message. */
export type StreamMessage =
  { kind: 'event'; event: JournalEvent; place: Place } | { kind: 'rewind'; rewind: Rewind; place: Place };

/** The messages of one connection. A message that was cut off is never given. */
async function* messagesIn(
  body: ReadableStream<Uint8Array>,
  silence_ms: number,
  signal: AbortSignal,
  onOpen: (() => void) | undefined,
): AsyncGenerator<EventSourceMessage, void> {
  const parsed: EventSourceMessage[] = [];
  const parser = createParser({ onEvent: (message) => parsed.push(message) });
  const decoder = new TextDecoder();
  const reader = body.getReader();
  // This ends a read that is waiting. It fails only if the connection is already lost.
  const close = (): Promise<void> => reader.cancel().catch(() => {});
  signal.addEventListener('abort', close);
  try {
    onOpen?.();
    while (!signal.aborted) {
      // Only the wait for the server is timed, so a slow caller is not taken for a silent connection.
      let isSilent = false;
      const timer = setTimeout(() => {
        isSilent = true;
        void close();
      }, silence_ms);
      const chunk = await reader.read().finally(() => clearTimeout(timer));
      if (isSilent) throw new Error(`No heartbeat in ${silence_ms} ms`);
      if (chunk.done) return;
      parser.feed(decoder.decode(chunk.value, { stream: true }));
      yield* parsed.splice(0);
    }
  } finally {
    signal.removeEventListener('abort', close);
    await close();
  }
}

function isRefusal(error: unknown): boolean {
  return error instanceof ApiError && error.status < 500 && error.status !== 429;
}

/** `attempts` bounds only the tries before the first connection, so that a wrong URL is noticed. */
export async function* followStream(
  call: Call,
  attempts: number,
  options: FollowOptions = {},
): AsyncGenerator<StreamMessage, void> {
  const { after = 0, after_hash, type, entity_id, user_id, headers, onOpen, onRetry } = options;
  const { signal = new AbortController().signal, silence_ms = SILENCE_MS } = options;
  const request = { headers, signal };
  // The loop below does the retrying, so that each try asks for the present token.
  const callOnce: Call = (method, path, init, sending) =>
    call(method, path, init, { ...sending, attempts: 1 });
  let place: Place = { after, after_hash };
  let hasConnected = false;
  let failures = 0;

  async function connect(): Promise<ReadableStream<Uint8Array>> {
    place = await withHash(callOnce, place, request);
    const init = { ...request, params: { query: { type, entity_id, user_id, ...place } }, parseAs: 'stream' };
    const answer = await callOnce<ReadableStream<Uint8Array> | undefined>(
      'get',
      '/api/v1/events/stream',
      init,
      {
        reads_whole: false,
      },
    );
    const body = dataOf(answer);
    if (body && answer.response.headers.get('content-type')?.startsWith('text/event-stream')) return body;
    await body?.cancel();
    throw new ApiError(answer.response);
  }

  async function read({ event: name, data }: EventSourceMessage): Promise<StreamMessage | undefined> {
    if (name === undefined) {
      const event: JournalEvent = JSON.parse(data);
      return { kind: 'event', event, place: placeAfter(event) };
    }
    if (name !== 'rewind') return undefined;
    const rewind: Rewind = JSON.parse(data);
    // Behind a filter, the loss may begin beyond the last event that was given.
    if (rewind.after >= place.after) return { kind: 'rewind', rewind, place };
    // If this look-up fails, the next connection starts from the lost place, and is taken back again.
    return { kind: 'rewind', rewind, place: await withHash(callOnce, { after: rewind.after }, request) };
  }

  while (!signal.aborted) {
    let reason: unknown = new Error('The server ended the stream');
    try {
      const body = await connect();
      hasConnected = true;
      failures = 0;
      for await (const sent of messagesIn(body, silence_ms, signal, onOpen)) {
        const message = await read(sent);
        if (signal.aborted) return;
        if (!message) continue;
        place = { ...message.place };
        yield message;
      }
    } catch (error) {
      reason = error;
    }
    if (signal.aborted) return;
    failures++;
    if (isRefusal(reason) || (!hasConnected && failures >= attempts)) throw reason;
    onRetry?.(reason);
    const asked_ms = reason instanceof ApiError ? retryAfterMs(reason.response) : 0;
    // The pause fails only when the signal is aborted, which ends the loop.
    await pause(Math.max(backoffMs(failures, MAX_BACKOFF_MS), asked_ms), signal).catch(() => {});
  }
}
