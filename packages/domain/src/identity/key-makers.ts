// A key's maker is the user who made it, or who made the key that made it, however long that chain is.

import { defineEntity, type State, type WritableState } from '../kernel/state.ts';

export interface KeyOrigin {
  maker_id: string;
  /** The revision at which the maker made the first key of the chain. */
  revision: number;
}

/** By the key's id. */
export const KeyOrigins = defineEntity<KeyOrigin>('api_key_origin');

/** A maker's keys are numbered from 0, each in an entity of its own, so that no entity grows with them. */
const KeysMade = defineEntity<string>('api_key_made');
const KeyCounts = defineEntity<number>('api_key_count');

export function noteKeyMade(state: WritableState, keyId: string, creatorId: string, revision: number): void {
  const origin = state.get(KeyOrigins, creatorId) ?? { maker_id: creatorId, revision };
  const count = state.get(KeyCounts, origin.maker_id) ?? 0;
  state.set(KeyOrigins, keyId, origin);
  state.set(KeysMade, `${origin.maker_id}:${count}`, keyId);
  state.set(KeyCounts, origin.maker_id, count + 1);
}

/** Oldest first, revoked ones too. */
export function keyIdsMadeBy(state: State, makerId: string): string[] {
  const places = Array.from({ length: state.get(KeyCounts, makerId) ?? 0 }, (_, n) => `${makerId}:${n}`);
  state.preload(KeysMade, places);
  return places.flatMap((place) => state.get(KeysMade, place) ?? []);
}

export function isKeyMadeBy(state: State, keyId: string, userId: string): boolean {
  return state.get(KeyOrigins, keyId)?.maker_id === userId;
}
