import { type Context, type Decision, defineCommand } from '../kernel/command.ts';
import { notFound, Refusal } from '../kernel/refusal.ts';
import { mustGet, type State } from '../kernel/state.ts';
import {
  LotAdjusted,
  LotMoveReversed,
  LotRegraded,
  LotSorted,
  LotsMerged,
  LotTransferred,
} from '../lots/events.ts';
import { movementsOf, type Posted } from '../lots/posting.ts';
import { oppositePosting, undoAdjustment, undoSort } from '../lots/reverse.ts';
import { Receipts } from '../purchasing/documents.ts';
import { LotsReceived } from '../purchasing/events.ts';
import { undoReceipt } from '../purchasing/reverse.ts';
import { effectsOf } from '../trade/events.ts';
import { isZero } from '../values/decimal.ts';
import { type Reversal, ReversalRequest, refuseSecondReversal } from './reversal.ts';

/** These have no document, so only their movements name them. */
const MOVES = [LotTransferred.type, LotRegraded.type, LotsMerged.type];

const UNDO_BY_EVENT_TYPE: Record<
  string,
  (request: Reversal, state: State, context: Context) => Decision<Posted<object>>
> = {
  [LotSorted.type]: undoSort,
  [LotAdjusted.type]: undoAdjustment,
  [LotsReceived.type]: undoReceipt,
};

function stockedLinesOf(state: State, receiptId: string): number {
  return mustGet(state, Receipts.entity, receiptId).lines.filter(({ qty_accepted }) => !isZero(qty_accepted))
    .length;
}

/** A movement is reversed together with the others of its entry: half a transfer would lose goods. */
export const reverseLotMovement = defineCommand({
  action: 'reversed',
  entity_type: 'lot_movement',
  attempt: ReversalRequest,
  decide(request: Reversal, state, context): Decision<Posted<object>> {
    const { id, entry, notes = null } = request;
    const { posting, subject } = (entry && effectsOf(entry)) ?? {};
    const movement = posting && movementsOf(posting).find((one) => one.id === id);
    if (!entry || !subject || !movement) throw notFound('lot_movement', id);
    refuseSecondReversal(state, movement);
    if (MOVES.includes(entry.type)) {
      return LotMoveReversed.of({
        lot_id: subject.id,
        notes,
        posting: oppositePosting(request, state, context),
      });
    }

    const undo = UNDO_BY_EVENT_TYPE[entry.type];
    const document = `${subject.type.replaceAll('_', ' ')} ${subject.number}`;
    if (!undo) {
      const message = `This is part of the ${document}, which a return or a new count corrects`;
      throw new Refusal('INVALID_STATE', message);
    }
    if (entry.type === LotsReceived.type && stockedLinesOf(state, subject.id) > 1) {
      const message = `This is one of several lines of the ${document}: reverse the receipt`;
      throw new Refusal('INVALID_STATE', message);
    }
    return undo({ ...request, id: subject.id }, state, context);
  },
});
