// For tests only, as is everything in this folder. It decides and folds as the writer does, in memory.

import type { Reversal } from '../corrections/reversal.ts';
import { interpret } from '../events.ts';
import type { Command, Decision } from '../kernel/command.ts';
import { type Actor, type Fact, type Recorded, SYSTEM } from '../kernel/event.ts';
import { EMPTY_STATE, Overlay } from '../kernel/overlay.ts';
import { type ErrorCode, Refusal } from '../kernel/refusal.ts';
import { assertWellFormed } from '../kernel/well-formed.ts';
import { movementsOf } from '../lots/posting.ts';
import { movementsIn } from '../stock/events.ts';
import { effectsOf } from '../trade/events.ts';

export const DAY = '2026-05-10';
export const NOW = `${DAY}T12:00:00.000Z`;
export const UNKNOWN_ID = '00000000-0000-4000-8000-ffffffffffff';

/** What came of a command. */
export interface Result<Answer> {
  /** The refusal's code, if there was one. */
  verdict: 'ACCEPTED' | 'UNCHANGED' | ErrorCode;
  /** The types of the events that it recorded. */
  recorded: string[];
  answer?: Answer;
  refusal?: Pick<Refusal, 'code' | 'message' | 'details'>;
}

/**
 * One tenant with an empty journal. `given` sets the scene, `when` tries a command, and the test then
 * compares the result or the `state`. Ids count up and the clock stands still, so every run is the same.
 */
export class Scenario {
  readonly state = new Overlay(EMPTY_STATE);
  readonly events: Recorded[] = [];
  /** Set it to move the clock. */
  now = NOW;
  #idsDrawn = 0;
  /** Set it to act as someone else. */
  actor = this.newActor('owner');

  newId(): string {
    this.#idsDrawn++;
    return `00000000-0000-4000-8000-${String(this.#idsDrawn).padStart(12, '0')}`;
  }

  newActor(username: string): Actor {
    return { ...SYSTEM, user_id: this.newId(), username };
  }

  /** Runs a command that must not be refused, and returns its answer. */
  given<Answer>(command: Command<Answer>): Answer {
    const { answer, refusal } = this.when(command);
    if (refusal) throw new Error(`A given command was refused with ${refusal.code}: ${refusal.message}`);
    return answer as Answer;
  }

  /** Records an event without deciding anything, and returns its answer. */
  givenEvent<Answer>(fact: Fact<Answer>): Answer {
    assertWellFormed(fact);
    // Through JSON and the list of event types, as it would come back from a journal.
    const { kind, event } = interpret({
      id: this.newId(),
      revision: this.events.length + 1,
      type: fact.kind.type,
      version: fact.kind.version,
      recorded_at: this.now,
      actor: this.actor,
      data: JSON.parse(JSON.stringify(fact.data)),
    });
    this.events.push(event);
    kind.evolve?.(this.state, event);
    return kind.answer?.(this.state, event) as Answer;
  }

  when<Answer>(command: Command<Answer>): Result<Answer> {
    let decision: Decision<Answer>;
    try {
      decision = command.decide(this.state, { now: this.now, actor: this.actor, newId: () => this.newId() });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { code, message, details } = error;
      return { verdict: code, recorded: [], refusal: { code, message, details } };
    }
    if ('unchanged' in decision) return { verdict: 'UNCHANGED', recorded: [], answer: decision.unchanged };
    const facts: Fact[] = [decision].flat();
    const answers = facts.map((fact) => this.givenEvent(fact));
    return {
      verdict: 'ACCEPTED',
      recorded: facts.map(({ kind }) => kind.type),
      answer: answers.at(-1) as Answer,
    };
  }

  /** The event that holds a movement, or a document's posting. A route finds it through a read model. */
  entryOf(id: string): Recorded | undefined {
    return this.events.find((event) => {
      const { posting, subject } = effectsOf(event) ?? {};
      const movements = posting ? movementsOf(posting) : movementsIn(event);
      const isOfDocument = subject?.id === id && subject.type !== 'lot' && movements.length > 0;
      return isOfDocument || movements.some((movement) => movement.id === id);
    });
  }

  /** The input of a command that reverses a movement or a document. */
  reversalOf({ id }: { id: string }, request: Partial<Reversal> = {}): Reversal {
    return { id, entry: this.entryOf(id), ...request };
  }
}
