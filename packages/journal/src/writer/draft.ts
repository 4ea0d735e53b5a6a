import type { EntityKind, WritableState } from '@gudang/domain/kernel/state';

/** What a lookup gives, and a draft throws, for an entity that has to be loaded first. */
export const NOT_LOADED = Symbol('not loaded');

export type Lookup = (key: string) => unknown;

/** An entity's key as the snapshot has it. */
export function entityKey({ name }: EntityKind<unknown>, key: string): string {
  return `${name}:${key}`;
}

interface Entry {
  /** The kind's name and the entity's key, as the snapshot has them. */
  readonly key: string;
  value: unknown;
}

/**
 * The state on which the writer decides a batch: changes laid over the entities in memory, which they do
 * not touch until they are committed.
 *
 * The domain's `Overlay` only keeps writes, and may lie on top of a draft. A draft is the bottom layer: it
 * also notes which entities have to be loaded, remembers its reads, and takes back one command's writes.
 */
export class Draft implements WritableState {
  /** The keys that were asked for and not loaded. A draft that has any is thrown away. */
  readonly missing = new Set<string>();
  readonly #below: Lookup;
  /** By kind and then by key, so that reading an entity again builds and hashes no string. */
  readonly #entries = new Map<string, Map<string, Entry>>();
  readonly #writes: { entry: Entry; before: unknown }[] = [];

  constructor(below: Lookup) {
    this.#below = below;
  }

  /** An entity that was written twice is here twice, with its last value. */
  get changes(): Entry[] {
    return this.#writes.map(({ entry }) => entry);
  }

  get<Value>(kind: EntityKind<Value>, key: string): Value | undefined {
    const value = this.#read(kind, key);
    if (value === NOT_LOADED) throw NOT_LOADED;
    return value as Value | undefined;
  }

  preload(kind: EntityKind<unknown>, keys: Iterable<string>): void {
    let isComplete = true;
    for (const key of keys) {
      if (this.#read(kind, key) === NOT_LOADED) isComplete = false;
    }
    if (!isComplete) throw NOT_LOADED;
  }

  set<Value>(kind: EntityKind<Value>, key: string, value: Value | undefined): void {
    const entry = this.#entry(kind, key);
    this.#writes.push({ entry, before: entry.value });
    entry.value = value;
  }

  /** A point to roll back to, so that a command that fails leaves no trace. */
  mark(): number {
    return this.#writes.length;
  }

  rollBack(mark: number): void {
    for (const { entry, before } of this.#writes.splice(mark).reverse()) entry.value = before;
  }

  #read(kind: EntityKind<unknown>, key: string): unknown {
    const entry = this.#entry(kind, key);
    if (entry.value === NOT_LOADED) this.missing.add(entry.key);
    return entry.value;
  }

  #entry(kind: EntityKind<unknown>, key: string): Entry {
    const { name } = kind;
    let ofKind = this.#entries.get(name);
    if (!ofKind) {
      ofKind = new Map();
      this.#entries.set(name, ofKind);
    }
    let entry = ofKind.get(key);
    if (!entry) {
      const wholeKey = entityKey(kind, key);
      entry = { key: wholeKey, value: this.#below(wholeKey) };
      ofKind.set(key, entry);
    }
    return entry;
  }
}
