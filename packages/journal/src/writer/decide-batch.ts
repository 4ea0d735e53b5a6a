import type { Command, Context, Intent } from '@gudang/domain/kernel/command';
import type { Actor, Fact, Interpreter } from '@gudang/domain/kernel/event';
import { CommandRefused, NothingChanged } from '@gudang/domain/kernel/events';
import { Refusal } from '@gudang/domain/kernel/refusal';
import { assertWellFormed } from '@gudang/domain/kernel/well-formed';
import { type Head, type Idempotency, MAX_APPEND_BYTES, type SealedEvent, seal } from '../envelope.ts';
import { newId } from '../ids.ts';
import { type Draft, NOT_LOADED } from './draft.ts';
import {
  applyEvent,
  type InJournal,
  KeptOutcomes,
  keptOutcomeKey,
  keyReused,
  type Outcome,
  type Result,
  repeatOf,
} from './outcome.ts';

/** A refusal records what was attempted, unless that would let refused requests bloat the journal. */
const MAX_ATTEMPT_CHARACTERS = 16_384;

export interface Origin {
  actor: Actor;
  request_id: string;
  idempotency?: Idempotency;
  /** An event that the command was handed, rather than finding it in the state. It must still be there. */
  rests_on?: Head;
  /** False answers a refusal without an event. It is asked again whenever the command is decided again. */
  mayRecord?(refusal: Refusal): boolean;
}

export interface Submission {
  command: Command;
  origin: Origin;
  /** The ids it has drawn. Deciding again draws the same ones, so entities keyed by them stay loaded. */
  ids: string[];
}

export type Verdict = { outcome: Outcome | InJournal } | { fault: unknown };

export interface Batch {
  events: SealedEvent[];
  head: Head;
  /** For the first submissions, as many as fit in one append and one slice of time. */
  verdicts: Verdict[];
  held_ms: number;
}

interface Setting {
  journal: string;
  now: string;
  interpret: Interpreter;
  slice_ms: number;
}

function refusalFact(intent: Intent, { code, message, details }: Refusal): Fact {
  const attempt = JSON.stringify(intent.attempt).length > MAX_ATTEMPT_CHARACTERS ? null : intent.attempt;
  return CommandRefused.of({ ...intent, attempt, error: { code, message, details } });
}

/** The facts to record, or the result of a command that records nothing. */
function factsOf({ command, origin, ids }: Submission, draft: Draft, now: string): Fact[] | Result {
  let drawn = 0;
  const context: Context = { now, actor: origin.actor, newId: () => (ids[drawn++] ??= newId()) };
  try {
    const decision = command.decide(draft, context);
    if (Array.isArray(decision)) return decision;
    if ('kind' in decision) return [decision];
    const answer = decision.unchanged;
    return origin.idempotency ? [NothingChanged.of({ answer: answer ?? null })] : { answer };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (origin.mayRecord?.(error) ?? true) return [refusalFact(command.intent(), error)];
    const { code, message, details } = error;
    return { error: { code, message, details } };
  }
}

function earlierOutcome(
  { actor, idempotency }: Origin,
  draft: Draft,
  now: string,
): Outcome | InJournal | undefined {
  if (!idempotency) return undefined;
  const kept = draft.get(KeptOutcomes, keptOutcomeKey(actor, idempotency));
  if (!kept || kept.expires_at < now) return undefined;
  if (kept.request_hash === idempotency.request_hash) return repeatOf(draft, kept);
  throw keyReused();
}

function decideOne(
  submission: Submission,
  draft: Draft,
  head: Head,
  { journal, now, interpret }: Setting,
): { events: SealedEvent[]; outcome: Outcome | InJournal } {
  const { actor, request_id, idempotency } = submission.origin;
  const earlier = earlierOutcome(submission.origin, draft, now);
  if (earlier) return { events: [], outcome: earlier };
  const facts = factsOf(submission, draft, now);
  if (!Array.isArray(facts)) return { events: [], outcome: { revision: head.revision, ...facts } };

  const events: SealedEvent[] = [];
  let outcomeOf: (() => Outcome) | undefined;
  for (const fact of facts) {
    assertWellFormed(fact);
    const previous = events.at(-1)?.envelope ?? head;
    const last = events.length === facts.length - 1;
    const event = seal(previous.hash, {
      actor,
      data: fact.data,
      id: newId(),
      idempotency: last ? idempotency : undefined,
      journal,
      last,
      recorded_at: now,
      request_id,
      revision: previous.revision + 1,
      type: fact.kind.type,
      version: fact.kind.version,
    });
    events.push(event);
    outcomeOf = applyEvent(draft, event.envelope, interpret, now);
  }
  if (!outcomeOf) throw new Error('A decision must hold at least one fact');
  return { events, outcome: outcomeOf() };
}

function tooLarge(bytes: number): Refusal {
  return new Refusal(
    'PAYLOAD_TOO_LARGE',
    `This command would record ${bytes} bytes, and one command may record ${MAX_APPEND_BYTES}. Send it in parts.`,
    { bytes, limit: MAX_APPEND_BYTES },
  );
}

/** Decides commands in order, each on the state that those before it leave, until an append is full or time is up. */
export function decideBatch(
  submissions: readonly Submission[],
  draft: Draft,
  head: Head,
  setting: Setting,
): Batch {
  draft.preload(
    KeptOutcomes,
    submissions.flatMap(({ origin: { actor, idempotency } }) =>
      idempotency ? keptOutcomeKey(actor, idempotency) : [],
    ),
  );
  const batch: Batch = { events: [], head, verdicts: [], held_ms: 0 };
  const startedAt = performance.now();
  let batchBytes = 0;
  for (const submission of submissions) {
    const mark = draft.mark();
    try {
      const { events, outcome } = decideOne(submission, draft, batch.head, setting);
      const bytes = events.reduce((sum, event) => sum + event.bytes, 0);
      if (bytes > MAX_APPEND_BYTES) throw tooLarge(bytes);
      if (batchBytes + bytes > MAX_APPEND_BYTES) {
        draft.rollBack(mark);
        break;
      }
      batchBytes += bytes;
      for (const event of events) batch.events.push(event);
      const { revision, hash } = events.at(-1)?.envelope ?? batch.head;
      batch.head = { revision, hash };
      batch.verdicts.push({ outcome });
    } catch (fault) {
      draft.rollBack(mark);
      // After a miss this round is void, but carrying on finds out what the other commands need.
      if (fault !== NOT_LOADED) batch.verdicts.push({ fault });
    }
    batch.held_ms = performance.now() - startedAt;
    if (batch.held_ms >= setting.slice_ms) break;
  }
  return batch;
}
