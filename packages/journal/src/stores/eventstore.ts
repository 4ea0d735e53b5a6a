import { setTimeout as sleep } from 'node:timers/promises';
import {
  BACKWARDS,
  END,
  type JSONType,
  jsonEvent,
  NO_STREAM,
  type ReadStreamOptions,
} from '@eventstore/db-client';
import type { Logger } from 'pino';
import { EMPTY_HEAD, type Envelope, type Head, isSamePlace, placeOf } from '../envelope.ts';
import type { Connection } from './eventstore/connection.ts';
import { Leader } from './eventstore/leader.ts';
import type { JournalReader } from './eventstore/polling.ts';
import { RecentEvents } from './eventstore/recent-events.ts';
import { readUrl } from './eventstore/url.ts';
import { Watching } from './eventstore/watching.ts';
import { assertAppendable, type JournalStore, MAX_PAGE_BYTES, type Page, StoreOutage } from './store.ts';

const CLOSE_WITHIN_MS = 5000;
/**
 * How old the check of the head may be when the append is sent. A server cannot restart on other data
 * in the first of these. The others are for checking again, and grow so that a slow link still gets through.
 */
const CHECK_VALID_FOR_MS = [500, 2000, 5000];
/** What OpenSSL and Node say when the other side does not speak TLS. */
const NOT_TLS = /wrong version number|packet length too long|before secure TLS connection/i;

export interface EventStoreOptions {
  url: string;
  /** Streams are named `<prefix>.<journal>`, so that installations can share a server. */
  prefix: string;
  log: Logger;
  /** For how long a server may be silent. */
  timeout_ms?: number;
  /** How often to try again whether $all may be read. */
  recheck_ms?: number;
}

/** The client types an event's data as any JSON or bytes. In our streams it is always an envelope. */
function envelopeIn(data: unknown): Envelope {
  return data as Envelope;
}

function outage(what: string, cause: unknown): StoreOutage {
  const message = cause instanceof Error ? cause.message : String(cause);
  const hint = NOT_TLS.test(message)
    ? 'TLS failed. If the server runs without it, add tls=false to the URL. '
    : '';
  return new StoreOutage(`EventStoreDB cannot be ${what}: ${hint}${message}`, { cause });
}

/** A journal's revision n is the stream's event n − 1. The event's data is the whole envelope. */
export function eventStore(options: EventStoreOptions): JournalStore {
  const { url, prefix, log, timeout_ms = 5000, recheck_ms = 10_000 } = options;
  const leader = new Leader(readUrl(url, log), timeout_ms);
  const streamPrefix = `${prefix}.`;
  const recent = new RecentEvents();

  function reading<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result> {
    return leader.use(work).catch((error: unknown) => Promise.reject(outage('read', error)));
  }

  async function firstPlace(
    connection: Connection,
    journal: string,
    from: ReadStreamOptions,
  ): Promise<Head | undefined> {
    let place: Head | undefined;
    await connection.scan(streamPrefix + journal, { ...from, maxCount: 1 }, ({ data }) => {
      place = placeOf(envelopeIn(data));
      return true;
    });
    return place;
  }

  async function headOn(connection: Connection, journal: string): Promise<Head> {
    return (await firstPlace(connection, journal, { direction: BACKWARDS, fromRevision: END })) ?? EMPTY_HEAD;
  }

  async function exactPlace(
    connection: Connection,
    journal: string,
    revision: number,
  ): Promise<Head | undefined> {
    if (revision === 0) return EMPTY_HEAD;
    return firstPlace(connection, journal, { fromRevision: BigInt(revision - 1) });
  }

  /** The server compares only the revision, which a store that went back may have given to another event. */
  async function holdsJustNow(connection: Connection, journal: string, base: Head): Promise<boolean> {
    for (const validFor_ms of CHECK_VALID_FOR_MS) {
      const askedAt = performance.now();
      const place = await exactPlace(connection, journal, base.revision);
      if (!place || !isSamePlace(place, base)) return false;
      if (performance.now() - askedAt <= validFor_ms) return true;
    }
    throw new Error('its answers come too late to rely on');
  }

  /** The server is asked for its head alone, which shows both where the page ends and that it still holds it. */
  async function recentPage(
    connection: Connection,
    journal: string,
    after: number,
    limit: number,
  ): Promise<Page | undefined> {
    if (limit <= 1 || !recent.has(journal, after + 1)) return undefined;
    return recent.page(journal, after, limit, await headOn(connection, journal));
  }

  const reader: JournalReader = {
    read: (journal, after, limit) =>
      reading(async (connection) => {
        const page = await recentPage(connection, journal, after, limit);
        if (page) return page;
        const events: Envelope[] = [];
        let bytes = 0;
        const range = { fromRevision: BigInt(after), maxCount: limit };
        await connection.scan(streamPrefix + journal, range, ({ data }) => {
          events.push(envelopeIn(data));
          bytes += JSON.stringify(data).length;
          return bytes < MAX_PAGE_BYTES;
        });
        return { events, mayHaveMore: events.length === limit || bytes >= MAX_PAGE_BYTES };
      }),

    head: (journal) => reading((connection) => headOn(connection, journal)),

    placeAt: (journal, revision) =>
      reading(async (connection) => {
        const place = await exactPlace(connection, journal, revision);
        if (place) return place;
        const head = await headOn(connection, journal);
        if (head.revision <= revision) return head;
        const grown = await exactPlace(connection, journal, revision);
        if (!grown) throw new Error(`it gave two lengths for ${journal}`);
        return grown;
      }),
  };
  const watching = new Watching({ leader, store: reader, recent, streamPrefix, log, recheck_ms });

  return {
    ...reader,
    kind: 'eventstore',
    doubt_ms: 8000,

    async append(journal, base, events) {
      assertAppendable(events);
      const proposed = events.map(({ envelope }) =>
        jsonEvent({ id: envelope.id, type: envelope.type, data: { ...envelope } as JSONType }),
      );
      const expected = base.revision === 0 ? NO_STREAM : BigInt(base.revision - 1);
      const isAppended = await leader
        .use(async (connection) => {
          if (!(await holdsJustNow(connection, journal, base))) return false;
          return connection.append(streamPrefix + journal, proposed, expected);
        })
        .catch((error: unknown) => Promise.reject(outage('written', error)));
      if (isAppended) watching.noteOwnAppend(journal);
      return isAppended ? 'appended' : 'conflict';
    },

    confirm: async (journal, place) => isSamePlace(await reader.head(journal), place),

    askAgain(journal, revision) {
      leader.renew();
      return reader.placeAt(journal, revision);
    },

    warning: () => watching.warning(),
    watch: (watcher) => watching.watch(watcher),

    async close() {
      watching.close();
      const isLate = sleep(CLOSE_WITHIN_MS, true, { ref: false });
      if (await Promise.race([leader.close(), isLate])) throw new Error('A call to EventStoreDB did not end');
    },
  };
}
