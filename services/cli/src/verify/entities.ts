import { interpret } from '@gudang/domain/events';
import type { Recorded } from '@gudang/domain/kernel/event';
import type { EntityKind, WritableState } from '@gudang/domain/kernel/state';

/** One journal's entities, all in memory. */
export class Entities implements WritableState {
  readonly byKey = new Map<string, unknown>();
  /** What the last `fold` overwrote, in order. */
  #before: [key: string, value: unknown][] = [];

  get<Value>(kind: EntityKind<Value>, key: string): Value | undefined {
    return this.byKey.get(`${kind.name}:${key}`) as Value | undefined;
  }

  set<Value>(kind: EntityKind<Value>, key: string, value: Value | undefined): void {
    const wholeKey = `${kind.name}:${key}`;
    this.#before.push([wholeKey, this.byKey.get(wholeKey)]);
    this.#put(wholeKey, value);
  }

  preload(): void {}

  all<Value>(kind: EntityKind<Value>): Value[] {
    return [...this.byKey].flatMap(([key, value]) =>
      key.startsWith(`${kind.name}:`) ? (value as Value) : [],
    );
  }

  /** Folds in all the events or, if one throws, none. Returns the function that takes them out again. */
  fold(events: readonly Recorded[]): () => void {
    const before: [string, unknown][] = [];
    this.#before = before;
    const undo = (): void => {
      for (const [key, value] of before.splice(0).reverse()) this.#put(key, value);
    };
    try {
      for (const stored of events) {
        const { kind, event } = interpret(stored);
        kind.evolve?.(this, event);
      }
    } catch (error) {
      undo();
      throw error;
    }
    return undo;
  }

  #put(key: string, value: unknown): void {
    if (value === undefined) this.byKey.delete(key);
    else this.byKey.set(key, value);
  }
}
