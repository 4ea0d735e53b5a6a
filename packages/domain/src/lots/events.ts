import Type from 'typebox';
import { noteOpeningReceipt } from '../imports/opening-sources.ts';
import type { Recorded } from '../kernel/event.ts';
import type { State } from '../kernel/state.ts';
import { Receipts } from '../purchasing/documents.ts';
import { documentIn, posted, tradeEvent, upgradesWithOwnStep } from '../trade/trade-event.ts';
import { Id, Notes, Nullable, Shape } from '../values/fields.ts';
import { Adjustments, SortingSessions } from './documents.ts';
import { LotDetails } from './lot.ts';
import { Posting } from './posting.ts';
import { type LotView, lotViewsById } from './view.ts';

function theLot(state: State, { data, recorded_at }: Recorded<{ lot_id: string }>): LotView {
  return lotViewsById(state, [data.lot_id], recorded_at)[0] as LotView;
}

/** The lot that goods left and the one that they are in now. After a whole transfer these are the same. */
export interface Split {
  source_lot: LotView;
  lot: LotView;
  posting_date: string;
}

function theSplit(
  state: State,
  { data, recorded_at }: Recorded<{ lot_id: string; posting: Posting }>,
): Split {
  const ids = [data.lot_id, data.posting.new_lots[0]?.id ?? data.lot_id];
  const [source_lot, lot] = lotViewsById(state, ids, recorded_at) as [LotView, LotView];
  return { source_lot, lot, posting_date: data.posting.date };
}

const lotPosting = { lot_id: Id, notes: Nullable(Notes), posting: Posting };

export const LotHeld = tradeEvent({
  type: 'LotHeld',
  action: 'held',
  description: 'A lot was put on hold.',
  fields: lotPosting,
  answer: theLot,
});

export const LotReleased = tradeEvent({
  type: 'LotReleased',
  action: 'released',
  description: 'A lot was taken off hold.',
  fields: lotPosting,
  answer: theLot,
});

export const LotRecalled = tradeEvent({
  type: 'LotRecalled',
  action: 'recalled',
  description: 'A lot and all that came from it were put on hold.',
  fields: lotPosting,
  answer: theLot,
});

export const LotCorrected = tradeEvent({
  type: 'LotCorrected',
  action: 'corrected',
  description:
    "A lot's mistyped details were mended, also on its receipt and in the lots that inherited them.",
  fields: {
    ...lotPosting,
    old_values: Type.Array(Shape({ lot_id: Id, ...LotDetails.properties }), {
      description: 'The details that each changed lot had before.',
    }),
    receipt: Nullable(Receipts.Changed),
  },
  upgrades: upgradesWithOwnStep,
  evolve(state, { data }) {
    if (data.receipt) noteOpeningReceipt(state, data.receipt.id);
  },
  answer: theLot,
});

export const LotTransferred = tradeEvent({
  type: 'LotTransferred',
  action: 'transferred',
  description: 'A lot, or a part split off it, moved to another place.',
  fields: lotPosting,
  answer: theSplit,
});

export const LotRegraded = tradeEvent({
  type: 'LotRegraded',
  action: 'regraded',
  description: 'Goods left a lot for a child lot of another grade.',
  fields: { ...lotPosting, reason_id: Nullable(Id) },
  answer: theSplit,
});

export const LotsMerged = tradeEvent({
  type: 'LotsMerged',
  action: 'merged',
  description: 'Several lots became this new one.',
  fields: lotPosting,
  answer: posted(theLot),
});

export const LotSorted = tradeEvent({
  type: 'LotSorted',
  action: 'sorted',
  description: 'Goods of a lot were sorted into child lots, less shrinkage.',
  fields: { sorting_session: SortingSessions.Opened, posting: Posting },
  upgrades: upgradesWithOwnStep,
  answer: documentIn('sorting_session', SortingSessions),
});

export const LotAdjusted = tradeEvent({
  type: 'LotAdjusted',
  action: 'adjusted',
  description: "A lot's quantity was corrected.",
  fields: { stock_adjustment: Adjustments.Opened, posting: Posting },
  answer: documentIn('stock_adjustment', Adjustments),
});

export const SortReversed = tradeEvent({
  type: 'SortReversed',
  action: 'reversed',
  description: "A sort's results and shrinkage went back into their source.",
  fields: { sorting_session: SortingSessions.Changed, notes: Nullable(Notes), posting: Posting },
  upgrades: upgradesWithOwnStep,
  answer: posted(documentIn('sorting_session', SortingSessions)),
});

export const AdjustmentReversed = tradeEvent({
  type: 'AdjustmentReversed',
  action: 'reversed',
  description: "A lot's adjustment was undone.",
  fields: { stock_adjustment: Adjustments.Changed, notes: Nullable(Notes), posting: Posting },
  answer: posted(documentIn('stock_adjustment', Adjustments)),
});

export const LotMoveReversed = tradeEvent({
  type: 'LotMoveReversed',
  action: 'reversed',
  description: 'A transfer, a regrade or a merge was undone.',
  fields: lotPosting,
  answer: posted(theLot),
});

export const lotEvents = [
  LotHeld,
  LotReleased,
  LotRecalled,
  LotCorrected,
  LotTransferred,
  LotRegraded,
  LotsMerged,
  LotSorted,
  LotAdjusted,
  SortReversed,
  AdjustmentReversed,
  LotMoveReversed,
];
