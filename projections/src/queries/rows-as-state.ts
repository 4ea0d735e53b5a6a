import { EMPTY_STATE, Overlay } from '@gudang/domain/kernel/overlay';
import type { EntityKind } from '@gudang/domain/kernel/state';

/** Some entities of one kind, each under its id. */
export type Entities<Value> = [kind: EntityKind<Value>, values: readonly (Value & { id: string })[]];

/**
 * A state that holds just these rows. With it, the code that presents a command's answer can present a
 * query's, and what it looks up comes from the query's own snapshot rather than from the journal's head.
 */
export function rowsAsState(...entities: Entities<object>[]): Overlay {
  const state = new Overlay(EMPTY_STATE);
  for (const [kind, values] of entities) {
    for (const value of values) state.set(kind, value.id, value);
  }
  return state;
}
