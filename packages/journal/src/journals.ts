import { EventEmitter } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Database } from '@gudang/database/connect';
import type { Logger } from 'pino';
import { EMPTY_HEAD, type Envelope, type Head, isSamePlace, placeOf } from './envelope.ts';
import { answeredHead, dropAnsweredHead, noteAnsweredHead } from './places/answered-heads.ts';
import { inquire, type LeftChain } from './places/inquiry.ts';
import { blanked, orphanIds } from './places/orphans.ts';
import { briefly, Patrol } from './places/patrol.ts';
import { isAt, type KeptPlace } from './places/trail.ts';
import { type Sighting, Witness } from './places/witness.ts';
import { type JournalPlace, type JournalStore, type Page, StoreOutage, type Tail } from './stores/store.ts';

/** How often a read is repeated when a new connection shows a place that the usual one does not. */
const MAX_READS = 20;
const READ_AGAIN_MS = 100;
const MAX_REMEMBERED_LOSSES = 2000;

export interface JournalsOptions {
  database: Database;
  store: JournalStore;
  log: Logger;
  now(): string;
}

export interface PageAfter extends Page {
  /** The place that the events follow, with its hash. */
  base: Head;
}

/**
 * The journals, for whoever keeps a place in one. A store can go back, after a failover or a restore,
 * and then use revisions again. So every read here starts by checking the reader's place. If the place
 * is gone, the loss is recorded and logged, and the reader gets a `LeftChain`.
 *
 * It emits `doubt` when it begins to wait for a store to make up its mind, and `loss` when one is proved.
 */
export class Journals extends EventEmitter<{ doubt: [journal: string]; loss: [journal: string] }> {
  readonly store: JournalStore;
  readonly #options: JournalsOptions;
  readonly #witness = new Witness();
  readonly #inquiries = new Map<string, Promise<LeftChain | undefined>>();
  /** The journal of each inquiry that is waiting. */
  readonly #doubts = new Map<string, string>();
  readonly #logged = new Set<string>();
  readonly #recordings: (() => Promise<unknown>)[] = [];
  readonly #closing = new AbortController();
  readonly #patrol: Patrol;
  readonly #stopListening: () => void;
  #orphans = new Set<string>();

