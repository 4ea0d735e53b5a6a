import type { Actor, Interpreter } from '@gudang/domain/kernel/event';
import { CommandRefused, type ErrorBody } from '@gudang/domain/kernel/events';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { defineEntity, type WritableState } from '@gudang/domain/kernel/state';
import type { Static } from 'typebox';
import type { Envelope, Idempotency } from '../envelope.ts';

/** The promised 24 hours, and one more for clocks that disagree. */
const KEY_LIFETIME_MS = 25 * 3_600_000;

export type Result<Answer = unknown> = { answer: Answer } | { error: Static<typeof ErrorBody> };

export type Outcome<Answer = unknown> = { revision: number; is_replay?: true } & Result<Answer>;

export function answerOf<Answer>(outcome: Outcome<Answer>): Answer {
  if ('error' in outcome) throw new Refusal(outcome.error.code, outcome.error.message, outcome.error.details);
  return outcome.answer;
}

export const KeptOutcomes = defineEntity<{ request_hash: string; outcome: Outcome; expires_at: string }>(
  'idempotency',
);

/**
 * A key belongs to one caller in one tenant. Only the platform journal holds several tenants, and only
 * its actors name one. Anonymous callers cannot be told apart, so their key belongs to its request.
 */
export function keptOutcomeKey({ user_id, tenant_id }: Actor, { key, request_hash }: Idempotency): string {
  if (!tenant_id) return `${user_id}:${key}`;
  return `${user_id ?? request_hash}@${tenant_id}:${key}`;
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
  const { request_hash } = idempotency;
  state.set(KeptOutcomes, keptOutcomeKey(event.actor, idempotency), { request_hash, outcome, expires_at });
  return () => outcome;
}
