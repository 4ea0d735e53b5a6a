import { interpret } from '@gudang/domain/events';
import type { Recorded } from '@gudang/domain/kernel/event';
import { type RightsChange, rightsChangeOf } from '@gudang/domain/rights/changes';
import { Breach, Chain } from '@gudang/journal/chain';
import { Proof } from '@gudang/journal/checking/proof';
import type { Envelope } from '@gudang/journal/envelope';
import { PLATFORM } from '@gudang/journal/names';
import { blanked, orphanLine } from '@gudang/journal/places/orphans';
import type { Checkpoint } from '@gudang/journal/signed-head';
import { checkBalances } from './balances.ts';
import { checkCommit } from './commits.ts';
import { Entities } from './entities.ts';
import { compareSignedRights } from './rights.ts';
import { stockLines } from './stock.ts';

function problemOf(attempt: () => unknown): string | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

export interface ReplayOptions {
  checkpoints: Checkpoint[];
  /** Whether to go on past a break in the chain, and past what does not add up after one. */
  past_breaks: boolean;
  journal?: string;
  /** The ids of the events that the installation passes over. */
  orphans?: Set<string>;
}

/** Follows one journal's chain, folds it in memory, and checks that every balance follows from the one before. */
export class Replay {
  readonly chain: Chain;
  readonly entities = new Entities();
  readonly proof: Proof;
  readonly #checkpoints: Checkpoint[];
  readonly #orphans: Set<string>;
  /** What is wrong after a break. */
  readonly #findings: string[] = [];
  readonly #rightsChanges: RightsChange[] = [];
  #previous: Recorded | undefined;
  #rightsLines: string[] = [];
  #signedStockLines: string[] = [];

  constructor({ checkpoints, past_breaks, journal, orphans = new Set() }: ReplayOptions) {
    this.chain = new Chain(journal, () => past_breaks);
    this.proof = new Proof(this.chain, checkpoints);
    this.#checkpoints = checkpoints;
    this.#orphans = orphans;
  }

  /** What it found, once it has ended. */
  get lines(): string[] {
    return [this.proof.summary, ...this.chain.breakLines, ...this.#findings];
  }

  get provenLines(): string[] {
    return [...this.proof.lines, ...this.#rightsLines];
  }

  /** The stock at the last checkpoint, or at the head if there is none. What unsigned events claim is not shown. */
  get stockLines(): string[] {
    if (!this.proof.hasUnsignedTail) return stockLines(this.entities);
    if (this.#signedStockLines.length === 0) return [];
    const heading = `The stock of ${this.chain.journal} at the checkpoint, revision ${this.proof.signed_revision}:`;
    return ['', heading, ...this.#signedStockLines];
  }

  /** Takes an event's text, and returns the event as read models take it. */
  add(text: string): Envelope {
    const { envelope } = this.chain.add(this.chain.parse(text));
    const { journal, revision } = envelope;
    let applied: Envelope;
    try {
      applied = this.#apply(envelope);
    } catch (error) {
      throw new Breach(journal, revision, (error as Error).message);
    }
    this.proof.checkHead();
    if (revision === this.proof.signed_revision) this.#signedStockLines = stockLines(this.entities);
    const change = journal === PLATFORM && rightsChangeOf(interpret(applied).event);
    if (change) this.#rightsChanges.push(change);
    return applied;
  }

  end(): void {
    this.proof.checkEnd();
    this.chain.end();
    if (this.chain.journal === PLATFORM)
      this.#rightsLines = compareSignedRights(this.#rightsChanges, this.#checkpoints);
  }

  #apply(stored: Envelope): Envelope {
    const { event } = interpret(stored);
    if (this.chain.breaks.length === 0) {
      this.#check(event);
      this.entities.fold([event]);
      return stored;
    }

    const imbalance = problemOf(() => this.#check(event));
    const obstacle = this.#orphans.has(event.id)
      ? 'it builds on events that were lost'
      : problemOf(() => this.entities.fold([event]));
    if (obstacle) this.#findings.push(orphanLine(stored, obstacle));
    else if (imbalance)
      this.#findings.push(`${event.journal} does not add up at revision ${event.revision}: ${imbalance}.`);
    return obstacle ? blanked(stored) : stored;
  }

  #check(event: Recorded): void {
    const previous = this.#previous;
    this.#previous = event;
    checkBalances(this.entities, event);
    checkCommit(this.entities, previous, event);
  }
}
