import { setTimeout as sleep } from 'node:timers/promises';
import { AccessDeniedError, END, type Position, streamNameFilter, TimeoutError } from '@eventstore/db-client';
import type { Logger } from 'pino';
import { PLATFORM } from '../../names.ts';
import type { Watcher } from '../store.ts';
import type { Connection, Subscriber } from './connection.ts';
import type { Leader } from './leader.ts';
import { type JournalReader, Poller } from './polling.ts';
import type { RecentEvents } from './recent-events.ts';

const RESUBSCRIBE_DELAY_MS = 250;
/** A dropped subscription goes on at once, but a server that drops every one must not make it spin. */
const RESUME_AT_MOST_EVERY_MS = 10;
const WARNING_WAIT_MS = 500;
const PERMISSION_DENIED = 7;
const DENIED =
  'The EventStoreDB account may not read $all, so Gudang polls, and notices new events later. Add the account to $admins.';

interface Options {
  leader: Leader;
  store: JournalReader;
  /** It is given the subscription's events, and emptied when that breaks. */
  recent: RecentEvents;
  streamPrefix: string;
  log: Logger;
  /** How long it is taken as known whether $all may be read. */
  recheck_ms: number;
}

function pause(delay_ms: number, signal: AbortSignal): Promise<void> {
  return sleep(Math.max(0, delay_ms), undefined, { signal }).catch(() => {});
}

/** Tells all the watchers of a store about appends: from one subscription to $all, or else by polling. */
export class Watching {
  readonly #options: Options;
  readonly #watchers = new Set<Watcher>();
  /** Each of these ends what it is named for. */
  #running: AbortController | undefined;
  #subscription: AbortController | undefined;
  #polling: AbortController | undefined;
  #isSubscribed = false;
  #isDenied = false;
  #isFailing = false;
  #isClosed = false;
  #probe: Promise<void> | undefined;
  #mayProbeAt = 0;

