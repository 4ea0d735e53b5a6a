import type { Interpreter } from '@gudang/domain/ledger/event';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { EMPTY_HEAD, type Envelope, type Head } from '../envelope.ts';
import { type JournalStore, readWholeCommands } from '../stores/store.ts';
import { Draft, NOT_LOADED } from './draft.ts';
import { applyEvent } from './outcome.ts';
import type { Snapshot, SnapshotRow } from './snapshots.ts';

const CATCH_UP_PAGE = 2000;
/** Each round loads one more level of entities that name other entities. */
const MAX_LOAD_ROUNDS = 100_000;
const SAVE_AFTER_MS = 2000;
/** Saving costs more than a command, and fewer events and entities than this are replayed in no time. */
const FEW_CHANGES = 100;
const SAVE_FEW_AFTER_MS = 10_000;
const SAVE_AFTER_ENTITIES = 5000;
const MAX_UNSAVED_ENTITIES = 50_000;
const ENTRY_OVERHEAD_BYTES = 200;

/** Entities that the snapshot also holds. All the journals of a gateway share one. */
export type EntityCache = LRUCache<string, { value: unknown }>;

export function entityCache(max_bytes: number): EntityCache {
  return new LRUCache({ maxSize: max_bytes });
}

export interface StateOptions {
  store: JournalStore;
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
 * are saved; the rest come from the snapshot, through the cache. Its owner calls one method at a time.
 */
export class JournalState {
  head: Head = EMPTY_HEAD;
  readonly #journal: string;
  readonly #snapshot: Snapshot;
  readonly #options: StateOptions;
  #isOpen = false;
  #savedRevision = 0;
  #unsaved = new Map<string, { value: unknown; revision: number }>();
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

  commit(draft: Draft, head: Head): void {
    for (const { key, value } of draft.changes) this.#unsaved.set(key, { value, revision: head.revision });
    this.head = head;
    if (this.#unsaved.size >= SAVE_AFTER_ENTITIES) this.#saveInBackground();
    else this.#saveLater();
  }

  /** Folds in what others appended, up to the journal's head. */
  async catchUp(): Promise<void> {
    let mustReopen = !this.#isOpen;
    for (let isAtHead = false; !isAtHead; ) {
      if (mustReopen) await this.#startFromSnapshot();
      try {
        const page = await readWholeCommands(
          this.#options.store,
          this.#journal,
          this.head.revision,
          CATCH_UP_PAGE,
        );
        await this.#fold(page.events);
        isAtHead = !page.mayHaveMore;
        // Far behind, it is quicker to jump to a snapshot that another gateway has saved.
        mustReopen = !isAtHead && (await this.#snapshot.load([])).head.revision > this.head.revision;
      } catch (error) {
        if (!(error instanceof SnapshotMoved)) throw error;
        mustReopen = true;
      }
    }
    this.#isOpen = true;
  }

  async close(): Promise<void> {
    await this.#saving?.catch(() => {});
    await this.#save();
  }

  async #startFromSnapshot(): Promise<void> {
    this.#isOpen = false;
    await this.#saving?.catch(() => {});
    const { head } = await this.#snapshot.load([]);
    this.head = head;
    this.#savedRevision = head.revision;
    this.#unsaved = new Map();
    this.#cachePrefix = `${++generations}/`;
  }

  async #fold(events: Envelope[]): Promise<void> {
    const last = events.at(-1);
    if (!last) return;
    const { interpret, now } = this.#options;
    const { draft } = await this.#settle((draft) => {
      const time = now();
      for (const event of events) {
        try {
          applyEvent(draft, event, interpret, time);
        } catch (error) {
          // Carrying on finds out what the later events need, so that one round loads it all.
          if (draft.missing.size === 0) throw error;
        }
      }
    });
    this.commit(draft, { revision: last.revision, hash: last.hash });
  }

  async #settle<Result>(work: (draft: Draft) => Result): Promise<{ result: Result; draft: Draft }> {
    if (this.#unsaved.size >= MAX_UNSAVED_ENTITIES) await this.#save();
    // Held here as well, so that the work can finish even if it reads more than the cache holds.
    const loaded = new Map<string, { value: unknown }>();
    const lookUp = (key: string): unknown => {
      const entry =
        this.#unsaved.get(key) ?? this.#options.cache.get(this.#cachePrefix + key) ?? loaded.get(key);
      return entry ? entry.value : NOT_LOADED;
    };
    for (let round = 0; round < MAX_LOAD_ROUNDS; round++) {
      const draft = new Draft(lookUp);
      try {
        const result = work(draft);
        if (draft.missing.size === 0) return { result, draft };
      } catch (error) {
        if (draft.missing.size === 0) throw error;
      }
      await this.#load([...draft.missing], loaded);
    }
    throw new Error(`A decision on ${this.#journal} kept asking for more entities`);
  }

  async #load(keys: string[], loaded: Map<string, { value: unknown }>): Promise<void> {
    const savedRevision = this.#savedRevision;
    const { head, rows } = await this.#snapshot.load(keys);
    // A snapshot that is ahead of us is still good for the entities that have not changed meanwhile.
    if (head.revision < savedRevision || rows.some((row) => row.revision > this.head.revision)) {
      this.#isOpen = false;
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

  #cache(key: string, entry: { value: unknown }, json: string | null): void {
    const size = ENTRY_OVERHEAD_BYTES + 2 * (key.length + (json?.length ?? 0));
    this.#options.cache.set(this.#cachePrefix + key, entry, { size });
  }

  #saveLater(): void {
    const changes = Math.max(this.head.revision - this.#savedRevision, this.#unsaved.size);
    const delay_ms = changes < FEW_CHANGES ? SAVE_FEW_AFTER_MS : SAVE_AFTER_MS;
    if (this.#nextSave && this.#nextSave.delay_ms <= delay_ms) return;
    clearTimeout(this.#nextSave?.timer);
    this.#nextSave = { timer: setTimeout(() => this.#saveInBackground(), delay_ms).unref(), delay_ms };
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
    if (head.revision === this.#savedRevision) return;
    const rows = [...unsaved].map(
      ([key, { value, revision }]): SnapshotRow => ({
        key,
        value: value === undefined ? null : JSON.stringify(value),
        revision,
        expires_at: (value as { expires_at?: string } | undefined)?.expires_at,
      }),
    );
    const isSaved = await this.#snapshot.save(this.#savedRevision, head, rows, this.#options.now());
    if (unsaved !== this.#unsaved) return;
    if (!isSaved) {
      this.#isOpen = false;
      return;
    }
    this.#savedRevision = head.revision;
    for (const row of rows) {
      const entry = unsaved.get(row.key);
      if (entry?.revision !== row.revision) continue;
      unsaved.delete(row.key);
      this.#cache(row.key, entry, row.value);
    }
  }
}
