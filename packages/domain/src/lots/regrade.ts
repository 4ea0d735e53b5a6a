import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { invalid } from '../kernel/refusal.ts';
import { ItemGrades } from '../master-data/kinds.ts';
import { usable } from '../master-data/master-data.ts';
import { Day, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import { LotRegraded, type Split } from './events.ts';
import { inLotUnit, LineUnit } from './line-unit.ts';
import { PartOfLot } from './lot.ts';
import { postDated } from './post-dated.ts';
import { usableReason } from './usable.ts';

export const RegradeRequest = Shape({
  target_grade_id: Id,
  qty: PartOfLot,
  unit_id: LineUnit,
  reason_id: Omissible(Id),
  transaction_date: Type.Optional(Day),
  notes: Omissible(Notes),
});

/** A lot's grade never changes: the goods go, with their value, into a child lot of the other grade. */
export const regradeLot = defineCommand({
  action: 'regraded',
  entity_type: 'lot',
  attempt: RegradeRequest,
  decide(request: Static<typeof RegradeRequest> & { id: string }, state, context): Decision<Split> {
    const { id, target_grade_id, notes = null } = request;
    return postDated(state, context, { field: 'transaction_date', day: request.transaction_date }, (book) => {
      const lot = book.openLot(id);
      const reason_id = usableReason(state, request.reason_id);
      const grade = usable(state, ItemGrades, target_grade_id);
      const qty = inLotUnit(state, id, request, ['qty']).qty ?? lot.qty_on_hand;
      if (grade.id === lot.item_grade_id)
        throw invalid({ target_grade_id: ['is the grade that the lot has'] });
      const value = book.take(id, qty, 'REGRADE_OUT');
      book.createChild(id, { qty, value, movement_type: 'REGRADE_IN' }, { item_grade_id: grade.id });
      return LotRegraded.of({ lot_id: id, reason_id, notes, posting: book.posting });
    });
  },
});
