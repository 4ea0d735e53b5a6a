import { Readable } from 'node:stream';
import type { Principal } from '@gudang/domain/identity/principal';
import { holds } from '@gudang/domain/identity/roles';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { canonicalJson, type Head } from '@gudang/journal/envelope';
import type { Journals } from '@gudang/journal/journals';
import { journalOf } from '@gudang/journal/names';
import { LeftChain, orLeftChain } from '@gudang/journal/places/inquiry';
import type { Loss } from '@gudang/journal/places/losses';
import { isAt, type KeptPlace } from '@gudang/journal/places/trail';
import type { FastifyReply, FastifyRequest } from 'fastify';
import type { Dependencies } from '../dependencies.ts';
import { bearerToken } from '../http/bearer-token.ts';
import type { Authenticator } from '../identity/authenticator.ts';
import { cursorRefusal, examineCursor } from './cursor.ts';
import { type FeedResult, type Matcher, readFeed } from './feed.ts';

const HEARTBEAT_MS = 15_000;
const PAGE_EVENTS = 500;
const MAX_STREAMS_A_CALLER = 20;

/** The part of a `Call` that a stream uses. The whole would make a circle, since its services hold the streams. */
interface StreamCall {
  readonly services: Dependencies & { authenticator: Authenticator };
  readonly request: FastifyRequest;
  readonly reply: FastifyReply;
  readonly principal: Principal;
  readonly tenant_id: string;
}

interface Follower {
  journal: string;
  caller: string;
  /** Says that the journal may have grown. */
  wake(): void;
  end(): void;
}

export interface StreamStart {
  after: KeptPlace;
  /** By `Last-Event-ID`, which has no hash: if that revision was once lost, the caller may have the lost event. */
  is_resumed: boolean;
}

/** The place to begin after, or the loss that the caller has to be taken back to. */
async function beginningOf(
  { services }: StreamCall,
  journal: string,
  { after, is_resumed }: StreamStart,
): Promise<Head | Loss> {
  const cursor = await examineCursor(services, journal, after);
  const isHeld = isAt(cursor.found, after);
  if (cursor.loss && (is_resumed || !isHeld)) return cursor.loss;
  if (!isHeld) throw cursorRefusal(after, cursor);
  return cursor.found;
}

/** It has a name, so a listener for plain messages does not hear it. */
function rewindMessage({ journal, from_revision, to_revision }: Loss, after: number): string {
  return `id: ${after}\nevent: rewind\ndata: ${canonicalJson({ journal, from_revision, to_revision, after })}\n\n`;
}

/** The open server-sent event streams of a gateway, fed by one subscription to the store. */
export class EventStreams {
  readonly #journals: Journals;
  readonly #followers = new Set<Follower>();
  #stopWatching: (() => void) | undefined;

  constructor(journals: Journals) {
    this.#journals = journals;
    journals.on('loss', (journal) => this.#wake((one) => one.journal === journal));
  }

  async open(call: StreamCall, start: StreamStart, matches: Matcher): Promise<Readable> {
    const journal = journalOf(call.tenant_id);
    const caller = call.principal.id;
    const beginning = await beginningOf(call, journal, start);
    if ([...this.#followers].filter((one) => one.caller === caller).length >= MAX_STREAMS_A_CALLER)
      throw new Refusal('RATE_LIMIT_EXCEEDED', `The limit is ${MAX_STREAMS_A_CALLER} open streams`);

    let isDue = true;
    let isEnded = false;
    let resume = (): void => {};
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
    this.#stopWatching ??= this.#journals.store.watch({
      onAppend: (grown) => this.#wake((one) => one.journal === grown),
      onConnected: () => this.#wake(() => true),
    });
    call.reply.raw.once('close', follower.end);
    if (call.reply.raw.destroyed) follower.end();

    const journals = this.#journals;
    async function mayRead(): Promise<boolean> {
      const principal = await call.services.authenticator.identify(bearerToken(call.request) ?? '');
      return principal !== undefined && holds(principal.role, 'events:read');
    }
    async function* messages(): AsyncGenerator<string> {
      yield 'retry: 1000\n\n';
      let next: Head | LeftChain = 'hash' in beginning ? beginning : new LeftChain(beginning);
      let heartbeatAt = performance.now() + HEARTBEAT_MS;
      while (!isEnded) {
        if (next instanceof LeftChain) {
          const shared = await journals.store.placeAt(journal, next.shared_revision);
          yield rewindMessage(next.loss, shared.revision);
          next = shared;
        }
        isDue = false;
        const page: FeedResult | LeftChain = await readFeed(journals, journal, {
          after: next,
          limit: PAGE_EVENTS,
          matches,
        }).catch(orLeftChain);
        if (!(await mayRead())) return;
        if (page instanceof LeftChain) {
          next = page;
          continue;
        }
        next = page.next;
        // By the clock, since events that the filter drops can keep the loop busy without a word to the caller.
        if (page.data.length > 0 || performance.now() >= heartbeatAt) {
          yield page.data
            .map((event) => `id: ${event.revision}\ndata: ${canonicalJson(event)}\n\n`)
            .join('') || ':\n\n';
          heartbeatAt = performance.now() + HEARTBEAT_MS;
        }
        if (page.has_more || isDue || isEnded) continue;
        await new Promise<void>((resolve) => {
          const timer = setTimeout(resolve, Math.ceil(heartbeatAt - performance.now()));
          resume = () => {
            clearTimeout(timer);
            resolve();
          };
        });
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
