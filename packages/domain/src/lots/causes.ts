import type { Cause } from '../corrections/cause.ts';
import { isZero } from '../values/decimal.ts';
import type { TrackedLot } from './lot.ts';
import type { MovementType } from './posting.ts';

/** These carry goods to another place or lot. An `_IN` does so when it is reversed, and `SHRINKAGE` ends a sort. */
const MOVES: readonly MovementType[] = [
  'TRANSFER_OUT',
  'TRANSFER_IN',
  'MERGE_OUT',
  'MERGE_IN',
  'REGRADE_OUT',
  'REGRADE_IN',
  'SORT_OUT',
  'SORT_IN',
  'SHRINKAGE',
];

/** When a lot came to be where it is now. A movement is booked in that place, so it cannot be earlier. */
export function arrivalOf({ lot_code, first_day, transferred_on }: TrackedLot): Cause {
  if (transferred_on && transferred_on > first_day) {
    return { day: transferred_on, what: `${lot_code} was transferred` };
  }
  return { day: first_day, what: `${lot_code} began` };
}

/** How much "the whole lot" is follows from all its movements, so a move of the whole comes after them all. */
export function causeOf(lot: TrackedLot, type: MovementType, qty_after: string): Cause {
  const movesWholeLot = isZero(qty_after) && MOVES.includes(type);
  if (!movesWholeLot) return arrivalOf(lot);
  const day = Object.keys(lot.days).sort().at(-1) ?? lot.first_day;
  return { day, what: `${lot.lot_code} last moved` };
}
