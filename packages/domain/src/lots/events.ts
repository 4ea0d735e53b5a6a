import type { Recorded } from '../kernel/event.ts';
import { mustGet, type State } from '../kernel/state.ts';
import { theDocument, tradeEvent } from '../trade/trade-event.ts';
import { Id, Notes, Nullable } from '../values/fields.ts';
import { Adjustments, SortingSessions } from './documents.ts';
import { Lots, type LotView, lotViews } from './lot.ts';
import { Posting } from './posting.ts';

export function viewsOf(state: State, ids: string[], now: string): LotView[] {
  state.preload(Lots, ids);
  return lotViews(
    state,
    ids.map((id) => mustGet(state, Lots, id)),
    now,
  );
}

function theLot(state: State, { data, recorded_at }: Recorded<{ lot_id: string }>): LotView {
  return viewsOf(state, [data.lot_id], recorded_at)[0] as LotView;
}

export interface Split {
  source_lot: LotView;
  lot: LotView;
}

function theSplit(
  state: State,
  { data, recorded_at }: Recorded<{ lot_id: string; posting: Posting }>,
): Split {
  const ids = [data.lot_id, data.posting.new_lots[0]?.id ?? data.lot_id];
  const [source_lot, lot] = viewsOf(state, ids, recorded_at) as [LotView, LotView];
  return { source_lot, lot };
}

const posting = Posting;
const notes = Nullable(Notes);
const ofLot = { lot_id: Id, notes, posting };

export const lotEvents = {
  LotHeld: tradeEvent(['LotHeld', 'held', 'A lot was put on hold.'], ofLot, theLot),
  LotReleased: tradeEvent(['LotReleased', 'released', 'A lot was taken off hold.'], ofLot, theLot),
  LotRecalled: tradeEvent(
    ['LotRecalled', 'recalled', 'A lot and all that came from it were put on hold.'],
    ofLot,
    theLot,
  ),
  LotTransferred: tradeEvent(
    ['LotTransferred', 'transferred', 'A lot, or a part split off it, moved to another place.'],
    ofLot,
    theSplit,
  ),
  LotRegraded: tradeEvent(
    ['LotRegraded', 'regraded', 'Goods left a lot for a child lot of another grade.'],
    { ...ofLot, reason_id: Nullable(Id) },
    theSplit,
  ),
  LotsMerged: tradeEvent(['LotsMerged', 'merged', 'Several lots became this new one.'], ofLot, theLot),
  LotSorted: tradeEvent(
    ['LotSorted', 'sorted', 'Goods of a lot were sorted into child lots, less shrinkage.'],
    { sorting_session: SortingSessions.Opened, posting },
    theDocument(SortingSessions),
  ),
  LotAdjusted: tradeEvent(
    ['LotAdjusted', 'adjusted', "A lot's quantity was corrected."],
    { stock_adjustment: Adjustments.Opened, posting },
    theDocument(Adjustments),
  ),
  SortReversed: tradeEvent(
    ['SortReversed', 'reversed', "A sort's results and shrinkage went back into their source."],
    { sorting_session: SortingSessions.Changed, notes, posting },
    theDocument(SortingSessions),
  ),
  AdjustmentReversed: tradeEvent(
    ['AdjustmentReversed', 'reversed', "A lot's adjustment was undone."],
    { stock_adjustment: Adjustments.Changed, notes, posting },
    theDocument(Adjustments),
  ),
  LotMoveReversed: tradeEvent(
    ['LotMoveReversed', 'reversed', 'A transfer, a regrade or a merge was undone.'],
    ofLot,
    theLot,
  ),
};
