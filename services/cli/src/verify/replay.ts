import { interpret } from '@gudang/domain/events';
import type { Recorded } from '@gudang/domain/kernel/event';
import { Lots } from '@gudang/domain/lots/lot';
import { movementsOf } from '@gudang/domain/lots/posting';
import { Products } from '@gudang/domain/products/product';
import { type RightsChange, rightsChangeOf } from '@gudang/domain/rights/changes';
import { movementsIn } from '@gudang/domain/stock/events';
import { changeOf } from '@gudang/domain/stock/movement';
import { effectsOf } from '@gudang/domain/trade/events';
import { exceeds, plus } from '@gudang/domain/values/decimal';
import { Breach, Chain } from '@gudang/journal/chain';
import type { Envelope } from '@gudang/journal/envelope';
import { PLATFORM } from '@gudang/journal/names';
import { blanked, orphanLine } from '@gudang/journal/places/orphans';
import type { Checkpoint } from '@gudang/journal/signed-head';
import { Entities } from './entities.ts';
import { Proof } from './proof.ts';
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
      this.#checkBalances(event);
      this.entities.fold([event]);
      return stored;
    }

    const imbalance = problemOf(() => this.#checkBalances(event));
    const obstacle = this.#orphans.has(event.id)
      ? 'it builds on events that were lost'
      : problemOf(() => this.entities.fold([event]));
    if (obstacle) this.#findings.push(orphanLine(stored, obstacle));
    else if (imbalance)
      this.#findings.push(`${event.journal} does not add up at revision ${event.revision}: ${imbalance}.`);
    return obstacle ? blanked(stored) : stored;
  }

  #checkBalances(event: Recorded): void {
    const balances = new Map<string, string>();
    const follow = (
      key: string,
      before: string | number | undefined,
      change: string,
      after: string,
    ): void => {
      const expected = plus(balances.get(key) ?? String(before ?? 0), change);
      if (expected !== after || exceeds('0', after))
        throw new Error(`it leaves ${key} at ${after}, where the movements come to ${expected}`);
      balances.set(key, after);
    };
    for (const movement of movementsIn(event)) {
      const { product_id: id, new_stock } = movement;
      follow(
        `the stock of ${id}`,
        this.entities.get(Products, id)?.current_stock,
        `${changeOf(movement)}`,
        `${new_stock}`,
      );
    }
    const posting = effectsOf(event)?.posting;
    for (const { lot_id: id, ...movement } of posting ? movementsOf(posting) : []) {
      const lot = this.entities.get(Lots, id);
      follow(`the quantity of lot ${id}`, lot?.qty_on_hand, movement.qty_change, movement.qty_after);
      follow(`the value of lot ${id}`, lot?.value, movement.value_change, movement.value_after);
    }
  }
}
