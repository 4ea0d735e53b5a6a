// A product's cost must follow from the cost before, and a correction must account for all of its amount.
import { type CostShare, PART_BY_DESTINATION } from '@gudang/domain/costing/documents';
import { type CorrectionData, ProductRevalued, ReceiptCostsCorrected } from '@gudang/domain/costing/events';
import { costChangeOf } from '@gudang/domain/costing/product-cost';
import type { Recorded } from '@gudang/domain/kernel/event';
import type { State } from '@gudang/domain/kernel/state';
import { Products } from '@gudang/domain/products/product';
import { Receipts } from '@gudang/domain/purchasing/documents';
import { movementsIn } from '@gudang/domain/stock/events';
import type { Movement } from '@gudang/domain/stock/movement';
import { unpacked } from '@gudang/domain/trade/packing';
import { plus, sum } from '@gudang/domain/values/decimal';
import { follower } from './follower.ts';

type Revaluation = Parameters<typeof ProductRevalued.of>[0];
type FollowCost = (productId: string, change: string, stated: string) => void;

/** Amounts by the id of a lot or a product. */
type Totals = Map<string, string>;

function totalsOf(amounts: [id: string | null | undefined, amount: string][]): Totals {
  const totals: Totals = new Map();
  for (const [id, amount] of amounts) totals.set(String(id), plus(totals.get(String(id)) ?? '0', amount));
  return totals;
}

function totalsByHolder(shares: CostShare[]): Totals {
  return totalsOf(shares.map(({ lot_id, product_id, amount }) => [lot_id ?? product_id, amount]));
}

function checkTotal(what: string, stated: string, parts: { amount: string }[]): void {
  const total = sum(parts.map(({ amount }) => amount));
  if (total !== stated) throw new Error(`its ${what} come to ${total}, where it states ${stated}`);
}

function checkSame(shared: Totals, expected: Totals, what: string): void {
  for (const id of new Set([...shared.keys(), ...expected.keys()])) {
    const share = shared.get(id) ?? '0';
    const amount = expected.get(id) ?? '0';
    if (share !== amount) throw new Error(`its shares give ${id} ${share}, where ${what} ${amount}`);
  }
}

function checkMovements(state: State, movements: Movement[], follow: FollowCost): void {
  const costed = new Set<string>();
  for (const movement of movements) {
    const { product_id: id, cost, revaluation, stock_cost } = movement;
    if (stock_cost !== undefined) {
      follow(id, plus(costChangeOf(movement), revaluation ?? '0'), stock_cost);
      costed.add(id);
    } else if (cost || revaluation || costed.has(id) || state.get(Products, id)?.stock_cost) {
      throw new Error(`it does not say what the stock of ${id} is worth`);
    }
  }
}

function checkShares(state: State, { cost_correction: correction, shares }: CorrectionData): void {
  const sharesTo = (way: string): CostShare[] => shares.filter(({ to }) => to === way);
  checkTotal('lines', correction.total_amount, correction.lines);
  checkTotal('shares', correction.total_amount, Object.keys(PART_BY_DESTINATION).flatMap(sharesTo));
  for (const [way, part] of Object.entries(PART_BY_DESTINATION))
    checkTotal(`shares ${part}`, correction[part], sharesTo(way));

  const receiptLines = state.get(Receipts.entity, correction.receipt_id)?.lines ?? [];
  const holderByLine = new Map(receiptLines.map((line) => [line.id, line.lot_id ?? line.product_id]));
  const arrived = totalsOf([
    ...correction.lines.map((line): [string | null | undefined, string] => [
      holderByLine.get(line.receipt_line_id),
      line.amount,
    ]),
    ...sharesTo('lot').map(({ id, amount }): [string | undefined, string] => [id, amount]),
  ]);
  checkSame(totalsByHolder(shares), arrived, 'its lines and the parent lots pass on');
}

/** What the shares leave in stock must be what the lots and the products gain. */
function checkStockShares({ shares, posting, products }: CorrectionData, follow: FollowCost): void {
  const kept = totalsByHolder(shares.filter(({ to }) => to === 'stock'));
  for (const { product_id, stock_cost } of products) {
    follow(product_id, kept.get(product_id) ?? '0', stock_cost);
    kept.delete(product_id);
  }
  const gained = totalsOf(posting.movements.map(({ lot_id, value_change }) => [lot_id, value_change]));
  checkSame(kept, gained, 'its stock gains');
}

/** `state` is as it was before the event. */
export function checkCosts(state: State, event: Recorded): void {
  const followBalance = follower();
  const follow: FollowCost = (id, change, stated) =>
    followBalance(`the cost of ${id}`, state.get(Products, id)?.stock_cost ?? '0', change, stated);

  checkMovements(state, movementsIn(event), follow);
  if (event.type === ProductRevalued.type) {
    const { product_id, revaluation, stock_cost } = event.data as Revaluation;
    follow(product_id, revaluation, stock_cost);
  }
  if (event.type === ReceiptCostsCorrected.type) {
    const correction = unpacked(event.data as CorrectionData);
    checkShares(state, correction);
    checkStockShares(correction, follow);
  }
}
