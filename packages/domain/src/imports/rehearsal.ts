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
    return this.perform(command)();
  }

  /** For a caller that may not need the answer. It gives the function that makes it. */
  perform<Answer>(command: Command<Answer>): () => Answer {
    const decision = command.decide(this, this.context);
    if ('unchanged' in decision) return () => decision.unchanged;
    const facts: Fact[] = Array.isArray(decision) ? decision : [decision];
    const last = facts.map((fact) => this.record(fact)).at(-1) as Recorded;
    return () => facts.at(-1)?.kind.answer?.(this, last) as Answer;
  }

  /** Keeps what `work` records only if it does not throw. */
  allOrNothing<Result>(work: (step: Rehearsal) => Result): Result {
    const step = new Rehearsal(this, this.context);
    const result = work(step);
    step.writeTo(this);
    this.facts.push(...step.facts);
    return result;
  }

  /** Folds a fact in as if it were recorded. It has no id or revision yet. */
  record(fact: Fact): Recorded {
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
    return event;
  }
}
