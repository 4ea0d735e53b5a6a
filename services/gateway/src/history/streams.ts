import { Readable } from 'node:stream';
import { holds } from '@gudang/domain/identity/roles';
import { Refusal } from '@gudang/domain/ledger/refusal';
import { canonicalJson } from '@gudang/journal/envelope';
import { journalOf } from '@gudang/journal/names';
import type { JournalStore } from '@gudang/journal/stores/store';
import { bearerToken } from '../http/access.ts';
import type { Call } from '../http/call.ts';
import { type Matcher, readFeed } from './feed.ts';

const HEARTBEAT_MS = 15_000;
const PAGE_EVENTS = 500;
const MAX_STREAMS_A_CALLER = 20;

interface Follower {
  journal: string;
  caller: string;
  /** Says that the journal may have grown. */
  wake(): void;
  end(): void;
}

/** The open server-sent event streams of a gateway, fed by one subscription to the store. */
export class EventStreams {
  readonly #store: JournalStore;
  readonly #followers = new Set<Follower>();
  #stopWatching: (() => void) | undefined;

  constructor(store: JournalStore) {
    this.#store = store;
  }

  async open(call: Call, after: number, matches: Matcher): Promise<Readable> {
    const [journal, caller] = [journalOf(call.tenant_id), call.principal.id];
    await readFeed(this.#store, journal, { after, limit: 0, matches });
    if ([...this.#followers].filter((one) => one.caller === caller).length >= MAX_STREAMS_A_CALLER)
      throw new Refusal('RATE_LIMIT_EXCEEDED', `The limit is ${MAX_STREAMS_A_CALLER} open streams`);

    let [isDue, isEnded, resume] = [true, false, (): void => {}];
    const follower: Follower = {
      journal,
      caller,
      wake() {
        isDue = true;
        resume();
      },
      end: () => {
        isEnded = true;
        this.#followers.delete(follower);
        resume();
      },
    };
    this.#followers.add(follower);
    this.#stopWatching ??= this.#store.watch({
      onAppend: (grown) => this.#wake((one) => one.journal === grown),
      onConnected: () => this.#wake(() => true),
    });
    call.reply.raw.once('close', follower.end);
    if (call.reply.raw.destroyed) follower.end();

    const store = this.#store;
    async function mayRead(): Promise<boolean> {
      const principal = await call.services.authenticator.identify(bearerToken(call.request) ?? '');
      return principal !== undefined && holds(principal.role, 'events:read');
    }
    async function* messages(): AsyncGenerator<string> {
      yield 'retry: 1000\n\n';
      for (let next = after; !isEnded; ) {
        isDue = false;
        const page = await readFeed(store, journal, { after: next, limit: PAGE_EVENTS, matches });
        if (!(await mayRead())) return;
        next = page.next;
        if (page.data.length > 0)
          yield page.data.map((event) => `id: ${event.revision}\ndata: ${canonicalJson(event)}\n\n`).join('');
        if (page.has_more || isDue || isEnded) continue;
        await new Promise<void>((resolve) => {
          const timer = setTimeout(resolve, HEARTBEAT_MS);
          resume = () => {
            clearTimeout(timer);
            resolve();
          };
        });
        if (!isDue) yield ':\n\n';
      }
    }
    return Readable.from(messages(), { objectMode: false });
  }

  close(): void {
    this.#stopWatching?.();
    for (const follower of this.#followers) follower.end();
  }

  #wake(isConcerned: (follower: Follower) => boolean): void {
    for (const follower of this.#followers) if (isConcerned(follower)) follower.wake();
  }
}