  constructor(options: Options) {
    this.#options = options;
    // The node that it follows may be frozen, and a subscription cannot tell that from a quiet store.
    options.leader.onMove(() => {
      if (this.#isSubscribed) this.#subscription?.abort();
    });
  }

  watch(watcher: Watcher): () => void {
    if (this.#isClosed) return () => {};
    this.#watchers.add(watcher);
    if (!this.#running) {
      this.#running = new AbortController();
      void this.#run(this.#running.signal);
    } else if (this.#isSubscribed || this.#polling) {
      queueMicrotask(() => this.#watchers.has(watcher) && watcher.onConnected());
    }
    return () => {
      this.#watchers.delete(watcher);
      if (this.#watchers.size === 0) this.#stop();
    };
  }

  /** An append of this process need not wait for the next poll. */
  noteOwnAppend(journal: string): void {
    if (this.#polling) this.#report(journal);
  }

  /** A process that watches knows already. Any other tries a subscription now and then. */
  async warning(): Promise<string | undefined> {
    const isKnown = this.#isSubscribed || this.#polling;
    if (!isKnown && !this.#probe && performance.now() >= this.#mayProbeAt) {
      const limit = sleep(WARNING_WAIT_MS, undefined, { ref: false });
      this.#mayProbeAt = performance.now() + this.#options.recheck_ms;
      this.#probe = Promise.race([this.#tryAccess(), limit]).then(() => {
        this.#probe = undefined;
      });
    }
    await this.#probe;
    return this.#isDenied ? DENIED : undefined;
  }

  close(): void {
    this.#isClosed = true;
    this.#watchers.clear();
    this.#stop();
  }

  #stop(): void {
    this.#running?.abort();
    this.#running = undefined;
    this.#subscription?.abort();
    this.#isSubscribed = false;
    this.#options.recent.clear();
    this.#stopPolling();
  }

  #report(journal: string): void {
    for (const watcher of this.#watchers) watcher.onAppend(journal);
  }

  #reportConnected(): void {
    for (const watcher of this.#watchers) watcher.onConnected();
  }

  async #run(signal: AbortSignal): Promise<void> {
    const { leader, log, recheck_ms } = this.#options;
    while (!signal.aborted) {
      const subscription = new AbortController();
      this.#subscription = subscription;
      const err = await leader
        .use((connection) => this.#follow(connection, subscription.signal))
        .catch((error: unknown) => error);
      if (signal.aborted) return;
      this.#isSubscribed = false;
      this.#options.recent.clear();
      if (subscription.signal.aborted) continue;
      const isDenial = await this.#isDenial(err);
      if (signal.aborted) return;
      if (isDenial) {
        this.#noteAccess(false);
        this.#startPolling();
      } else if (err && !this.#isFailing) {
        this.#isFailing = true;
        log.warn({ err }, 'the EventStoreDB subscription dropped');
      }
      await pause(isDenial ? recheck_ms : RESUBSCRIBE_DELAY_MS, signal);
    }
  }

  /**
   * 23.10 drops a subscriber for whom 32 events wait, which any large append causes. This goes on from
   * the last event that it reported. It does so on the same connection only: after any other break the
   * store may have gone back, and positions with it.
   */
  async #follow(connection: Connection, signal: AbortSignal): Promise<void> {
    const { recent, streamPrefix } = this.#options;
    // The leader may run this again on another node, whose history need not be the same.
    recent.clear();
    let position: Position | undefined;
    for (;;) {
      const startedAt = performance.now();
      const from = position ?? END;
      let isConfirmed = false;
      const subscriber: Subscriber = {
        onConfirmed: () => {
          isConfirmed = true;
          if (signal.aborted) return;
          this.#isSubscribed = true;
          this.#isFailing = false;
          this.#noteAccess(true);
          this.#stopPolling();
          if (from === END) this.#reportConnected();
        },
        onEvent: (event) => {
          position = event.position;
          const journal = event.streamId.slice(streamPrefix.length);
          if (!signal.aborted) recent.add(journal, Number(event.revision) + 1, event.data);
          this.#report(journal);
        },
      };
      try {
        return await this.#subscribe(connection, from, subscriber, signal);
      } catch (error) {
        if (!isConfirmed || !(error instanceof TimeoutError)) throw error;
      }
      await pause(startedAt + RESUME_AT_MOST_EVERY_MS - performance.now(), signal);
    }
  }

  #subscribe(
    connection: Connection,
    fromPosition: Position | typeof END,
    subscriber: Subscriber,
    signal: AbortSignal,
  ): Promise<void> {
    const filter = streamNameFilter({ prefixes: [this.#options.streamPrefix] });
    return connection.subscribe({ fromPosition, filter }, subscriber, signal);
  }

  async #tryAccess(): Promise<void> {
    const trial = new AbortController();
    const subscriber: Subscriber = {
      onConfirmed: () => {
        this.#noteAccess(true);
        trial.abort();
      },
      onEvent: () => {},
    };
    try {
      await this.#options.leader.use((connection) =>
        this.#subscribe(connection, END, subscriber, trial.signal),
      );
    } catch (error) {
      if (await this.#isDenial(error)) this.#noteAccess(false);
    }
  }

  /** A wrong password gives the same error, but then no journal can be read either. */
  async #isDenial(error: unknown): Promise<boolean> {
    const isRefused =
      error instanceof AccessDeniedError || (error as { code?: unknown })?.code === PERMISSION_DENIED;
    if (!isRefused) return false;
    return this.#options.store.head(PLATFORM).then(
      () => true,
      () => false,
    );
  }

  #noteAccess(isGranted: boolean): void {
    if (this.#isDenied === !isGranted) return;
    this.#isDenied = !isGranted;
    if (isGranted) this.#options.log.info('the EventStoreDB account may now read $all');
    else this.#options.log.warn(DENIED);
  }

  #startPolling(): void {
    if (this.#polling) return;
    this.#polling = new AbortController();
    void new Poller(this.#options.store, (journal) => this.#report(journal)).run(this.#polling.signal);
    this.#reportConnected();
  }

  #stopPolling(): void {
    this.#polling?.abort();
    this.#polling = undefined;
  }
}
