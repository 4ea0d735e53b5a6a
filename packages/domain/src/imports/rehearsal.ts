import type { Command, Context } from '../kernel/command.ts';
import type { Fact, Recorded } from '../kernel/event.ts';
import { Overlay } from '../kernel/overlay.ts';
import type { State } from '../kernel/state.ts';

/** Runs commands one after another on a private copy of the state, and collects their facts. */
export class Rehearsal extends Overlay {
  readonly facts: Fact[] = [];
  readonly context: Context;

  constructor(state: State, context: Context) {
    super(state);
    this.context = context;
  }

  run<Answer>(command: Command<Answer>): Answer {
    const decision = command.decide(this, this.context);
    if ('unchanged' in decision) return decision.unchanged;
    const answers = [decision].flat().map((fact) => this.record(fact));
    return answers.at(-1) as Answer;
  }

  /** Keeps what `work` records only if it does not throw. */
  allOrNothing<Result>(work: (step: Rehearsal) => Result): Result {
    const step = new Rehearsal(this, this.context);
    const result = work(step);
    step.writeTo(this);
    this.facts.push(...step.facts);
    return result;
  }

  /** Folds a fact in as if it were recorded, and returns its answer. It has no id or revision yet. */
  record(fact: Fact): unknown {
    const { kind, data } = fact;
    const event: Recorded = {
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
}
