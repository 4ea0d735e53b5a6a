import { type Cause, laterCause } from '../corrections/cause.ts';
import { isZero } from '../values/decimal.ts';
import type { TrackedLot } from './lot.ts';
import type { LotMovement, MovementType } from './posting.ts';

/** These carry goods to another place or lot. `SHRINKAGE` ends a sort. */
const MOVES: readonly MovementType[] = ['TRANSFER_OUT', 'MERGE_OUT', 'REGRADE_OUT', 'SORT_OUT', 'SHRINKAGE'];

/** When a lot came to be where it is now. A movement is booked in that place, so it cannot be earlier. */
export function arrivalOf({ lot_code, first_day, transferred_on }: TrackedLot): Cause {
  if (transferred_on && transferred_on > first_day) {
    return { day: transferred_on, what: `${lot_code} was transferred` };
  }
  return { day: first_day, what: `${lot_code} began` };
}

/** Goods move at the lot's present cost. On a day before a correction, they would take value that it did not yet have. */
export function earliestMovementOf(lot: TrackedLot): Cause {
  const { lot_code, recosted_on } = lot;
  return recosted_on
    ? laterCause(arrivalOf(lot), { day: recosted_on, what: `the cost of ${lot_code} was corrected` })
    : arrivalOf(lot);
}

/** How much "the whole lot" is follows from all its movements, so a move or a reversal of the whole comes after them all. */
export function causeOf(lot: TrackedLot, { movement_type, reversal_of, qty_after }: LotMovement): Cause {
  const takesWholeLot = isZero(qty_after) && (reversal_of !== undefined || MOVES.includes(movement_type));
  return takesWholeLot ? lastMovementOfLot(lot) : earliestMovementOf(lot);
}

export function lastMovementOfLot(lot: TrackedLot): Cause {
  const day = Object.keys(lot.days).sort().at(-1) ?? lot.first_day;
  return laterCause({ day, what: `${lot.lot_code} last moved` }, earliestMovementOf(lot));
}
