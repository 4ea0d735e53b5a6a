// How an amount that belongs to received goods is shared among all that has become of them.

import { Refusal } from '../kernel/refusal.ts';
import { mustGet, type State } from '../kernel/state.ts';
import { Lots, type TrackedLot } from '../lots/lot.ts';
import type { Run, TrackedProduct } from '../products/product.ts';
import { exceeds, isZero, least, minus, negated, plus, spread, sum, unitCostOf } from '../values/decimal.ts';
import type { CostShare } from './documents.ts';
import { type Outlet, outletsOf, preloadOutlets } from './outlets.ts';
import { newRun, runsFrom } from './runs.ts';

/** Together they keep the event, packed, within one append. */
export const MAX_LOTS_REACHED = 2000;
export const MAX_OUTLETS_REACHED = 3000;

/** Stock takes its amount, but is never left worth less than nothing. */
export function sharesOfStock(amount: string, value: string): Pick<CostShare, 'to' | 'amount'>[] {
  const taken = negated(least(negated(amount), value));
  return [
    { to: 'stock', amount: taken },
    { to: 'revaluation', amount: minus(amount, taken) },
  ];
}

/** `since` is the product's run as it stood when the amount arose. The share of `stock` is not yet held to what the stock is worth. */
export function followProduct(
  state: State,
  product: TrackedProduct,
  since: Run,
  amount: string,
): Pick<CostShare, 'to' | 'amount'>[] {
  const shares: Pick<CostShare, 'to' | 'amount'>[] = [];
  let carried = amount;
  for (const { index, sold, lost, sent_back, left } of runsFrom(state, product, since.index)) {
    const earlier = index === since.index ? since : newRun(index);
    const quantities = [sold - earlier.sold, lost - earlier.lost, sent_back - earlier.sent_back, left];
    const weights = quantities.map((quantity) => String(Math.max(quantity, 0)));
    // Only a reversal of other deliveries can have emptied the stock in this way.
    if (isZero(sum(weights))) return [...shares, { to: 'revaluation', amount: carried }];
    const [sale = '0', loss = '0', supplier = '0', rest = '0'] = spread(carried, weights);
    shares.push(
      { to: 'sale', amount: sale },
      { to: 'loss', amount: loss },
      { to: 'supplier', amount: supplier },
    );
    carried = rest;
    if (isZero(carried)) break;
  }
  return [...shares, { to: 'stock', amount: carried }];
}

function refuseBeyond(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  const message = `A cost correction can reach ${limit} ${what}, and these goods have gone to more`;
  throw new Refusal('PAYLOAD_TOO_LARGE', message, { limit });
}

/** These lots and all that came from them, each with its outlets. A generation is loaded at a time. */
function outletsReached(state: State, rootIds: string[]): Map<string, Outlet[]> {
  const reached = new Map(rootIds.map((id): [string, Outlet[]] => [id, []]));
  let otherOutlets = 0;
  for (let generation = rootIds; generation.length > 0; ) {
    preloadOutlets(
      state,
      generation.map((id) => [id]),
    );
    const children: string[] = [];
    for (const lotId of generation) {
      for (const outlet of outletsOf(state, lotId)) {
        reached.get(lotId)?.push(outlet);
        if (outlet.to === 'lot' && !reached.has(outlet.id)) {
          reached.set(outlet.id, []);
          children.push(outlet.id);
          refuseBeyond(reached.size, MAX_LOTS_REACHED, 'lots');
        } else {
          refuseBeyond(++otherOutlets, MAX_OUTLETS_REACHED, "sales' lines, losses, returns and merges");
        }
      }
    }
    generation = children;
  }
  return reached;
}

/** A merged lot comes after every parent that was reached, since each passes something on to it. */
function parentsFirst(reached: Map<string, Outlet[]>): string[] {
  const childrenOf = (id: string): string[] =>
    (reached.get(id) ?? []).filter(({ to }) => to === 'lot').map((child) => child.id);
  const parentsLeft = new Map<string, number>();
  for (const id of [...reached.keys()].flatMap(childrenOf))
    parentsLeft.set(id, (parentsLeft.get(id) ?? 0) + 1);
  const order = [...reached.keys()].filter((id) => !parentsLeft.has(id));
  for (const id of order) {
    for (const childId of childrenOf(id)) {
      const left = (parentsLeft.get(childId) ?? 0) - 1;
      parentsLeft.set(childId, left);
      if (left === 0) order.push(childId);
    }
  }
  return order;
}

/** What was found again was not lost after all. So finds are taken off the losses, the latest loss first. */
function netOfFinds(outlets: Outlet[]): Outlet[] {
  let found = sum(outlets.filter(({ to }) => to === 'find').map(({ qty }) => qty));
  const net = outlets.toReversed().flatMap((outlet) => {
    if (outlet.to === 'find') return [];
    if (outlet.to !== 'loss') return outlet;
    const offset = least(found, outlet.qty);
    found = minus(found, offset);
    return { ...outlet, qty: minus(outlet.qty, offset) };
  });
  return net.reverse();
}

export interface RecostedLot {
  lot: TrackedLot;
  unit_cost: string;
  shares: CostShare[];
}

/** Every gram of a lot is worth the same, so its amount is shared by quantity between its stock and its outlets. */
function recost(lot: TrackedLot, allOutlets: Outlet[], amount: string): RecostedLot {
  const outlets = netOfFinds(allOutlets);
  const whole = sum([lot.qty_on_hand, ...outlets.map(({ qty }) => qty)]);
  const [kept = '0', ...passed] = spread(amount, [
    lot.qty_on_hand,
    ...outlets.map(({ weight, qty }) => weight ?? qty),
  ]);
  const shares = [
    ...sharesOfStock(kept, lot.value),
    ...outlets.map(({ to, id, sales_id }, index) => ({
      to: to as CostShare['to'],
      id,
      ...(sales_id && { sales_id }),
      amount: passed[index] as string,
    })),
  ];
  const unit_cost = plus(lot.unit_cost, unitCostOf(amount, whole));
  return {
    lot,
    unit_cost: exceeds('0', unit_cost) ? '0' : unit_cost,
    shares: shares.filter((share) => !isZero(share.amount)).map((share) => ({ lot_id: lot.id, ...share })),
  };
}

/** Takes the amount for each received lot, and gives every lot that any of it reaches, parents first. */
export function followLots(state: State, amountByRoot: Map<string, string>): RecostedLot[] {
  const reached = outletsReached(state, [...amountByRoot.keys()]);
  state.preload(Lots, reached.keys());
  const amounts = new Map(amountByRoot);
  const recosted: RecostedLot[] = [];
  for (const id of parentsFirst(reached)) {
    const amount = amounts.get(id) ?? '0';
    if (isZero(amount)) continue;
    const result = recost(mustGet(state, Lots, id), reached.get(id) ?? [], amount);
    recosted.push(result);
    for (const share of result.shares) {
      if (share.to === 'lot' && share.id)
        amounts.set(share.id, plus(amounts.get(share.id) ?? '0', share.amount));
    }
  }
  return recosted;
}
