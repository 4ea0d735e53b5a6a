import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import type { Logger } from 'pino';

export type Channel = 'appended' | 'projected' | 'awaited' | 'contended' | 'added';

export interface Listener {
  onMessage(payload: string): void;
  /** Listening has begun, or begun again: whatever was sent before was missed. */
  onConnected?(): void;
}

const RECONNECT_DELAY_MS = 250;

/**
 * SQL for a channel's name. Every login may listen and notify, an analyst's too, so the name holds the
 * installation's id, which only Gudang can read.
 */
export function channelName(channel: Channel): string {
  return `(SELECT '${channel}:' || value FROM gudang.installation WHERE name = 'id')`;
}

/** Postgres LISTEN and NOTIFY on one connection that comes back by itself. Messages are only hints. */
export class Notifications {
  readonly #newConnection: () => pg.Client;
  readonly #pool: pg.Pool;
  readonly #log: Logger;
  readonly #listeners = new Map<Channel, Set<Listener>>();
  readonly #closing = new AbortController();
  #client: pg.Client | undefined;
  #running: Promise<void> | undefined;
  #lastQuery: Promise<unknown> = Promise.resolve();

  constructor(newConnection: () => pg.Client, pool: pg.Pool, log: Logger) {
    this.#newConnection = newConnection;
    this.#pool = pool;
    this.#log = log;
  }

  /** Returns the function that stops listening. */
  listen(channel: Channel, listener: Listener): () => void {
    const listeners = this.#listeners.get(channel) ?? new Set();
    this.#listeners.set(channel, listeners.add(listener));
    this.#running ??= this.#stayConnected();
    // After a failure the connection is replaced, and the next one subscribes to every channel.
    const client = this.#client;
    if (client) this.#subscribe(client, channel, [listener]).catch(() => client.end());
    return () => listeners.delete(listener);
  }

  send(channel: Channel, payload: string): void {
    this.#pool
      .query({
        name: `notify_${channel}`,
        text: `SELECT set_config('synchronous_commit', 'off', true), pg_notify(${channelName(channel)}, $1)`,
        values: [payload],
      })
      .catch((err: unknown) => this.#log.debug({ err, channel }, 'a notification was not sent'));
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#client?.end();
    await this.#running;
  }

  async #subscribe(client: pg.Client, channel: Channel, listeners: Listener[]): Promise<void> {
    const listening = this.#lastQuery.then(() =>
      client.query(`DO $$ BEGIN EXECUTE format('LISTEN %I', ${channelName(channel)}); END $$`),
    );
    this.#lastQuery = listening.catch(() => {});
    await listening;
    for (const listener of listeners) listener.onConnected?.();
  }

  async #stayConnected(): Promise<void> {
    const { signal } = this.#closing;
    while (!signal.aborted) {
      const client = this.#newConnection();
      const lost = new Promise((resolve) => client.on('error', resolve).on('end', () => resolve(undefined)));
      client.on('notification', ({ channel, payload }) => {
        for (const listener of this.#listeners.get(channel.split(':')[0] as Channel) ?? [])
          listener.onMessage(payload ?? '');
      });
      try {
        await client.connect();
        this.#client = client;
        for (const [channel, listeners] of [...this.#listeners])
          await this.#subscribe(client, channel, [...listeners]);
        if (!signal.aborted) await lost;
      } catch (err) {
        this.#log.debug({ err }, 'cannot listen to Postgres');
      }
      this.#client = undefined;
      await client.end();
      await sleep(RECONNECT_DELAY_MS, undefined, { signal }).catch(() => {});
    }
  }
}
