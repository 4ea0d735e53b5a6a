import type { Command } from './command.ts';
import { type ErrorCode, Refusal } from './refusal.ts';
import type { State } from './state.ts';

/** These come first, as RFC 9110 asks: whoever cannot reach a record must not learn whether it has changed. */
const OUT_OF_REACH: readonly ErrorCode[] = ['UNAUTHORIZED', 'FORBIDDEN', 'NOT_FOUND'];

export function preconditionFailed(message: string): Refusal {
  return new Refusal('PRECONDITION_FAILED', message, { 'If-Match': ['does not match'] });
}

/** The same command, refused unless `isCurrent` holds in the very state on which it is decided. */
export function onlyIfCurrent<Answer>(
  command: Command<Answer>,
  isCurrent: (state: State, now: string) => boolean,
): Command<Answer> {
  return {
    intent: () => command.intent(),
    decide(state, context) {
      if (isCurrent(state, context.now)) return command.decide(state, context);
      try {
        command.decide(state, context);
      } catch (error) {
        if (!(error instanceof Refusal) || OUT_OF_REACH.includes(error.code)) throw error;
      }
      throw preconditionFailed('The record is not as it was when this ETag was given. Read it again');
    },
  };
}
