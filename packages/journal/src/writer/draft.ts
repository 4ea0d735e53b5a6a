import type { EntityKind, WritableState } from '@gudang/domain/ledger/state';

/** What a lookup gives, and a draft throws, for an entity that has to be loaded first. */
export const NOT_LOADED = Symbol('not loaded');

export type Lookup = (key: string) => unknown;

/** Changes laid over state that they do not touch until they are committed. */
export class Draft implements WritableState {
  readonly changes = new Map<string, unknown>();
  /** The keys that were asked for and not loaded. A draft that has any is thrown away. */
  readonly missing: Set<string>;
  readonly #below: Lookup;

  constructor(below: Lookup, missing = new Set<string>()) {
    this.#below = below;
    this.missing = missing;
  }

  get<Value>(kind: EntityKind<Value>, key: string): Value | undefined {
    const value = this.#lookUp(`${kind.name}:${key}`);
    if (value === NOT_LOADED) throw NOT_LOADED;
    return value as Value | undefined;
  }

  preload(kind: EntityKind<unknown>, keys: Iterable<string>): void {
    let isComplete = true;
    for (const key of keys) if (this.#lookUp(`${kind.name}:${key}`) === NOT_LOADED) isComplete = false;
    if (!isComplete) throw NOT_LOADED;
  }

  set<Value>(kind: EntityKind<Value>, key: string, value: Value | undefined): void {
    this.changes.set(`${kind.name}:${key}`, value);
  }

  /** A draft over this one, for one command: `merge` it, or drop it and it leaves no trace. */
  branch(): Draft {
    return new Draft((key) => this.#lookUp(key), this.missing);
  }

  merge(branch: Draft): void {
    for (const [key, value] of branch.changes) this.changes.set(key, value);
  }

  #lookUp(key: string): unknown {
    const changed = this.changes.get(key);
    if (changed !== undefined || this.changes.has(key)) return changed;
    const value = this.#below(key);
    if (value === NOT_LOADED) this.missing.add(key);
    return value;
  }
}
