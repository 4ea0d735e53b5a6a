import { setTimeout as sleep } from 'node:timers/promises';
import { EMPTY_HEAD, type Head, isSamePlace, placeOf } from '../../envelope.ts';
import { PLATFORM } from '../../names.ts';
import { journalFoundedBy } from '../../reading.ts';
import type { JournalStore } from '../store.ts';

const ROUND_MS = 500;
const READS_A_ROUND = 150;
const READS_AT_ONCE = 10;
/** Of a round's reads, the most that go to the journals which grew last. The others take turns at the rest. */
const ACTIVE_JOURNALS = 50;
const PAGE_EVENTS = 1000;

export type JournalReader = Pick<JournalStore, 'head' | 'placeAt' | 'read'>;

/** Puts a member last in a set's order. */
function moveToEnd(set: Set<string>, member: string): void {
  set.delete(member);
  set.add(member);
}

/**
 * Finds appends by reading the journals' heads, for an account that may not read $all. The platform
 * journal says which journals there are. A round costs the same however many those are.
 */
export class Poller {
  readonly #store: JournalReader;
  readonly #onAppend: (journal: string) => void;
  readonly #heads = new Map<string, Head>();
  /** The tenants' journals, with the one that was looked at longest ago first. */
  readonly #queue = new Set<string>();
  /** The journals that grew last, with the latest at the end. */
  readonly #active = new Set<string>();
  #listedUpTo = EMPTY_HEAD;

  constructor(store: JournalReader, onAppend: (journal: string) => void) {
    this.#store = store;
    this.#onAppend = onAppend;
  }

  /** Polls until `signal` ends it. A failed read is tried again in a later round. */
  async run(signal: AbortSignal): Promise<void> {
    while (!signal.aborted) {
      const pause = sleep(ROUND_MS, undefined, { signal }).catch(() => {});
      await this.#round(signal).catch(() => {});
      await pause;
    }
  }

  async #round(signal: AbortSignal): Promise<void> {
    if (!isSamePlace(await this.#look(PLATFORM), this.#listedUpTo)) await this.#listJournals(signal);
    const due = [...new Set([...this.#active, ...this.#queue])].slice(0, READS_A_ROUND);
    for (let start = 0; start < due.length && !signal.aborted; start += READS_AT_ONCE) {
      const journals = due.slice(start, start + READS_AT_ONCE);
      for (const journal of journals) moveToEnd(this.#queue, journal);
      await Promise.allSettled(journals.map((journal) => this.#look(journal)));
    }
  }

  async #look(journal: string): Promise<Head> {
    const head = await this.#store.head(journal);
    const before = this.#heads.get(journal);
    this.#heads.set(journal, head);
    if (isSamePlace(head, before ?? EMPTY_HEAD)) return head;
    if (before && journal !== PLATFORM) this.#markActive(journal);
    this.#onAppend(journal);
    return head;
  }

  #markActive(journal: string): void {
    moveToEnd(this.#active, journal);
    const [oldest = ''] = this.#active;
    if (this.#active.size > ACTIVE_JOURNALS) this.#active.delete(oldest);
  }

  async #listJournals(signal: AbortSignal): Promise<void> {
    const place = await this.#store.placeAt(PLATFORM, this.#listedUpTo.revision);
    if (!isSamePlace(place, this.#listedUpTo)) this.#listedUpTo = EMPTY_HEAD;
    const isFromStart = this.#listedUpTo.revision === 0;
    for (let hasMore = true; hasMore && !signal.aborted; ) {
      const page = await this.#store.read(PLATFORM, this.#listedUpTo.revision, PAGE_EVENTS);
      for (const event of page.events) {
        this.#listedUpTo = placeOf(event);
        const journal = journalFoundedBy(event);
        if (!journal) continue;
        this.#queue.add(journal);
        // A new tenant is about to be used.
        if (!isFromStart) this.#markActive(journal);
      }
      hasMore = page.mayHaveMore;
    }
  }
}
