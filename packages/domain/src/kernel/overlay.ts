import type { EntityKind, State, WritableState } from './state.ts';

/** The entities that were written, by kind and then by key. A removed one is here as `undefined`. */
export type Writes = Map<EntityKind<unknown>, Map<string, unknown>>;

/** A state in which nothing exists. An overlay on it holds a whole journal's entities in memory. */
export const EMPTY_STATE: State = {
  get: () => undefined,
  preload() {},
};

/** A private copy of a state: it reads through to the state below, and keeps its writes to itself. */
export class Overlay implements WritableState {
  readonly #below: State;
  readonly #writes: Writes;

  /** Give the `writes` of an earlier overlay to go on with them over a newer state. */
  constructor(below: State, writes: Writes = new Map()) {
    this.#below = below;
    this.#writes = writes;
  }

  get<Value>(kind: EntityKind<Value>, key: string): Value | undefined {
    const written = this.#writes.get(kind);
    return written?.has(key) ? (written.get(key) as Value | undefined) : this.#below.get(kind, key);
  }

  preload(kind: EntityKind<unknown>, keys: Iterable<string>): void {
    const written = this.#writes.get(kind);
    this.#below.preload(kind, written ? [...keys].filter((key) => !written.has(key)) : keys);
  }

  set<Value>(kind: EntityKind<Value>, key: string, value: Value | undefined): void {
    const written = this.#writes.get(kind);
    if (written) written.set(key, value);
    else this.#writes.set(kind, new Map([[key, value]]));
  }

  /** Repeats this overlay's writes on another state, which is usually the one below. */
  writeTo(target: WritableState): void {
    for (const [kind, written] of this.#writes) {
      for (const [key, value] of written) target.set(kind, key, value);
    }
  }
}
