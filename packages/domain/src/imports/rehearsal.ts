import type { Command, Context } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import type { EntityKind, State, WritableState } from '../kernel/state.ts';

/** Runs commands one after another on a private copy of the state, and collects their facts. */
export class Rehearsal implements WritableState {
  readonly facts: Fact[] = [];
  readonly changes = new Map<string, unknown>();
  readonly context: Context;
  readonly #state: State;
  readonly #earlier: ReadonlyMap<string, unknown>;

  /** `earlier` holds the changes of rehearsals that this one follows. */
  constructor(state: State, context: Context, earlier: ReadonlyMap<string, unknown> = new Map()) {
    this.#state = state;
    this.context = context;
    this.#earlier = earlier;
  }

  get<Value>(kind: EntityKind<Value>, key: string): Value | undefined {
    const layer = this.#layerOf(kind, key);
    return layer ? (layer.get(`${kind.name}:${key}`) as Value) : this.#state.get(kind, key);
  }

  preload(kind: EntityKind<unknown>, keys: Iterable<string>): void {
    this.#state.preload(
      kind,
      [...keys].filter((key) => !this.#layerOf(kind, key)),
    );
  }

  set<Value>(kind: EntityKind<Value>, key: string, value: Value | undefined): void {
    this.changes.set(`${kind.name}:${key}`, value);
  }

  run<Answer>(command: Command<Answer>): Answer {
    const decision = command.decide(this, this.context);
    if ('unchanged' in decision) return decision.unchanged;
    return [decision]
      .flat()
      .map((fact) => this.record(fact))
      .at(-1) as Answer;
  }

  record(fact: Fact): unknown {
    const { kind, data } = fact;
    const event = {
      id: '',
      revision: 0,
      type: kind.type,
      version: kind.version,
      recorded_at: this.context.now,
      actor: this.context.actor,
      data,
    };
    kind.evolve?.(this, event);
    this.facts.push(fact);
    return kind.answer?.(this, event);
  }

  #layerOf(kind: EntityKind<unknown>, key: string): ReadonlyMap<string, unknown> | undefined {
    return [this.changes, this.#earlier].find((layer) => layer.has(`${kind.name}:${key}`));
  }
}
