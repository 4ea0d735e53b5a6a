import { interpret } from '@gudang/domain/events';
import type { Recorded } from '@gudang/domain/kernel/event';
import { Lots } from '@gudang/domain/lots/lot';
import { movementsOf } from '@gudang/domain/lots/posting';
import { Products } from '@gudang/domain/products/product';
import { movementsIn } from '@gudang/domain/stock/events';
import { changeOf } from '@gudang/domain/stock/movement';
import { effectsOf } from '@gudang/domain/trade/events';
import { exceeds, plus } from '@gudang/domain/values/decimal';
import { Breach, Chain } from '@gudang/journal/chain';
import type { Envelope } from '@gudang/journal/envelope';
import { blanked, orphanLine } from '@gudang/journal/places/orphans';
import type { SignedHead } from '@gudang/journal/signed-head';
import { Entities } from './entities.ts';

function problemOf(attempt: () => unknown): string | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    return (error as Error).message;
  }
}

export interface ReplayOptions {
  checkpoints: SignedHead[];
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
  readonly #checkpoints: SignedHead[];
  readonly #orphans: Set<string>;
  /** What is wrong after a break. */
  readonly #findings: string[] = [];

  constructor({ checkpoints, past_breaks, journal, orphans = new Set() }: ReplayOptions) {
    this.chain = new Chain(journal, () => past_breaks);
    this.#checkpoints = checkpoints;
    this.#orphans = orphans;
  }

  /** What it found, once it has ended. */
  get lines(): string[] {
    const { journal, head, breaks, breakLines } = this.chain;
    const summary = `${head.revision} events, head ${head.hash}.`;
    if (breaks.length === 0) return [`${journal} is whole: ${summary}`];
    return [`${journal} is NOT whole: ${summary}`, ...breakLines, ...this.#findings];
  }

  /** A hash vouches for the events before it only as far back as the last break. */
  get provenLines(): string[] {
    return this.#checkpoints.map(({ journal, revision, signed_at }) => {
      const line = `The checkpoint of ${signed_at}, at revision ${revision}, is part of ${journal}.`;
      const lastBreak = this.chain.breaks.findLast((one) => one <= revision);
      return lastBreak ? `${line} It proves nothing of revision ${lastBreak} or those before it.` : line;
    });
  }

  /** Returns the event as read models take it. */
  add(stored: unknown): Envelope {
    const { envelope } = this.chain.add(stored);
    const { journal, revision, hash } = envelope;
    let applied: Envelope;
    try {
      applied = this.#apply(envelope);
    } catch (error) {
      throw new Breach(journal, revision, (error as Error).message);
    }
    if (this.#checkpoints.some((one) => one.revision === revision && one.hash !== hash))
      throw new Breach(
        journal,
        revision,
        'its hash is not the one in the checkpoint, so it or an earlier event was rewritten',
      );
    return applied;
  }

  end(): void {
    const beyond = this.#checkpoints.find(({ revision }) => revision > this.chain.head.revision);
    if (beyond)
      throw this.chain.breach(`it is missing, and a checkpoint was signed at revision ${beyond.revision}`);
    this.chain.end();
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
