import type { TSchema } from 'typebox';
import { errorShown, isImpersonal, marksOf, withoutHidden } from '../schema/marks.ts';
import { present } from '../schema/present.ts';
import type { Actor, Fact } from './event.ts';
import type { State } from './state.ts';

export interface Context {
  now: string;
  actor: Actor;
  newId(): string;
}

/** One fact, several of which the last gives the answer, or nothing to do. */
export type Decision<Answer> = Fact<Answer> | [...Fact[], Fact<Answer>] | { unchanged: Answer };

/** What was asked for, as the audit log shows it when the command is refused. */
export interface Intent {
  action: string;
  entity_type: string;
  entity_id: string | null;
  attempt: Record<string, unknown> | null;
}

export interface Command<Answer = unknown> {
  decide(state: State, context: Context): Decision<Answer>;
  intent(): Intent;
}

export function defineCommand<Input extends object, Answer>(rules: {
  action: string;
  entity_type: string;
  /** The fields of the input that a refusal records, less the personal data that `x-needs` marks. */
  attempt?: TSchema;
  decide(input: Input, state: State, context: Context): Decision<Answer>;
}): (input: Input) => Command<Answer> {
  const { action, entity_type, attempt, decide } = rules;
  const marks = marksOf(attempt);
  return (input) => ({
    decide(state, context) {
      try {
        return decide(input, state, context);
      } catch (error) {
        // A refusal stays in the journal for ever.
        throw errorShown(error, marks, isImpersonal);
      }
    },
    intent: () => ({
      action,
      entity_type,
      entity_id: 'id' in input && typeof input.id === 'string' ? input.id : null,
      attempt: attempt
        ? withoutHidden(present(attempt, input) as Record<string, unknown>, marks, isImpersonal)
        : null,
    }),
  });
}
