import { correctionSteps } from './corrections.ts';
import { costSteps } from './costs.ts';
import { lotSteps } from './lots.ts';
import { orderSteps } from './orders.ts';
import { productSteps } from './products.ts';
import { purchaseSteps } from './purchases.ts';
import { reservationSteps } from './reservations.ts';
import { saleSteps } from './sales.ts';
import { tenantSteps } from './tenant.ts';
import { transferSteps } from './transfers.ts';

/**
 * Every kind of step, by name. `weight` says how often it is drawn, and `reaches` lists the outcomes that the
 * default seeds must give it. `plan(books, draw)` applies the step to the model, and returns nothing if
 * there is nothing to do it to. Otherwise it returns the request, and what to make of an answer that accepts it:
 *
 * - `method` (POST unless given), `body`, and `path` or, where the product must be asked for it, `findPath(api)`
 * - `finish(answer)`: the path of a second request, which completes the first
 * - `entry`: the model's entry, whose day the answer must give as `posting_date`
 * - `answers`: other fields that the answer must have
 * - `newLotIds(answer)` and `learn(answer)`: give the model the ids that the product chose
 * - `success`: a name for the outcome, in place of "accepted"
 */
export const STEPS = {
  ...lotSteps,
  ...saleSteps,
  ...productSteps,
  ...reservationSteps,
  ...transferSteps,
  ...correctionSteps,
  ...tenantSteps,
};

/** Steps of the first run, with the weights that they have in the second. Their outcomes are the first's to reach. */
function borrowed(weights) {
  const steps = Object.entries(weights).map(([name, weight]) => [
    name,
    { ...STEPS[name], weight, reaches: [] },
  ]);
  return Object.fromEntries(steps);
}

/** The steps of the second run, which is about orders and costs. */
export const COST_STEPS = {
  ...purchaseSteps,
  ...orderSteps,
  ...costSteps,
  ...borrowed({
    'create a product': 1,
    'move a product': 10,
    'reverse a product movement': 5,
    'transfer products': 2,
    'receive a transfer': 2,
    transfer: 8,
    regrade: 3,
    merge: 6,
    sort: 3,
    adjust: 7,
    release: 1,
    'take a count': 1,
    'post a count': 1,
    close: 1,
    reopen: 2,
    'change strictness': 1,
  }),
};
