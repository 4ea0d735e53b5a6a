import { useLayoutEffect, useState } from 'preact/hooks';

/** A value outside any component, which components can follow. */
export class Watched<Value> {
  value: Value;
  readonly #listeners = new Set<() => void>();

  constructor(value: Value) {
    this.value = value;
  }

  set(value: Value): void {
    this.value = value;
    for (const listener of this.#listeners) listener();
  }

  /** Gives the function that stops listening. */
  listen(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }
}

export function useWatched<Value>(watched: Watched<Value>): Value {
  const [, setChanges] = useState(0);
  useLayoutEffect(() => watched.listen(() => setChanges((count) => count + 1)), [watched]);
  return watched.value;
}
