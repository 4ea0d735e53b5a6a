import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  CancelledError,
  DeadlineExceededError,
  type EndPoint,
  NotLeaderError,
  TimeoutError,
  UnavailableError,
} from '@eventstore/db-client';
import { Connection } from './connection.ts';
import { Discovery } from './discovery.ts';
import { NoAnswer } from './silence.ts';
import type { Target } from './url.ts';

/** The least time from one new connection to the next. */
const RECONNECT_PAUSE_MS = 100;
const MAX_REDIRECTS = 3;

/** Ends the calls that still wait for a silent node, once another is known to lead. */
class LeaderMoved extends Error {}

function isSilence(error: unknown): boolean {
  return error instanceof NoAnswer || error instanceof DeadlineExceededError;
}

function isNodeAtFault(error: unknown): boolean {
  const kinds = [NotLeaderError, UnavailableError, CancelledError, TimeoutError];
  return isSilence(error) || kinds.some((kind) => error instanceof kind);
}

/**
 * Keeps one connection to the node that takes the appends. When a call finds fault with it, the next
 * call looks for the leader and connects anew. An old connection closes when its last call has ended.
 */
export class Leader {
  readonly #target: Target;
  readonly #timeout_ms: number;
  readonly #discovery: Discovery;
  readonly #moves = new EventEmitter();
  /** Every open connection, with the number of its users. */
  readonly #users = new Map<Connection, number>();
  readonly #closings = new Set<Promise<void>>();
  /** The addresses that have fallen silent since the last new connection. */
  readonly #silent = new Set<string>();
  #current: Connection | undefined;
  #connecting: Promise<Connection> | undefined;
  #lastAddress: string | undefined;
  /** Where a URL's only host has sent us. It is used until it fails. */
  #redirectedTo: EndPoint | undefined;
  #mayConnectAt = 0;
  #isClosed = false;

  constructor(target: Target, timeout_ms: number) {
    this.#target = target;
    this.#timeout_ms = timeout_ms;
    this.#discovery = new Discovery(target, timeout_ms);
  }

  /** Runs all of `work` on one connection, and from its start again if it turns out that another node leads. */
  async use<Result>(work: (connection: Connection) => Promise<Result>): Promise<Result> {
    for (let redirects = 0; ; redirects++) {
      const connection = this.#current ?? (await this.#connect());
      const users = this.#users.get(connection);
      // It was replaced in the moment that it took to get here.
      if (users === undefined) continue;
      this.#users.set(connection, users + 1);
      try {
        return await work(connection);
      } catch (error) {
        this.#noteFailure(connection, error);
        const isRedirect = error instanceof NotLeaderError || error instanceof LeaderMoved;
        if (!isRedirect || redirects >= MAX_REDIRECTS) throw error;
      } finally {
        this.#users.set(connection, (this.#users.get(connection) ?? 1) - 1);
        this.#closeIfUnused(connection);
      }
    }
  }

  /** Every later call gets a connection that is opened after now. */
  renew(): void {
    const old = this.#current;
    this.#current = undefined;
    if (old) this.#closeIfUnused(old);
  }

  /** Calls `listener` when a new connection goes to another node, or follows one that fell silent. */
  onMove(listener: () => void): void {
    this.#moves.on('move', listener);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    this.#discovery.close();
    this.renew();
    for (const connection of this.#users.keys()) {
      connection.abandon(new Error('the store is closed'));
      this.#startClosing(connection);
    }
    await Promise.all(this.#closings);
  }

  #connect(): Promise<Connection> {
    this.#connecting ??= this.#open().finally(() => {
      this.#connecting = undefined;
    });
    return this.#connecting;
  }

  async #open(): Promise<Connection> {
    await sleep(Math.max(0, this.#mayConnectAt - performance.now()));
    this.#mayConnectAt = performance.now() + RECONNECT_PAUSE_MS;
    const { isCluster, seeds } = this.#target;
    const node = isCluster ? await this.#discovery.findLeader() : (this.#redirectedTo ?? seeds[0]);
    if (this.#isClosed || !node) throw new Error('the store is closed');
    const connection = new Connection(node, this.#target, this.#timeout_ms);
    this.#users.set(connection, 0);
    this.#current = connection;
    this.#moveTo(connection.address);
    return connection;
  }

  #moveTo(address: string): void {
    const hasMoved = this.#silent.size > 0 || (this.#lastAddress ?? address) !== address;
    for (const old of this.#users.keys()) {
      if (old.address !== address && this.#silent.has(old.address))
        old.abandon(new LeaderMoved('another node leads now'));
    }
    this.#silent.clear();
    this.#lastAddress = address;
    if (hasMoved) this.#moves.emit('move');
  }

  #noteFailure(connection: Connection, error: unknown): void {
    if (isSilence(error)) this.#silent.add(connection.address);
    if (!isNodeAtFault(error)) return;
    if (connection.address === this.#lastAddress)
      this.#redirectedTo = error instanceof NotLeaderError ? error.leader : undefined;
    if (connection === this.#current) this.renew();
  }

  #closeIfUnused(connection: Connection): void {
    if (connection === this.#current || this.#users.get(connection) !== 0) return;
    this.#users.delete(connection);
    this.#startClosing(connection);
  }

  #startClosing(connection: Connection): void {
    const closing = connection
      .close()
      .catch(() => {})
      .finally(() => this.#closings.delete(closing));
    this.#closings.add(closing);
  }
}
