import { amend, defineEntity, mustGet, type State, type WritableState } from '../kernel/state.ts';
import { Lots, type TrackedLot } from './lot.ts';

/** A child's id, by its parent's id and its index among that lot's children. */
const Children = defineEntity<string>('lot_child');

function keysOf({ id, child_count }: TrackedLot): string[] {
  return Array.from({ length: child_count }, (_, index) => `${id}:${index}`);
}

export function addChild(state: WritableState, parentId: string, childId: string): void {
  const { child_count } = mustGet(state, Lots, parentId);
  state.set(Children, `${parentId}:${child_count}`, childId);
  amend(state, Lots, parentId, { child_count: child_count + 1 });
}

/** The ids of these lots' children, each with that of a parent among them. */
export function childrenOf(state: State, parents: TrackedLot[]): Map<string, string> {
  state.preload(Children, parents.flatMap(keysOf));
  return new Map(
    parents.flatMap((parent) => keysOf(parent).map((key) => [mustGet(state, Children, key), parent.id])),
  );
}
