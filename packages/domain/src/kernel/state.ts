import { notFound } from './refusal.ts';

/** A kind of keyed entity. Its values are plain JSON and are never changed in place. */
export interface EntityKind<Value> {
  readonly name: string;
  /** Never set: it only carries the type. */
  readonly value?: Value;
}

export function defineEntity<Value>(name: string): EntityKind<Value> {
  return { name };
}

/**
 * What a decision may read. Reading an entity that is not in memory abandons the decision, which runs
 * again once the entity is loaded: so decisions have no side effects and catch only `Refusal`s.
 */
export interface State {
  get<Value>(kind: EntityKind<Value>, key: string): Value | undefined;
  /** Announces reads, so that they cost one round trip together and not one each. */
  preload(kind: EntityKind<unknown>, keys: Iterable<string>): void;
}

export interface WritableState extends State {
  /** An `undefined` value removes the entity. One with `expires_at` may be forgotten after that time. */
  set<Value>(kind: EntityKind<Value>, key: string, value: Value | undefined): void;
}

/** Reads an entity that a request names, and refuses the command if there is none. */
export function find<Value>(state: State, kind: EntityKind<Value>, id: string): Value {
  const value = state.get(kind, id);
  if (value === undefined) throw notFound(kind.name, id);
  return value;
}

/** Reads an entity that an event names. Its absence is a fault, not a refusal. */
export function mustGet<Value>(state: State, kind: EntityKind<Value>, id: string): Value {
  const value = state.get(kind, id);
  if (value === undefined) throw new Error(`The journal names ${kind.name} ${id} before creating it`);
  return value;
}

/** Sets some fields of an entity that exists. */
export function amend<Value>(
  state: WritableState,
  kind: EntityKind<Value>,
  id: string,
  fields: Partial<NoInfer<Value>>,
): void {
  state.set(kind, id, { ...mustGet(state, kind, id), ...fields });
}
