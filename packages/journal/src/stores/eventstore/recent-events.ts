import { LRUCache } from 'lru-cache';
import type { Envelope, Head } from '../../envelope.ts';
import { MAX_PAGE_BYTES, type Page } from '../store.ts';

const MAX_BYTES_A_JOURNAL = 2 * MAX_PAGE_BYTES;
const MAX_BYTES = 4 * MAX_BYTES_A_JOURNAL;
/** For how long a read waits for the subscription to show a head, before it asks the server for the page. */
const WAIT_MS = 250;

/** An event is kept as text, so that each reader gets a copy of its own. */
interface Kept {
  hash: string;
  text: string;
}

/** Consecutive events of one journal, all from one unbroken subscription, and so of one history. */
interface Run {
  first_revision: number;
  events: Kept[];
  bytes: number;
  /** A read has waited for it in vain. No other does, until it grows. */
  is_stalled: boolean;
}

interface Waiter {
  journal: string;
  revision: number;
  release(): void;
}

function lastRevisionOf({ first_revision, events }: Run): number {
  return first_revision + events.length - 1;
}

/** It drops half at a time, so that adding an event seldom moves the others. */
function shorten(run: Run): void {
  const dropped = run.events.splice(0, Math.ceil(run.events.length / 2));
  run.first_revision += dropped.length;
  for (const { text } of dropped) run.bytes -= text.length;
}

/**
 * The latest events that the subscription has shown, so that the server need not send them again to each
 * reader. They prove nothing by themselves: the subscription may lag, or follow a node that has been
 * replaced. So they are given out only up to a head that the server has just named, whose hash covers them.
 */
export class RecentEvents {
  readonly #runs = new LRUCache<string, Run>({ maxSize: MAX_BYTES });
  readonly #waiters = new Set<Waiter>();

  /** `revision` is where the server has the event. One that says otherwise is damaged, and left to a read. */
  add(journal: string, revision: number, data: unknown): void {
    const event = data as Envelope | undefined;
    if (event?.revision !== revision) return void this.#runs.delete(journal);
    const earlier = this.#runs.peek(journal);
    const isJoined = earlier && lastRevisionOf(earlier) === revision - 1;
    // The cache takes a new size only with a new object.
    const run: Run = isJoined
      ? { ...earlier, is_stalled: false }
      : { first_revision: revision, events: [], bytes: 0, is_stalled: false };
    if (run.bytes > MAX_BYTES_A_JOURNAL) shorten(run);
    const text = JSON.stringify(event);
    run.events.push({ hash: event.hash, text });
    run.bytes += text.length;
    this.#runs.set(journal, run, { size: run.bytes });
    for (const waiter of this.#waiters) {
      if (waiter.journal === journal && waiter.revision <= revision) waiter.release();
    }
  }

  clear(): void {
    this.#runs.clear();
    for (const waiter of this.#waiters) waiter.release();
  }

  has(journal: string, revision: number): boolean {
    const run = this.#runs.peek(journal);
    return run !== undefined && run.first_revision <= revision && revision <= lastRevisionOf(run);
  }

  /** The page that a server with this head would give, or nothing if these events cannot tell. */
  async page(journal: string, after: number, limit: number, head: Head): Promise<Page | undefined> {
    await this.#waitFor(journal, head.revision);
    const run = this.#runs.peek(journal);
    if (!run || after + 1 < run.first_revision) return undefined;
    if (run.events[head.revision - run.first_revision]?.hash !== head.hash) {
      run.is_stalled = true;
      return undefined;
    }
    const events: Envelope[] = [];
    let bytes = 0;
    const start = after + 1 - run.first_revision;
    for (const { text } of run.events.slice(start, start + Math.min(limit, head.revision - after))) {
      events.push(JSON.parse(text));
      bytes += text.length;
      if (bytes >= MAX_PAGE_BYTES) break;
    }
    return { events, mayHaveMore: events.length === limit || bytes >= MAX_PAGE_BYTES };
  }

  #waitFor(journal: string, revision: number): Promise<void> | undefined {
    const run = this.#runs.peek(journal);
    if (!run || run.is_stalled || lastRevisionOf(run) >= revision) return undefined;
    return new Promise((resolve) => {
      const release = (): void => {
        clearTimeout(timer);
        this.#waiters.delete(waiter);
        resolve();
      };
      const waiter = { journal, revision, release };
      // In a busy process, the timer runs before the events that have arrived meanwhile are taken in.
      const timer = setTimeout(() => setImmediate(release), WAIT_MS);
      this.#waiters.add(waiter);
    });
  }
}
