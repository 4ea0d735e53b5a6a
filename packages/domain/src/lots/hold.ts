import { type Command, type Decision, defineCommand } from '../kernel/command.ts';
import { Refusal } from '../kernel/refusal.ts';
import { notesOf, Remark, type Remarked } from '../trade/remark.ts';
import { Book } from './book.ts';
import { childrenOf } from './children.ts';
import { LotHeld, LotRecalled, LotReleased } from './events.ts';
import { Lots } from './lot.ts';
import type { LotView } from './view.ts';

function holdCommand(
  action: 'held' | 'released',
  kind: typeof LotHeld,
): (request: Remarked) => Command<LotView> {
  const is_held = action === 'held';
  return defineCommand({
    action,
    entity_type: 'lot',
    attempt: Remark,
    decide(request: Remarked, state, context): Decision<LotView> {
      const book = new Book(state, context);
      const { id, lot_code, is_held: wasHeld } = book.openLot(request.id);
      if (wasHeld === is_held) {
        throw new Refusal('INVALID_STATE', `${lot_code} is ${is_held ? 'already' : 'not'} on hold`);
      }
      book.change({ id, is_held });
      return kind.of({ lot_id: id, notes: notesOf(request), posting: book.posting });
    },
  });
}

export const holdLot = holdCommand('held', LotHeld);
export const releaseLot = holdCommand('released', LotReleased);

/** Holds a lot and all that came from it, closed lots included. */
export const recallLot = defineCommand({
  action: 'recalled',
  entity_type: 'lot',
  attempt: Remark,
  decide(request: Remarked, state, context): Decision<LotView> {
    const book = new Book(state, context);
    const seen = new Set([request.id]);
    let generation = [request.id];
    while (generation.length > 0) {
      state.preload(Lots, generation);
      const lots = generation.map((id) => book.lot(id));
      for (const { id, is_held } of lots) {
        if (!is_held) book.change({ id, is_held: true });
      }
      const childIds = childrenOf(state, lots).keys();
      generation = [...childIds].filter((id) => !seen.has(id));
      for (const id of generation) seen.add(id);
    }
    return LotRecalled.of({ lot_id: request.id, notes: notesOf(request), posting: book.posting });
  },
});
