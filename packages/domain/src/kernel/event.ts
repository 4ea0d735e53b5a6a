import type { Static, TSchema } from 'typebox';
import type { State, WritableState } from './state.ts';

export interface Actor {
  /** Null when the service itself acted, or someone who had not signed in. */
  user_id: string | null;
  username: string | null;
  ip_address: string | null;
  user_agent: string | null;
  /** Set when an API key acted. `user_id` and `username` are then the key's id and name. */
  is_api_key?: true;
  /** In the platform journal: the tenant in which the actor was working. */
  tenant_id?: string;
}

export const SYSTEM: Actor = { user_id: null, username: null, ip_address: null, user_agent: null };

/** The part of an event's envelope that rules and read models may use. */
export interface Recorded<Data = unknown> {
  id: string;
  revision: number;
  type: string;
  version: number;
  recorded_at: string;
  actor: Actor;
  data: Data;
}

export interface EventRules<Data, Answer> {
  type: string;
  /** Step n converts the data of version n + 1 to the next version, when a stored event is read. */
  upgrades?: ((data: never) => unknown)[];
  evolve?(state: WritableState, event: Recorded<Data>): void;
  /**
   * The reply to the command that ends with this event. It follows from the journal alone, so any
   * gateway can give it again for a repeated idempotency key.
   */
  answer?(state: State, event: Recorded<Data>): Answer;
}

export interface EventType<Data = unknown, Answer = unknown> extends EventRules<Data, Answer> {
  version: number;
  schema: TSchema;
  of(data: Data): Fact<Answer>;
}

/** An event that is decided but not yet recorded. */
export interface Fact<Answer = unknown> {
  kind: EventType<unknown, Answer>;
  data: unknown;
}

export function defineEvent<Schema extends TSchema, Answer = undefined>(
  rules: { schema: Schema } & EventRules<Static<Schema>, Answer>,
): EventType<Static<Schema>, Answer> {
  const kind: EventType<Static<Schema>, Answer> = {
    ...rules,
    version: (rules.upgrades?.length ?? 0) + 1,
    of: (data) => ({ kind, data }),
  };
  return kind;
}

/** The upgrade to a version that only adds optional fields. */
export function unconverted(data: unknown): unknown {
  return data;
}

/** Finds a stored event's type, and converts its data to the current version. */
export type Interpreter = <Event extends Recorded>(stored: Event) => { kind: EventType; event: Event };

export function interpreterOf(kinds: readonly EventType[]): Interpreter {
  const kindsByType = new Map(kinds.map((kind) => [kind.type, kind]));
  return (stored) => {
    const kind = kindsByType.get(stored.type);
    if (!kind || stored.version > kind.version) {
      throw new Error(`${stored.type} version ${stored.version} is unknown to this release of Gudang`);
    }
    if (stored.version === kind.version) return { kind, event: stored };
    let { data } = stored;
    for (const upgrade of kind.upgrades?.slice(stored.version - 1) ?? []) {
      // Each step declares the old form that it takes, which only the stored version vouches for.
      data = upgrade(data as never);
    }
    return { kind, event: { ...stored, version: kind.version, data } };
  };
}
