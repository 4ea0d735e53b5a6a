import { interpret } from '@gudang/domain/events';
import type { Recorded } from '@gudang/domain/ledger/event';
import type { EntityKind, WritableState } from '@gudang/domain/ledger/state';
import { effectsOf } from '@gudang/domain/lots/events';
import { Lots } from '@gudang/domain/lots/lot';
import { movementsOf } from '@gudang/domain/lots/posting';
import { Products } from '@gudang/domain/products/product';
import { movementsIn } from '@gudang/domain/stock/events';
import { changeOf } from '@gudang/domain/stock/movement';
import { exceeds, plus } from '@gudang/domain/values/decimal';
import { Breach, Chain } from '@gudang/journal/chain';
import type { Envelope } from '@gudang/journal/envelope';
import type { SignedHead } from '@gudang/journal/signed-head';

/** Follows one journal's chain, folds it in memory, and checks that every balance follows from the one before. */
export class Replay implements WritableState {
  readonly chain: Chain;
  readonly entities = new Map<string, unknown>();
  readonly #checkpoints: SignedHead[];

  constructor(checkpoints: SignedHead[], journal?: string) {
    this.chain = new Chain(journal);
    this.#checkpoints = checkpoints;
  }

  get<Value>(kind: EntityKind<Value>, key: string): Value | undefined {
    return this.entities.get(`${kind.name}:${key}`) as Value | undefined;
  }

  set<Value>(kind: EntityKind<Value>, key: string, value: Value | undefined): void {
    if (value === undefined) this.entities.delete(`${kind.name}:${key}`);
    else this.entities.set(`${kind.name}:${key}`, value);
  }

  preload(): void {}

  all<Value>(kind: EntityKind<Value>): Value[] {
    return [...this.entities].flatMap(([key, value]) =>
      key.startsWith(`${kind.name}:`) ? (value as Value) : [],
    );
  }

  add(stored: unknown): Envelope {
    const { envelope } = this.chain.add(stored);
    const { journal, revision, hash } = envelope;
    try {
      const { kind, event } = interpret(envelope);
      this.#checkBalances(event);
      kind.evolve?.(this, event);
    } catch (error) {
      throw new Breach(journal, revision, (error as Error).message);
    }
    if (this.#checkpoints.some((one) => one.revision === revision && one.hash !== hash))
      throw new Breach(
        journal,
        revision,
        'its hash is not the one in the checkpoint, so it or an earlier event was rewritten',
      );
    return envelope;
  }

  end(): void {
    const beyond = this.#checkpoints.find(({ revision }) => revision > this.chain.head.revision);
    if (beyond)
      throw this.chain.breach(`it is missing, and a checkpoint was signed at revision ${beyond.revision}`);
    this.chain.end();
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
        this.get(Products, id)?.current_stock,
        `${changeOf(movement)}`,
        `${new_stock}`,
      );
    }
    const posting = effectsOf(event)?.posting;
    for (const { lot_id: id, ...movement } of posting ? movementsOf(posting) : []) {
      const lot = this.get(Lots, id);
      follow(`the quantity of lot ${id}`, lot?.qty_on_hand, movement.qty_change, movement.qty_after);
      follow(`the value of lot ${id}`, lot?.value, movement.value_change, movement.value_after);
    }
  }
}
