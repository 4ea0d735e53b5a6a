import { defineEntity, type State, type WritableState } from '../kernel/state.ts';

/** Under the key ''. Names are not unique, so a unit is found by its name only by reading them all. */
const UnitIds = defineEntity<string[]>('unit_ids');

export function unitIdsIn(state: State): string[] {
  return state.get(UnitIds, '') ?? [];
}

export function noteUnit(state: WritableState, id: string | undefined): void {
  if (id && !unitIdsIn(state).includes(id)) state.set(UnitIds, '', [...unitIdsIn(state), id]);
}
