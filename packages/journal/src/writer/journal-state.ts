import { setImmediate as endOfTurn } from 'node:timers/promises';
import type { Interpreter } from '@gudang/domain/kernel/event';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { EMPTY_HEAD, type Envelope, type Head, isSamePlace, placeOf } from '../envelope.ts';
import type { Journals } from '../journals.ts';
import { LeftChain } from '../places/inquiry.ts';
import { Draft, entityKey, NOT_LOADED } from './draft.ts';
import { KeyFilter } from './key-filter.ts';
import { applyEvent, KeptOutcomes } from './outcome.ts';
import type { SnapshotRow } from './snapshot-table.ts';
import type { Snapshot } from './snapshots.ts';

const CATCH_UP_PAGE = 2000;
/** A replay lets the process do its other work this often. */
const FOLD_SLICE_MS = 10;
/** Each round loads one more level of entities that name other entities. */
const MAX_LOAD_ROUNDS = 100_000;
const SAVE_AFTER_MS = 2000;
/** Saving costs more than a command, and fewer events and entities than this are replayed in no time. */
const FEW_CHANGES = 100;
const SAVE_FEW_AFTER_MS = 10_000;
/** Saves fall on a common beat, so that those of many journals share a statement. */
const SAVE_BEAT_MS = 500;
const SAVE_AFTER_ENTITIES = 5000;
const MAX_UNSAVED_ENTITIES = 50_000;
const ENTRY_OVERHEAD_BYTES = 200;
const MAX_ABSENT_KEYS = 20_000;
const KEPT_OUTCOME = entityKey(KeptOutcomes, '');
/** The filter's place in the cache. Every entity's key has a colon, so this is none of theirs. */
const KEY_FILTER = 'key filter';
/** Making a filter reads every key in the snapshot, so it waits for this many lookups, or a tenth as many as there were keys. */
const FILTER_AFTER_LOOKUPS = 1000;
const FILTER_SPARE_KEYS = 100_000;
const MAX_FILTERED_KEYS = 4_000_000;
const KEYS_A_PAGE = 5000;

/** Entities that the snapshot also holds. All the journals of a gateway share one. */
export type EntityCache = LRUCache<string, { value: unknown }>;

export function entityCache(max_bytes: number): EntityCache {
  return new LRUCache({ maxSize: max_bytes });
}

export interface StateOptions {
  journals: Journals;
  cache: EntityCache;
  interpret: Interpreter;
  now(): string;
  log: Logger;
}

/** The snapshot is no longer the one that the entities in memory were laid over. */
class SnapshotMoved extends Error {}

let generations = 0;

/**
 * One journal's entities at `head`. Those that changed after the snapshot stay in memory until they
 * are saved; the rest come from the snapshot, through the cache. Its owner calls one method at a time,
 * unless the method says otherwise.
 */
export class JournalState {
  head: Head = EMPTY_HEAD;
  readonly #journal: string;
  readonly #snapshot: Snapshot;
  readonly #options: StateOptions;
  #isOpen = false;
  /** Where the snapshot stood when the entities in memory were laid over it. */
  #saved: Head = EMPTY_HEAD;
  /** Of the events after that, up to `head`. */
  #hashes: string[] = [];
  /** The last place of the snapshot that the store was asked about, and held. */
  #vouchedFor: Head = EMPTY_HEAD;
  #unsaved = new Map<string, { value: unknown; revision: number }>();
  /** Keys that have no entity at `head`, and are about to be read once. */
  readonly #absent = new Set<string>();
  #lookupsUntilFilter = FILTER_AFTER_LOOKUPS;
  #isMakingFilter = false;
  /** Changing it forgets this journal's part of the cache. */
  #cachePrefix = '';
  #saving: Promise<void> | undefined;
  #nextSave: { timer: NodeJS.Timeout; delay_ms: number } | undefined;

  constructor(journal: string, snapshot: Snapshot, options: StateOptions) {
    this.#journal = journal;
    this.#snapshot = snapshot;
    this.#options = options;
  }

