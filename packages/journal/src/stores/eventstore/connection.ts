import type { Readable } from 'node:stream';
import {
  type AllStreamResolvedEvent,
  type AppendExpectedRevision,
  type EndPoint,
  type EventData,
  type ReadStreamOptions,
  type RecordedEvent,
  StreamNotFoundError,
  type SubscribeToAllOptions,
  WrongExpectedVersionError,
} from '@eventstore/db-client';
import { addressOf, NodeClient } from './client.ts';
import { silenceTimer } from './silence.ts';
import type { Target } from './url.ts';

export interface Subscriber {
  onConfirmed(): void;
  onEvent(event: NonNullable<AllStreamResolvedEvent['event']>): void;
}

function ignore(): void {}

/**
 * The client pipes a call into the stream that it hands out. If that is left early and the whole answer
 * has already come, cancelling does nothing: unread, the call would stay in the client for ever.
 */
function drain(call: unknown): void {
  (call as Readable).resume();
}

/** One connection to one node, and the three calls that the store makes on it. */
export class Connection {
  readonly address: string;
  readonly #client: NodeClient;
  readonly #timeout_ms: number;
  /** For each call under way, a way to make it fail. */
  readonly #calls = new Set<(reason: Error) => void>();
  #abandonedFor: Error | undefined;

  constructor(node: EndPoint, target: Target, timeout_ms: number) {
    this.address = addressOf(node);
    this.#client = NodeClient.to(node, target);
    this.#timeout_ms = timeout_ms;
  }

  /** Feeds events to `take` for as long as it returns true. */
  async scan(
    name: string,
    options: ReadStreamOptions,
    take: (event: RecordedEvent) => boolean,
  ): Promise<void> {
    this.#refuseIfAbandoned();
    const stream = this.#client.readStream(name, { ...options, requiresLeader: true });
    stream.on('error', ignore).on('unpipe', drain);
    // Reads ignore the client's deadline, and after `cancel` alone the loop would end as if at the head.
    const fail = (reason: Error): unknown => stream.destroy(reason);
    const timer = silenceTimer(this.#timeout_ms, fail);
    this.#calls.add(fail);
    try {
      for await (const { event } of stream) {
        timer.heard();
        if (event && !take(event)) break;
      }
    } catch (error) {
      if (!(error instanceof StreamNotFoundError)) throw error;
    } finally {
      this.#calls.delete(fail);
      timer.stop();
      if (!stream.readableEnded) stream.cancel().catch(ignore);
    }
  }

  /** Whether the server took the events, or had them already. */
  async append(
    name: string,
    events: EventData[],
    expectedRevision: AppendExpectedRevision,
  ): Promise<boolean> {
    this.#refuseIfAbandoned();
    const options = { expectedRevision, requiresLeader: true, deadline: this.#timeout_ms };
    let fail: (reason: Error) => void = ignore;
    try {
      await new Promise((resolve, reject) => {
        // The events may have landed, and the caller must hear that: it is no mere redirect.
        fail = (cause) => reject(new Error(cause.message, { cause }));
        this.#calls.add(fail);
        this.#client.appendToStream(name, events, options).then(resolve, reject);
      });
      return true;
    } catch (error) {
      if (error instanceof WrongExpectedVersionError) return false;
      throw error;
    } finally {
      this.#calls.delete(fail);
    }
  }

  /** Follows $all until the server ends the call, or `signal` does. */
  async subscribe(
    options: SubscribeToAllOptions,
    subscriber: Subscriber,
    signal: AbortSignal,
  ): Promise<void> {
    this.#refuseIfAbandoned();
    if (signal.aborted) return;
    const subscription = this.#client.subscribeToAll(options);
    subscription.on('error', ignore).on('unpipe', drain);
    const fail = (reason: Error): unknown => subscription.destroy(reason);
    const leave = (): unknown => subscription.destroy();
    const timer = silenceTimer(this.#timeout_ms, fail);
    subscription.on('confirmation', () => {
      timer.stop();
      subscriber.onConfirmed();
    });
    this.#calls.add(fail);
    signal.addEventListener('abort', leave);
    try {
      for await (const { event } of subscription) if (event) subscriber.onEvent(event);
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      signal.removeEventListener('abort', leave);
      this.#calls.delete(fail);
      timer.stop();
      subscription.unsubscribe().catch(ignore);
    }
  }

  /** Fails the calls under way, and all later ones. */
  abandon(reason: Error): void {
    this.#abandonedFor = reason;
    for (const fail of this.#calls) fail(reason);
  }

  close(): Promise<void> {
    return this.#client.close();
  }

  #refuseIfAbandoned(): void {
    if (this.#abandonedFor) throw this.#abandonedFor;
  }
}
