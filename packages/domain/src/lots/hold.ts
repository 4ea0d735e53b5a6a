import { type Decision, defineCommand } from '../kernel/command.ts';
import { Refusal } from '../kernel/refusal.ts';
import { notesOf, Remark, type Remarked } from '../trade/remark.ts';
import { Book } from './book.ts';
import { lotEvents } from './events.ts';
import { Lots, type LotView } from './lot.ts';

function holding(action: 'held' | 'released', kind: typeof lotEvents.LotHeld): typeof recallLot {
  const is_held = action === 'held';
  return defineCommand({
    action,
    entity_type: 'lot',
    attempt: Remark,
    decide(request: Remarked, state, context): Decision<LotView> {
      const book = new Book(state, context);
      const { id, lot_code, is_held: wasHeld } = book.openLot(request.id);
      if (wasHeld === is_held)
        throw new Refusal('INVALID_STATE', `${lot_code} is ${is_held ? 'already' : 'not'} on hold`);
      book.change({ id, is_held });
      return kind.of({ lot_id: id, notes: notesOf(request), posting: book.posting });
    },
  });
}

export const holdLot = holding('held', lotEvents.LotHeld);
export const releaseLot = holding('released', lotEvents.LotReleased);

export const recallLot = defineCommand({
  action: 'recalled',
  entity_type: 'lot',
  attempt: Remark,
  decide(request: Remarked, state, context): Decision<LotView> {
    const book = new Book(state, context);
    const seen = new Set([request.id]);
    for (let generation = [request.id]; generation.length > 0; ) {
      state.preload(Lots, generation);
      const lots = generation.map((id) => book.lot(id));
      for (const { id, is_held } of lots) if (!is_held) book.change({ id, is_held: true });
      generation = lots.flatMap(({ child_ids }) => child_ids).filter((id) => !seen.has(id) && seen.add(id));
    }
    return lotEvents.LotRecalled.of({ lot_id: request.id, notes: notesOf(request), posting: book.posting });
  },
});
