import type { Interpreter } from '@gudang/domain/kernel/event';
import { CommandRefused, type ErrorBody } from '@gudang/domain/kernel/events';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { defineEntity, type WritableState } from '@gudang/domain/kernel/state';
import type { Static } from 'typebox';
import type { Envelope } from '../envelope.ts';

/** The promised 24 hours, and one more for clocks that disagree. */
const KEY_LIFETIME_MS = 25 * 3_600_000;

export type Outcome<Answer = unknown> = { revision: number; is_replay?: true } & (
  | { answer: Answer }
  | { error: Static<typeof ErrorBody> }
);

export function answerOf<Answer>(outcome: Outcome<Answer>): Answer {
  if ('error' in outcome) throw new Refusal(outcome.error.code, outcome.error.message, outcome.error.details);
  return outcome.answer;
}

export const KeptOutcomes = defineEntity<{ request_hash: string; outcome: Outcome; expires_at: string }>(
  'idempotency',
);

export function keptOutcomeKey(userId: string | null, key: string): string {
  return `${userId}:${key}`;
}

export function keyReused(): Refusal {
  return new Refusal('IDEMPOTENCY_KEY_REUSED', 'This Idempotency-Key was already used for another request', {
    'Idempotency-Key': ['was already used for another request'],
  });
}

/**
 * Folds one event into the state, and gives the outcome of a command that ends with it. The writer
 * and a replay both come through here, so a repeated key gets the same answer from any gateway.
 */
export function applyEvent(
  state: WritableState,
  stored: Envelope,
  interpret: Interpreter,
  now: string,
): () => Outcome {
  const { kind, event } = interpret(stored);
  const { revision, idempotency } = event;
  kind.evolve?.(state, event);
  const outcomeOf = (): Outcome =>
    kind === CommandRefused
      ? { revision, error: (event.data as { error: Static<typeof ErrorBody> }).error }
      : { revision, answer: kind.answer?.(state, event) };
  if (!idempotency) return outcomeOf;

  const expires_at = new Date(Date.parse(event.recorded_at) + KEY_LIFETIME_MS).toISOString();
  if (expires_at < now) return outcomeOf;
  const outcome = outcomeOf();
  const { key, request_hash } = idempotency;
  state.set(KeptOutcomes, keptOutcomeKey(event.actor.user_id, key), { request_hash, outcome, expires_at });
  return () => outcome;
}