  /** Runs `work` on a fresh draft, again and again, until it has had every entity that it reads. */
  async settle<Result>(work: (draft: Draft) => Result): Promise<{ result: Result; draft: Draft }> {
    for (;;) {
      if (!this.#isOpen) await this.catchUp();
      try {
        return await this.#settle(work);
      } catch (error) {
        if (!(error instanceof SnapshotMoved)) throw error;
      }
    }
  }

  /** Whether a kept outcome is known not to exist, without asking the snapshot. It may be called at any time. */
  provesNew(key: string): boolean {
    return this.#isOpen && (this.#filter?.provesNew(key) ?? false);
  }

  /** Finds out which of these kept outcomes do not exist. It may be called at any time. */
  async noteAbsent(keys: string[]): Promise<void> {
    if (!this.#isOpen) return;
    this.#lookupsUntilFilter -= keys.length;
    if (this.#lookupsUntilFilter <= 0) this.#makeFilterInBackground();
    const { head, rows } = await this.#snapshot.load(keys);
    // Whatever has changed since a place that we passed after our last save is among the unsaved.
    if (!this.#isOpen || !this.#hasPassed(head)) return;
    if (this.#absent.size > MAX_ABSENT_KEYS) this.#absent.clear();
    const found = new Set(rows.map(({ key }) => key));
    for (const key of keys) {
      if (!found.has(key) && !this.#unsaved.has(key)) this.#absent.add(key);
    }
  }

  /** Takes over a draft that holds the changes of these events. */
  commit(draft: Draft, events: readonly Head[]): void {
    const last = events.at(-1);
    if (!last) return;
    const filter = this.#filter;
    for (const { key, value } of draft.changes) {
      if (filter && key.startsWith(KEPT_OUTCOME)) filter.add(key);
      this.#unsaved.set(key, { value, revision: last.revision });
      this.#absent.delete(key);
    }
    // The next is made larger, and without the keys that have expired.
    if (filter?.is_full) this.#options.cache.delete(this.#cachePrefix + KEY_FILTER);
    for (const { hash } of events) this.#hashes.push(hash);
    this.head = placeOf(last);
    if (this.#unsaved.size >= SAVE_AFTER_ENTITIES) this.#saveInBackground();
    else this.#saveLater();
  }

  /** Folds in what others appended, up to the journal's head. State that has left the chain is folded anew. */
  async catchUp(): Promise<void> {
    const { journals } = this.#options;
    let mustReopen = !this.#isOpen;
    for (let isAtHead = false; !isAtHead; ) {
      if (mustReopen) await this.#startFromSnapshot();
      try {
        const page = await journals.readAfter(this.#journal, this.head, CATCH_UP_PAGE);
        await this.#fold(journals.applicable(page.events));
        isAtHead = !page.mayHaveMore;
        // Far behind, it is quicker to jump to a snapshot that another gateway has saved.
        mustReopen = !isAtHead && (await this.#snapshot.load([])).head.revision > this.head.revision;
      } catch (error) {
        if (!(error instanceof SnapshotMoved || error instanceof LeftChain)) throw error;
        this.forget();
        if (error instanceof LeftChain) await this.#snapshot.drop(this.head);
        mustReopen = true;
      }
    }
    this.#isOpen = true;
  }

  /** The next use starts again from the snapshot. */
  forget(): void {
    this.#isOpen = false;
  }

  async close(): Promise<void> {
    await this.#saving?.catch(() => {});
    await this.#save();
  }

  /** Of the kept outcomes at `head`. It lives in the cache, which bounds the memory of all journals' filters. */
  get #filter(): KeyFilter | undefined {
    return this.#options.cache.get(this.#cachePrefix + KEY_FILTER)?.value as KeyFilter | undefined;
  }

  #makeFilterInBackground(): void {
    if (this.#isMakingFilter || this.#filter?.is_complete) return;
    this.#isMakingFilter = true;
    this.#lookupsUntilFilter = FILTER_AFTER_LOOKUPS;
    this.#makeFilter()
      .catch((err: unknown) =>
        this.#options.log.warn({ err, journal: this.#journal }, 'a key filter was not made'),
      )
      .finally(() => {
        this.#isMakingFilter = false;
      });
  }

  /** Keys up to the last save come from the snapshot, later ones from the unsaved, and those to come from `commit`. */
  async #makeFilter(): Promise<void> {
    const count = await this.#snapshot.countKeys(KEPT_OUTCOME, MAX_FILTERED_KEYS);
    this.#lookupsUntilFilter = Math.max(FILTER_AFTER_LOOKUPS, count / 10);
    if (count === MAX_FILTERED_KEYS) return;
    const filter = new KeyFilter(2 * count + FILTER_SPARE_KEYS);
    const saved = this.#saved;
    for (const key of this.#unsaved.keys()) if (key.startsWith(KEPT_OUTCOME)) filter.add(key);
    this.#options.cache.set(this.#cachePrefix + KEY_FILTER, { value: filter }, { size: filter.bytes });
    for (let after = KEPT_OUTCOME; this.#filter === filter && !filter.is_complete; ) {
      const { head, keys } = await this.#snapshot.listKeys(KEPT_OUTCOME, after, KEYS_A_PAGE);
      // A snapshot that was deleted meanwhile, or is of another history, lacks some of our keys.
      if (head.revision < saved.revision || !(await this.#isOnChain(head))) return;
      for (const key of keys) filter.add(key);
      filter.is_complete = keys.length < KEYS_A_PAGE;
      after = keys.at(-1) ?? after;
    }
  }

  async #startFromSnapshot(): Promise<void> {
    this.#isOpen = false;
    clearTimeout(this.#nextSave?.timer);
    this.#nextSave = undefined;
    await this.#saving?.catch(() => {});
    const { head } = await this.#snapshot.load([]);
    if (head.revision === 0) {
      // After an upgrade, the old snapshot may be the only sign of a loss, which asking puts on record.
      for (const place of await this.#snapshot.earlierHeads())
        await this.#options.journals.holds(this.#journal, place);
    }
    this.head = head;
    this.#saved = head;
    this.#hashes = [];
    this.#unsaved = new Map();
    this.#absent.clear();
    this.#cachePrefix = `${++generations}/`;
  }

  async #fold(events: Envelope[]): Promise<void> {
    if (events.length === 0) return;
    const { interpret, now } = this.#options;
    const { draft } = await this.#settle(async (draft) => {
      const time = now();
      let sliceEnd_ms = performance.now() + FOLD_SLICE_MS;
      for (const event of events) {
        if (performance.now() > sliceEnd_ms) {
          await endOfTurn();
          sliceEnd_ms = performance.now() + FOLD_SLICE_MS;
        }
        try {
          applyEvent(draft, event, interpret, time);
        } catch (error) {
          // Carrying on finds out what the later events need, so that one round loads it all.
          if (draft.missing.size === 0) throw error;
        }
      }
    });
    this.commit(draft, events);
  }

  async #settle<Result>(
    work: (draft: Draft) => Result | Promise<Result>,
  ): Promise<{ result: Result; draft: Draft }> {
    if (this.#unsaved.size >= MAX_UNSAVED_ENTITIES) await this.#save();
    // Held here as well, so that the work can finish even if it reads more than the cache holds.
    const loaded = new Map<string, { value: unknown }>();
    const filter = this.#filter;
    const lookUp = (key: string): unknown => {
      if (key.startsWith(KEPT_OUTCOME) && (filter?.provesNew(key) || this.#absent.has(key))) return undefined;
      const entry =
        this.#unsaved.get(key) ?? this.#options.cache.get(this.#cachePrefix + key) ?? loaded.get(key);
      return entry ? entry.value : NOT_LOADED;
    };
    for (let round = 0; round < MAX_LOAD_ROUNDS; round++) {
      const draft = new Draft(lookUp);
      try {
        const result = await work(draft);
        if (draft.missing.size === 0) return { result, draft };
      } catch (error) {
        if (draft.missing.size === 0) throw error;
      }
      await this.#load([...draft.missing], loaded);
    }
    throw new Error(`A decision on ${this.#journal} kept asking for more entities`);
  }

  async #load(keys: string[], loaded: Map<string, { value: unknown }>): Promise<void> {
    const saved = this.#saved;
    const { head, rows } = await this.#snapshot.load(keys);
    // Only a snapshot that was half deleted has rows from after its own head.
    if (rows.some((row) => row.revision > head.revision)) await this.#snapshot.drop(head);
    // A snapshot that is ahead of us is still good for the entities that have not changed meanwhile.
    const isUsable =
      head.revision >= saved.revision &&
      rows.every((row) => row.revision <= Math.min(head.revision, this.head.revision)) &&
      (await this.#isOnChain(head));
    if (!isUsable) {
      this.forget();
      throw new SnapshotMoved();
    }
    const jsonByKey = new Map(rows.map((row) => [row.key, row.value]));
    for (const key of keys) {
      const json = jsonByKey.get(key) ?? null;
      const entry = { value: json === null ? undefined : JSON.parse(json) };
      loaded.set(key, entry);
      this.#cache(key, entry, json);
    }
  }

  /** Whether we came through this place. Only those from the last save on are known. */
  #hasPassed({ revision, hash }: Head): boolean {
    const steps = revision - this.#saved.revision;
    return hash === (steps === 0 ? this.#saved.hash : this.#hashes[steps - 1]);
  }

  /** For a place of the snapshot. If it is our own head that has left the chain, the next append shows it. */
  async #isOnChain(place: Head): Promise<boolean> {
    if (this.#hasPassed(place)) return true;
    if (place.revision > this.#saved.revision && place.revision <= this.head.revision) return false;
    if (isSamePlace(place, this.#vouchedFor)) return true;
    if (!(await this.#options.journals.holds(this.#journal, place))) return false;
    this.#vouchedFor = place;
    return true;
  }

  #cache(key: string, entry: { value: unknown }, json: string | null): void {
    const size = ENTRY_OVERHEAD_BYTES + 2 * (key.length + (json?.length ?? 0));
    this.#options.cache.set(this.#cachePrefix + key, entry, { size });
  }

  #saveLater(): void {
    const changes = Math.max(this.#hashes.length, this.#unsaved.size);
    const delay_ms = changes < FEW_CHANGES ? SAVE_FEW_AFTER_MS : SAVE_AFTER_MS;
    if (this.#nextSave && this.#nextSave.delay_ms <= delay_ms) return;
    clearTimeout(this.#nextSave?.timer);
    const onBeat_ms = delay_ms - (Math.round(performance.now()) % SAVE_BEAT_MS);
    this.#nextSave = { timer: setTimeout(() => this.#saveInBackground(), onBeat_ms).unref(), delay_ms };
  }

  #saveInBackground(): void {
    this.#save().catch((err: unknown) => {
      this.#options.log.warn({ err, journal: this.#journal }, 'a snapshot was not saved');
    });
  }

  #save(): Promise<void> {
    clearTimeout(this.#nextSave?.timer);
    this.#nextSave = undefined;
    this.#saving ??= this.#writeSnapshot().finally(() => {
      this.#saving = undefined;
    });
    return this.#saving;
  }

  async #writeSnapshot(): Promise<void> {
    const { head } = this;
    const unsaved = this.#unsaved;
    if (head.revision === this.#saved.revision) return;
    const rows = [...unsaved].map(
      ([key, { value, revision }]): SnapshotRow => ({
        key,
        value: value === undefined ? null : JSON.stringify(value),
        revision,
        expires_at: (value as { expires_at?: string } | undefined)?.expires_at,
      }),
    );
    const { journals, now } = this.#options;
    const changes = {
      since: this.#saved,
      head,
      rows,
      leadsToHead: (place: Head) => this.#hasPassed(place),
    };
    // Lost state would spoil the snapshot for every gateway, and they would all have to fold the journal anew.
    const isSaved =
      (await journals.holds(this.#journal, head)) && (await this.#snapshot.save(changes, now()));
    if (unsaved !== this.#unsaved) return;
    if (!isSaved) return this.forget();
    this.#hashes = this.#hashes.slice(head.revision - this.#saved.revision);
    this.#saved = head;
    for (const row of rows) {
      const entry = unsaved.get(row.key);
      if (entry?.revision !== row.revision) continue;
      unsaved.delete(row.key);
      // A kept answer is seldom asked for again, and a day of them would push everything else out.
      if (row.key.startsWith(KEPT_OUTCOME)) this.#options.cache.delete(this.#cachePrefix + row.key);
      else this.#cache(row.key, entry, row.value);
    }
  }
}
