// What has become of a product's receipts, so that a late cost can follow them.
//
// Under a moving average, all the stock is alike between one delivery and the next. That stretch is a run. What is left
// at its end goes on into the next run. Only a product that has been on a receipt has runs.

import { amend, defineEntity, mustGet, type State, type WritableState } from '../kernel/state.ts';
import { Products, type Run, type TrackedProduct } from '../products/product.ts';
import { changeOf, type Movement } from '../stock/movement.ts';
import type { CostShare } from './documents.ts';

type RunWithRest = Run & { left: number };

/** By the product's id and the run's index. The present run is on the product. */
const EndedRuns = defineEntity<RunWithRest>('ended_run');

/** By the id of a receipt's line: how its products came in. */
export const ProductArrivals = defineEntity<{ run: number; movement_id: string; revision: number }>(
  'product_arrival',
);

/** By `bookedKey`: what a correction booked for a product, and how far the product's run had got by then. */
export const BookedShares = defineEntity<{ run: Run; shares: CostShare[] }>('booked_shares');

export function bookedKey(correctionId: string, productId: string): string {
  return `${correctionId}:${productId}`;
}

/** A run at its start, when nothing has left yet. */
export function newRun(index: number): Run {
  return { index, sold: 0, lost: 0, sent_back: 0 };
}

const RUNS_AT_A_TIME = 200;

function isDelivery({ transaction_type, reversal_of, document }: Movement): boolean {
  return transaction_type === 'in' && !reversal_of && document?.type !== 'sales_return';
}

/** The reversal of a delivery counts nowhere: its goods had no part in an earlier receipt. */
function tallyOf({
  transaction_type,
  reversal_of,
  document,
}: Movement): 'sold' | 'lost' | 'sent_back' | undefined {
  if (transaction_type === 'adjustment') return 'lost';
  if (transaction_type === 'out' && reversal_of) return undefined;
  return document?.type === 'purchase_return' ? 'sent_back' : 'sold';
}

/** `product` is as it was before the movement. */
export function recordInRun(
  state: WritableState,
  product: TrackedProduct,
  movement: Movement,
  revision: number,
): void {
  const { id, run, current_stock } = product;
  const isReceipt = movement.document?.type === 'receipt';
  if (isDelivery(movement)) {
    if (!run && !isReceipt) return;
    if (run) state.set(EndedRuns, `${id}:${run.index}`, { left: current_stock, ...run });
    const index = run ? run.index + 1 : 0;
    amend(state, Products, id, { run: newRun(index) });
    if (movement.line_id)
      state.set(ProductArrivals, movement.line_id, { run: index, movement_id: movement.id, revision });
    return;
  }
  const tally = tallyOf(movement);
  if (run && tally) amend(state, Products, id, { run: { ...run, [tally]: run[tally] - changeOf(movement) } });
}

/** A product's runs from one on, each with what was left at its end. The last is the present one. */
export function* runsFrom(state: State, product: TrackedProduct, first: number): Generator<RunWithRest> {
  const present = product.run as Run;
  for (let start = first; start < present.index; start += RUNS_AT_A_TIME) {
    const length = Math.min(RUNS_AT_A_TIME, present.index - start);
    const keys = Array.from({ length }, (_, offset) => `${product.id}:${start + offset}`);
    state.preload(EndedRuns, keys);
    for (const key of keys) yield mustGet(state, EndedRuns, key);
  }
  yield { left: product.current_stock, ...present };
}
