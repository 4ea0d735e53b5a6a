import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  BACKWARDS,
  END,
  EventStoreDBClient,
  type JSONType,
  jsonEvent,
  NO_STREAM,
  type ReadStreamOptions,
  type RecordedEvent,
  StreamNotFoundError,
  streamNameFilter,
  WrongExpectedVersionError,
} from '@eventstore/db-client';
import { parseConnectionString } from '@eventstore/db-client/dist/Client/parseConnectionString.js';
import type { Logger } from 'pino';
import { EMPTY_HEAD, type Envelope, type Head, isSamePlace, placeOf } from '../envelope.ts';
import { assertAppendable, type JournalStore, MAX_PAGE_BYTES, StoreOutage, type Watcher } from './store.ts';

const RESUBSCRIBE_DELAY_MS = 250;
const CLOSE_WITHIN_MS = 5000;

export interface EventStoreOptions {
  url: string;
  /** Streams are named `<prefix>.<journal>`, so that installations can share a server. */
  prefix: string;
  log: Logger;
  timeout_ms?: number;
}

function ignore(): void {}

/**
 * The client pipes a call into the stream that it hands out. If that is left early and the whole answer
 * has already come, cancelling does nothing: unread, the call would stay in the client for ever.
 */
function drain(call: unknown): void {
  (call as Readable).resume();
}

/** A journal's revision n is the stream's event n − 1. The event's data is the whole envelope. */
export function eventStore({ url, prefix, log, timeout_ms = 5000 }: EventStoreOptions): JournalStore {
  const client = EventStoreDBClient.connectionString(url);
  const streamPrefix = `${prefix}.`;
  const closing = new AbortController();
  // Credentials on the call select the plain Append. The default, BatchAppend, has no deadline of its
  // own, and lets one client's failure reject the appends of another.
  const credentials = parseConnectionString(url).defaultCredentials ?? { username: '', password: '' };

  /** Feeds events to `take` for as long as it returns true. */
  async function scan(
    journal: string,
    options: ReadStreamOptions,
    take: (event: RecordedEvent) => boolean,
  ): Promise<void> {
    const stream = client.readStream(streamPrefix + journal, { ...options, requiresLeader: true });
    stream.on('error', ignore).on('unpipe', drain);
    // Reads ignore the client's deadline, and `cancel` alone would leave the loop waiting.
    const timer = setTimeout(() => stream.destroy(new Error(`no answer in ${timeout_ms} ms`)), timeout_ms);
    try {
      for await (const { event } of stream) if (event && !take(event)) break;
    } catch (error) {
      if (error instanceof StreamNotFoundError) return;
      throw new StoreOutage(`EventStoreDB cannot be read: ${(error as Error).message}`, { cause: error });
    } finally {
      clearTimeout(timer);
      if (!stream.readableEnded) stream.cancel().catch(ignore);
    }
  }

  async function stayWatching(watcher: Watcher, signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const filter = streamNameFilter({ prefixes: [streamPrefix] });
      const subscription = client.subscribeToAll({ fromPosition: END, filter });
      const leave = (): unknown => subscription.destroy();
      signal.addEventListener('abort', leave);
      subscription.on('error', ignore).on('unpipe', drain);
      subscription.on('confirmation', () => watcher.onConnected());
      try {
        for await (const { event } of subscription) {
          if (event) watcher.onAppend(event.streamId.slice(streamPrefix.length));
        }
      } catch (err) {
        if (!signal.aborted) log.warn({ err }, 'the EventStoreDB subscription dropped');
      }
      signal.removeEventListener('abort', leave);
      subscription.unsubscribe().catch(ignore);
      await sleep(RESUBSCRIBE_DELAY_MS, undefined, { signal }).catch(ignore);
    }
  }

  async function firstPlace(journal: string, options: ReadStreamOptions): Promise<Head | undefined> {
    let place: Head | undefined;
    await scan(journal, { ...options, maxCount: 1 }, ({ data }) => {
      place = placeOf(data as unknown as Envelope);
      return true;
    });
    return place;
  }

  async function head(journal: string): Promise<Head> {
    return (await firstPlace(journal, { direction: BACKWARDS, fromRevision: END })) ?? EMPTY_HEAD;
  }

  async function placeAt(journal: string, revision: number): Promise<Head> {
    if (revision === 0) return EMPTY_HEAD;
    const last = await head(journal);
    if (last.revision <= revision) return last;
    const place = await firstPlace(journal, { fromRevision: BigInt(revision - 1) });
    if (!place) throw new StoreOutage(`EventStoreDB gave two lengths for ${journal}`);
    return place;
  }

  return {
    kind: 'eventstore',
    doubt_ms: 8000,

    async append(journal, base, events) {
      assertAppendable(events);
      const expected = base.revision;
      if (!isSamePlace(await placeAt(journal, expected), base)) return 'conflict';
      const proposed = events.map(({ envelope }) =>
        jsonEvent({ id: envelope.id, type: envelope.type, data: { ...envelope } as JSONType }),
      );
      try {
        const { success } = await client.appendToStream(streamPrefix + journal, proposed, {
          expectedRevision: expected === 0 ? NO_STREAM : BigInt(expected - 1),
          credentials,
          requiresLeader: true,
          deadline: timeout_ms,
        });
        return success ? 'appended' : 'conflict';
      } catch (error) {
        if (error instanceof WrongExpectedVersionError) return 'conflict';
        throw error;
      }
    },

    async read(journal, after, limit) {
      const events: Envelope[] = [];
      let bytes = 0;
      await scan(journal, { fromRevision: BigInt(after), maxCount: limit }, ({ data }) => {
        events.push(data as unknown as Envelope);
        bytes += JSON.stringify(data).length;
        return bytes < MAX_PAGE_BYTES;
      });
      return { events, mayHaveMore: events.length === limit || bytes >= MAX_PAGE_BYTES };
    },

    confirm: async (journal, place) => isSamePlace(await head(journal), place),
    head,
    placeAt,
    askAgain: placeAt,
    warning: async () => undefined,

    watch(watcher) {
      const stopping = new AbortController();
      closing.signal.addEventListener('abort', () => stopping.abort());
      void stayWatching(watcher, stopping.signal);
      return () => stopping.abort();
    },

    async close() {
      closing.abort();
      const isLate = sleep(CLOSE_WITHIN_MS, true, { ref: false });
      if (await Promise.race([client.dispose(), isLate]))
        throw new Error('A call to EventStoreDB did not end');
    },
  };
}