  constructor(options: JournalsOptions) {
    super();
    this.store = options.store;
    this.#options = options;
    this.#patrol = new Patrol({
      journals: () => this.#witness.journals,
      glance: (journal) => this.#shows(journal, this.#witness.of(journal)?.head ?? EMPTY_HEAD),
      visit: (journal) => this.checkSeen(journal),
    });
    this.#stopListening = options.database.notifications.listen('added', {
      onMessage: (table) => {
        if (table === 'orphan_events') this.reloadOrphans().catch(() => {});
      },
      // A connection that was lost may have been to a server that has since been replaced.
      onConnected: () => {
        this.#patrol.hurry();
        // A failure is another lost connection, and the next one tries again.
        this.#recordLossesAgain().catch(() => {});
      },
    });
  }

  /** The journal's head, which is not behind any command that has been answered, unless that is proved lost. */
  async head(journal: string): Promise<Head> {
    if (this.store.doubt_ms === 0) return this.#headNotBehindSeen(journal);
    const { database } = this.#options;
    const [head, answered] = await Promise.all([
      this.#headNotBehindSeen(journal),
      answeredHead(database, journal),
    ]);
    if (head.revision > answered.revision || isSamePlace(head, answered)) return head;
    if (await this.holds(journal, answered)) return answered;
    await dropAnsweredHead(database, journal, answered);
    return this.#headNotBehindSeen(journal);
  }

  /** Commands at this head are answered once the result has settled. A store that is never wrong needs no wait. */
  beforeAnswering(journal: string, head: Head): Promise<unknown> | undefined {
    return this.store.doubt_ms > 0 ? noteAnsweredHead(this.#options.database, journal, head) : undefined;
  }

  /** Only for a place that came from this journal: one that it does not hold is reported as lost. */
  async holds(journal: string, place: KeptPlace): Promise<boolean> {
    if (place.revision === 0 || isAt(await this.store.placeAt(journal, place.revision), place)) return true;
    return !(await this.#inquire(journal, place));
  }

  /** Reports a loss if the last event that this process has seen of the journal is gone. */
  checkSeen(journal: string): Promise<void> {
    return this.#checkSighting(journal, this.#witness.of(journal));
  }

  /** Reports those of these places that are lost. Journals that are in doubt are waited for side by side. */
  async checkAll(places: ({ journal: string } & KeptPlace)[]): Promise<void> {
    const checks: Promise<unknown>[] = [];
    for (const { journal, ...place } of places) {
      const check = this.holds(journal, place);
      checks.push(check);
      await briefly(check);
    }
    await Promise.all(checks);
  }

  /** About `limit` events after a place, never ending between the events of one command. */
  async readAfter(journal: string, place: KeptPlace, limit: number): Promise<PageAfter> {
    const page = await this.readEventsAfter(journal, place, limit);
    for (let tail = page.events.at(-1); tail && !tail.last; tail = page.events.at(-1)) {
      const { events } = await this.readEventsAfter(journal, tail, limit);
      if (events.length === 0)
        throw new Error(`${journal} ends inside a command, at revision ${tail.revision}`);
      const end = events.findIndex((event) => event.last);
      page.events.push(...(end < 0 ? events : events.slice(0, end + 1)));
    }
    return page;
  }

  /** Up to `limit` events after a place. The event at the place is read with them, to check its hash. */
  async readEventsAfter(journal: string, place: KeptPlace, limit: number): Promise<PageAfter> {
    const overlap = place.revision > 0 ? 1 : 0;
    if (limit + overlap === 0) return { base: EMPTY_HEAD, events: [], mayHaveMore: true };
    for (let reads = 1; ; reads++) {
      const { events, mayHaveMore } = await this.store.read(
        journal,
        place.revision - overlap,
        limit + overlap,
      );
      const base = overlap ? events.shift() : EMPTY_HEAD;
      if (base && isAt(base, place)) {
        this.saw(journal, base, events);
        return { base: placeOf(base), events, mayHaveMore };
      }
      const leftChain = await this.#inquire(journal, place);
      if (leftChain) throw leftChain;
      await this.#pauseAfter(reads, journal);
    }
  }

  /** The short tails among these journals. It waits for no inquiry: whoever misses a journal uses `readAfter`. */
  async readTails(places: JournalPlace[]): Promise<Tail[]> {
    const tails = (await this.store.readTails?.(places)) ?? [];
    for (const { journal, base, events } of tails) this.saw(journal, base, events);
    return tails.filter(({ events }) => events.at(-1)?.last ?? true);
  }

  /** Notes events that the store has shown or acknowledged, so that their loss would be noticed. */
  saw(journal: string, base: Head, events: readonly Head[]): void {
    const earlier = this.#witness.saw(journal, base, events);
    if (earlier) void this.#checkUntilAnswered(journal, earlier);
  }

  /** The events as state and read models take them: with orphans blanked. */
  applicable(events: Envelope[]): Envelope[] {
    if (this.#orphans.size === 0) return events;
    return events.map((event) => (this.#orphans.has(event.id) ? blanked(event) : event));
  }

  /** Whoever opens the journals calls this before anything is derived from them. */
  async reloadOrphans(): Promise<void> {
    this.#orphans = await orphanIds(this.#options.database.db);
  }

  /** The journals whose store is being waited for. */
  get inDoubt(): Set<string> {
    return new Set(this.#doubts.values());
  }

  async close(): Promise<void> {
    this.#patrol.stop();
    this.#stopListening();
    this.#closing.abort();
    await Promise.allSettled(this.#inquiries.values());
  }

  /** A head that is behind what this process has seen is believed only once the loss is proved. */
  async #headNotBehindSeen(journal: string): Promise<Head> {
    for (let reads = 1; ; reads++) {
      const seen = this.#witness.of(journal)?.head ?? EMPTY_HEAD;
      const head = await this.store.head(journal);
      if (head.revision > seen.revision || isSamePlace(head, seen)) return head;
      if (!(await this.#inquire(journal, seen))) await this.#pauseAfter(reads, journal);
    }
  }

  async #checkSighting(journal: string, sighting: Sighting | undefined): Promise<void> {
    if (!sighting || (await this.#shows(journal, sighting.head))) return;
    await this.#inquire(journal, sighting.head, sighting);
  }

  async #shows(journal: string, place: Head): Promise<boolean> {
    return place.revision === 0 || isSamePlace(await this.store.placeAt(journal, place.revision), place);
  }

  /** The patrol no longer knows this sighting, so an outage must not end the check. */
  async #checkUntilAnswered(journal: string, sighting: Sighting): Promise<void> {
    while (!this.#closing.signal.aborted) {
      try {
        return await this.#checkSighting(journal, sighting);
      } catch {
        await sleep(1000, undefined, { ref: false });
      }
    }
  }

  /** Everyone who asks about one place shares one inquiry. */
  #inquire(
    journal: string,
    place: KeptPlace,
    sighting = this.#witness.of(journal),
  ): Promise<LeftChain | undefined> {
    const key = `${journal} ${place.revision} ${place.hash}`;
    let inquiry = this.#inquiries.get(key);
    if (!inquiry) {
      inquiry = this.#runInquiry(key, journal, place, sighting).finally(() => {
        this.#inquiries.delete(key);
        this.#doubts.delete(key);
      });
      this.#inquiries.set(key, inquiry);
    }
    return inquiry;
  }

  async #runInquiry(
    key: string,
    journal: string,
    place: KeptPlace,
    sighting?: Sighting,
  ): Promise<LeftChain | undefined> {
    const { database, store, log, now } = this.#options;
    const leftChain = await inquire({
      db: database.db,
      store,
      journal,
      place,
      seen: sighting?.trail,
      signal: this.#closing.signal,
      now,
      onRecorded: (recordAgain) => {
        if (this.#recordings.push(recordAgain) > MAX_REMEMBERED_LOSSES) this.#recordings.shift();
      },
      onDoubt: () => {
        if (this.#doubts.has(key)) return;
        this.#doubts.set(key, journal);
        this.emit('doubt', journal);
      },
    });
    if (!leftChain) return undefined;
    if (this.#witness.of(journal)?.trail.includes(place)) this.#witness.forget(journal);

    const { from_revision, to_revision, found_at } = leftChain.loss;
    const report = `${leftChain.message} ${found_at}`;
    if (!this.#logged.has(report)) {
      this.#logged.add(report);
      log.error({ journal, from_revision, to_revision }, leftChain.message);
      this.#patrol.hurry();
      this.emit('loss', journal);
    }
    return leftChain;
  }

  async #recordLossesAgain(): Promise<void> {
    for (const recordAgain of [...this.#recordings]) await recordAgain();
  }

  async #pauseAfter(reads: number, journal: string): Promise<void> {
    if (reads === MAX_READS) throw new StoreOutage(`The store gives different answers about ${journal}`);
    if (reads > 1) await sleep(READ_AGAIN_MS);
  }
}
