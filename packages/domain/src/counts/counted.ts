import type { Recorded } from '../kernel/event.ts';
import { Refusal } from '../kernel/refusal.ts';

/** A product or a lot, with the last count of it that was posted. */
export interface Countable {
  counted?: { id: string; number: string; date: string; revision: number };
  /** The revision of its last reversal. */
  reversed_in?: number;
}

function heldByCount(code: string, { id, number, date }: Required<Countable>['counted']): Refusal {
  const message = `${code} was counted in ${number} on ${date}, and that count already holds what moved before it`;
  return new Refusal('INVALID_STATE', message, {
    stock_count_id: id,
    stock_count_number: number,
    count_date: date,
  });
}

export function refuseDayBeforeCount({ counted }: Countable, code: string, day: string): void {
  if (counted && day < counted.date) throw heldByCount(code, counted);
}

/** A count has made good whatever was wrong before it, so undoing such an entry would correct it twice. */
export function refuseUndoBeforeCount(
  item: Countable,
  code: string,
  entry: Pick<Recorded, 'revision'>,
  day: string,
): void {
  refuseDayBeforeCount(item, code, day);
  if (item.counted && entry.revision < item.counted.revision) throw heldByCount(code, item.counted);
}
