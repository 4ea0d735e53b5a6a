import { defineEntity, type EntityKind, type State, type WritableState } from './state.ts';

const MAX_PAGE_ENTRIES = 64;

/** Where every list's first page starts. It sorts before all keys. */
const BEGINNING = '';

export type Entry<Value> = [key: string, value: Value];

/** How many items pass a test, where all those that do come first. */
function countLeading<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle] as Item)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Where a key is in a page, or where it would go. */
function positionOf(entries: readonly Entry<unknown>[], key: string): number {
  return countLeading(entries, (entry) => entry[0] < key);
}

/**
 * A list for each owner, in the order of its keys, that may grow long. An entity is copied whenever it changes,
 * so the list is kept in pages, and a change copies one of them.
 */
export class SortedLists<Value> {
  /** By owner: the key at which each page starts. A list of one page has none. */
  readonly #starts: EntityKind<string[]>;
  /** By owner and start. */
  readonly #pages: EntityKind<Entry<Value>[]>;

  constructor(name: string) {
    this.#starts = defineEntity(`${name}_starts`);
    this.#pages = defineEntity(`${name}_page`);
  }

  /** Announces that these keys will be read or changed. */
  preload(state: State, places: readonly [owner: string, key: string][]): void {
    state.preload(this.#starts, new Set(places.map(([owner]) => owner)));
    state.preload(this.#pages, new Set(places.map(([owner, key]) => this.#pageOf(state, owner, key).id)));
  }

  get(state: State, owner: string, key: string): Value | undefined {
    const { id } = this.#pageOf(state, owner, key);
    const entries = state.get(this.#pages, id) ?? [];
    const [found, value] = entries[positionOf(entries, key)] ?? [];
    return found === key ? value : undefined;
  }

  /** An `undefined` value removes the entry. */
  set(state: WritableState, owner: string, key: string, value: Value | undefined): void {
    const { id, starts, index } = this.#pageOf(state, owner, key);
    const before = state.get(this.#pages, id) ?? [];
    const position = positionOf(before, key);
    const replaced = before[position]?.[0] === key ? 1 : 0;
    const entries =
      value === undefined
        ? before.toSpliced(position, replaced)
        : before.toSpliced(position, replaced, [key, value]);
    if (entries.length > MAX_PAGE_ENTRIES) {
      const laterHalf = entries.splice(MAX_PAGE_ENTRIES / 2);
      const [start] = laterHalf[0] as Entry<Value>;
      state.set(this.#pages, `${owner}/${start}`, laterHalf);
      state.set(this.#starts, owner, starts.toSpliced(index + 1, 0, start));
    } else if (entries.length === 0 && index > 0) {
      state.set(this.#starts, owner, starts.length > 2 ? starts.toSpliced(index, 1) : undefined);
    }
    state.set(this.#pages, id, entries.length > 0 ? entries : undefined);
  }

  /** The entries from a key on. Each batch has twice the pages of the last, so a long list costs few round trips. */
  *batches(state: State, owner: string, from = BEGINNING): Generator<Entry<Value>[], undefined> {
    const { starts, index } = this.#pageOf(state, owner, from);
    for (let next = index, count = 1; next < starts.length; next += count, count *= 2) {
      const ids = starts.slice(next, next + count).map((start) => `${owner}/${start}`);
      state.preload(this.#pages, ids);
      yield ids.flatMap((id) => state.get(this.#pages, id) ?? []).filter(([key]) => key >= from);
    }
  }

  earliest(state: State, owner: string): Value | undefined {
    const starts = state.get(this.#starts, owner) ?? [BEGINNING];
    // Only the first page stays when it is empty.
    for (const start of starts.slice(0, 2)) {
      const page = state.get(this.#pages, `${owner}/${start}`);
      if (page) return page[0]?.[1];
    }
    return undefined;
  }

  first(state: State, owner: string, count: number): Entry<Value>[] {
    const entries: Entry<Value>[] = [];
    for (const batch of this.batches(state, owner)) {
      entries.push(...batch.slice(0, count - entries.length));
      if (entries.length === count) break;
    }
    return entries;
  }

  #pageOf(state: State, owner: string, key: string): { id: string; starts: string[]; index: number } {
    const starts = state.get(this.#starts, owner) ?? [BEGINNING];
    const index = countLeading(starts, (start) => start <= key) - 1;
    return { id: `${owner}/${starts[index]}`, starts, index };
  }
}
