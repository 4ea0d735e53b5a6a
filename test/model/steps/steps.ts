import { correctionSteps } from './corrections.ts';
import { lotSteps } from './lots.ts';
import { productSteps } from './products.ts';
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
