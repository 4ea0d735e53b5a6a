import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import type { Logger } from 'pino';

const CHANNELS = ['appended', 'projected', 'awaited', 'contended', 'added'] as const;
export type Channel = (typeof CHANNELS)[number];

export interface Listener {
  onMessage(payload: string): void;
  /** Listening has begun, or begun again: whatever was sent before was missed. */
  onConnected?(): void;
}

const RECONNECT_DELAY_MS = 250;

export function channelName(channel: Channel): string {
  return `gudang_${channel}`;
}

/** Postgres LISTEN and NOTIFY on one connection that comes back by itself. Messages are only hints. */
export class Notifications {
  readonly #config: pg.ClientConfig;
  readonly #pool: pg.Pool;
  readonly #log: Logger;
  readonly #listeners = new Map<string, Set<Listener>>();
  readonly #closing = new AbortController();
  #client: pg.Client | undefined;
  #running: Promise<void> | undefined;
  #lastQuery: Promise<unknown> = Promise.resolve();

  constructor(config: pg.ClientConfig, pool: pg.Pool, log: Logger) {
    this.#config = config;
    this.#pool = pool;
    this.#log = log;
  }

  /** Returns the function that stops listening. */
  listen(channel: Channel, listener: Listener): () => void {
    const name = channelName(channel);
    const listeners = this.#listeners.get(name) ?? new Set();
    this.#listeners.set(name, listeners.add(listener));
    this.#running ??= this.#stayConnected();
    // A failure here is a lost connection, and the next one subscribes to every channel.
    if (this.#client) this.#subscribe(this.#client, name, [listener]).catch(() => {});
    return () => listeners.delete(listener);
  }

  send(channel: Channel, payload: string): void {
    this.#pool
      .query('SELECT pg_notify($1, $2)', [channelName(channel), payload])
      .catch((err: unknown) => this.#log.debug({ err, channel }, 'a notification was not sent'));
  }

  async close(): Promise<void> {
    this.#closing.abort();
    await this.#client?.end();
    await this.#running;
  }

  async #subscribe(client: pg.Client, name: string, listeners: Listener[]): Promise<void> {
    const listening = this.#lastQuery.then(() => client.query(`LISTEN ${name}`));
    this.#lastQuery = listening.catch(() => {});
    await listening;
    for (const listener of listeners) listener.onConnected?.();
  }

  async #stayConnected(): Promise<void> {
    const { signal } = this.#closing;
    while (!signal.aborted) {
      const client = new pg.Client(this.#config);
      const lost = new Promise((resolve) => client.on('error', resolve).on('end', () => resolve(undefined)));
      client.on('notification', ({ channel, payload }) => {
        for (const listener of this.#listeners.get(channel) ?? []) listener.onMessage(payload ?? '');
      });
      try {
        await client.connect();
        this.#client = client;
        for (const [name, listeners] of [...this.#listeners])
          await this.#subscribe(client, name, [...listeners]);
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
