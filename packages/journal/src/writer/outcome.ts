import type { Actor, EventType, Interpreter } from '@gudang/domain/kernel/event';
import { CommandRefused, type ErrorBody } from '@gudang/domain/kernel/events';
import { EMPTY_STATE } from '@gudang/domain/kernel/overlay';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { defineEntity, type State, type WritableState } from '@gudang/domain/kernel/state';
import type { Static } from 'typebox';
import { type Envelope, type Idempotency, isInKeyOrder } from '../envelope.ts';
import { joinParts, keepInParts, type Parted } from './answer-parts.ts';

/** The promised 24 hours, and one more for clocks that disagree. */
const KEY_LIFETIME_MS = 25 * 3_600_000;

export type Result<Answer = unknown> = { answer: Answer } | { error: Static<typeof ErrorBody> };

export type Outcome<Answer = unknown> = { revision: number; is_replay?: true } & Result<Answer>;

export function answerOf<Answer>(outcome: Outcome<Answer>): Answer {
  if ('error' in outcome) throw new Refusal(outcome.error.code, outcome.error.message, outcome.error.details);
  return outcome.answer;
}

/** An outcome is kept whole, in parts if it is long, or as the revision of an event that gives it again. */
type Kept = { request_hash: string; expires_at: string } & (
  | { outcome: Outcome }
  | { parts: Parted }
  | InJournal
);

export interface InJournal {
  event_revision: number;
}

export const KeptOutcomes = defineEntity<Kept>('idempotency');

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

function outcomeOf(state: State, kind: EventType, event: Envelope): Outcome {
  const { revision } = event;
  if (kind !== CommandRefused) return { revision, answer: kind.answer?.(state, event) };
  return { revision, error: (event.data as { error: Static<typeof ErrorBody> }).error };
}

/** The outcome that a key was first given, or where in the journal to find it. */
export function repeatOf(state: State, kept: Kept): Outcome | InJournal {
  if ('event_revision' in kept) return { event_revision: kept.event_revision };
  const outcome = 'parts' in kept ? (joinParts(state, kept.parts) as Outcome) : kept.outcome;
  return { ...outcome, is_replay: true };
}

/** For an event whose outcome was kept as `InJournal`. */
export function repeatFrom(stored: Envelope, interpret: Interpreter): Outcome {
  const { kind, event } = interpret(stored);
  return { ...outcomeOf(EMPTY_STATE, kind, event), is_replay: true };
}

/** The events of a batch share their time, and dates are slow to parse and to write. */
let lastExpiry = { recorded_at: '', expires_at: '' };

function expiryOf({ recorded_at }: Envelope): string {
  if (recorded_at !== lastExpiry.recorded_at) {
    const expires_at = new Date(Date.parse(recorded_at) + KEY_LIFETIME_MS).toISOString();
    lastExpiry = { recorded_at, expires_at };
  }
  return lastExpiry.expires_at;
}

function keepOutcome(
  state: WritableState,
  kind: EventType,
  event: Envelope,
  idempotency: Idempotency,
): Outcome {
  let hasReadState = false;
  const watched: State = {
    get(entity, key) {
      hasReadState = true;
      return state.get(entity, key);
    },
    preload: (entity, keys) => state.preload(entity, keys),
  };
  const outcome = outcomeOf(watched, kind, event);
  const key = keptOutcomeKey(event.actor, idempotency);
  const { request_hash } = idempotency;
  const expires_at = expiryOf(event);
  // The journal sorts an event's fields, and an answer that copies them must not come back in another order.
  if (!hasReadState && isInKeyOrder(event.data)) {
    state.set(KeptOutcomes, key, { request_hash, expires_at, event_revision: event.revision });
    return outcome;
  }
  const parts = keepInParts(state, outcome, expires_at);
  state.set(
    KeptOutcomes,
    key,
    parts ? { request_hash, expires_at, parts } : { request_hash, expires_at, outcome },
  );
  return outcome;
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
  kind.evolve?.(state, event);
  if (!event.idempotency || expiryOf(event) < now) return () => outcomeOf(state, kind, event);
  const outcome = keepOutcome(state, kind, event, event.idempotency);
  return () => outcome;
}
