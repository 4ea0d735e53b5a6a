// What an event did to lots.
import { isZero, minus } from '@gudang/domain/values/decimal';
import type { Change } from './telling.ts';
import { change, type DataOf, record, type Scene, say } from './words.ts';

export type Posting = DataOf<'LotHeld'>['posting'];

type Movement = Posting['movements'][number];

/** From before its first movement to after its last. A lot whose quantity stays has had its value changed. */
function netChange(lot_id: string, own: Movement[]): Change {
  const [first, last] = [own[0], own.at(-1)] as [Movement, Movement];
  return own.every(({ qty_change }) => isZero(qty_change))
    ? change(say`Value of ${record(lot_id)}`, minus(first.value_after, first.value_change), last.value_after)
    : change(say`Quantity of ${record(lot_id)}`, minus(first.qty_after, first.qty_change), last.qty_after);
}

function changesByLot({ movements, new_lots, reservations }: Posting): [string, Change][] {
  const byLot = new Map<string, Movement[]>();
  for (const movement of movements)
    byLot.set(movement.lot_id, [...(byLot.get(movement.lot_id) ?? []), movement]);
  const moved = [...byLot].map(([lot_id, own]): [string, Change] => [lot_id, netChange(lot_id, own)]);
  const opened = new_lots.map(({ id, lot_code, qty }): [string, Change] => [
    id,
    change(say`New lot ${record(id, lot_code)}:`, undefined, qty),
  ]);
  // A pick frees what it takes, and its quantity says enough.
  const reserved = reservations
    .filter(({ lot_id }) => !byLot.has(lot_id))
    .map(({ lot_id, qty }): [string, Change] => [
      lot_id,
      change(say`Reserved in ${record(lot_id)}:`, undefined, qty),
    ]);
  return [...moved, ...opened, ...reserved];
}

/** Those of the reader's lot come first. */
export function postingChanges(posting: Posting | undefined, { aboutId }: Scene): Change[] {
  const all = posting ? changesByLot(posting) : [];
  return [...all.filter(([id]) => id === aboutId), ...all.filter(([id]) => id !== aboutId)].map(
    ([, one]) => one,
  );
}
