// A reversal moves back the value that its entry moved, and with it what cost corrections have sent the same way since.

import { mustGet, type State } from '../kernel/state.ts';
import { Lots } from '../lots/lot.ts';
import { type LotMovement, movementsOf, type Posting } from '../lots/posting.ts';
import { minus, negated, plus, sum } from '../values/decimal.ts';
import { outletOf, preloadOutlets, wayOf } from './outlets.ts';

function carrying(movement: LotMovement, more: string): LotMovement {
  return { ...movement, value_change: plus(movement.value_change, more) };
}

/**
 * An entry's movements, with the values that they would have had at the corrected costs. `receivedValues` has
 * what each lot of a receipt has cost by now.
 */
export function movementsAsCorrected(
  state: State,
  entry: { posting: Posting; revision: number },
  receivedValues: ReadonlyMap<string, string> | undefined,
): LotMovement[] {
  const { posting, revision } = entry;
  const movements = movementsOf(posting);
  if (!movements.some(({ lot_id }) => (mustGet(state, Lots, lot_id).recosted_in ?? 0) > revision))
    return movements;

  const [first] = movements as [LotMovement];
  if (first.movement_type === 'TRANSFER_OUT' && posting.new_lots.length === 0) {
    // A lot that moved whole goes back whole.
    const { value } = mustGet(state, Lots, first.lot_id);
    return movements.map((movement) => ({
      ...movement,
      value_change: movement === first ? negated(value) : value,
    }));
  }

  const edges = posting.new_lots.flatMap(({ id, parents = [] }) =>
    parents.map(({ lot_id }) => ({ parent: lot_id, child: id })),
  );
  preloadOutlets(
    state,
    edges.map(({ parent, child }) => [parent, { to: 'lot', id: child }]),
  );
  const addedOn = ({ parent, child }: (typeof edges)[number]): string =>
    outletOf(state, parent, { to: 'lot', id: child })?.added ?? '0';
  // The movements out of the parents are in the order of the edges.
  const edgesToGo = [...edges];
  return movements.map((movement) => {
    const { id, lot_id, movement_type, value_change } = movement;
    const received = id === lot_id ? receivedValues?.get(lot_id) : undefined;
    if (received) return carrying(movement, minus(received, value_change));
    if (id === lot_id) return carrying(movement, sum(edges.filter(({ child }) => child === id).map(addedOn)));
    const edge = movement_type.endsWith('_OUT') ? edgesToGo.shift() : undefined;
    if (edge) return carrying(movement, negated(addedOn(edge)));
    const way = wayOf(movement);
    return carrying(movement, negated((way && outletOf(state, lot_id, way)?.added) ?? '0'));
  });
}
