import type { Cause } from '../corrections/cause.ts';
import {
  entryAsCause,
  type Reversal,
  ReversalRequest,
  refuseDayBeforeEntry,
  refuseSecondReversal,
} from '../corrections/reversal.ts';
import { movementsAsCorrected } from '../costing/as-corrected.ts';
import { refuseUndoBeforeCount } from '../counts/counted.ts';
import { type Context, defineCommand } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { Refusal } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import { type DocumentOf, referenceTo } from '../trade/document.ts';
import { exceeds } from '../values/decimal.ts';
import { PlacesLeft } from './apply-posting.ts';
import type { Book } from './book.ts';
import { Adjustments, SortingSessions } from './documents.ts';
import { AdjustmentReversed, LotTransferred, SortReversed } from './events.ts';
import { Lots, type Place } from './lot.ts';
import { postDated } from './post-dated.ts';
import { type LotMovement, movementsOf, type Posted, type Posting } from './posting.ts';

function refuseElsewhere(book: Book, lotId: string, place: Partial<Place>): void {
  const { lot_code, warehouse_id, warehouse_location_id } = book.lot(lotId);
  if (warehouse_id !== place.warehouse_id || warehouse_location_id !== place.warehouse_location_id) {
    throw new Refusal('INVALID_STATE', `${lot_code} has been moved since`, { inventory_lot_id: lotId });
  }
}

/** Held goods must not come free by going back into a lot that is not held. */
function refuseLeavingHold(book: Book, movements: LotMovement[]): void {
  const gainers = movements
    .filter(({ qty_change }) => exceeds(qty_change, '0'))
    .map(({ lot_id }) => book.lot(lot_id));
  const losers = movements
    .filter(({ qty_change }) => exceeds('0', qty_change))
    .map(({ lot_id }) => book.lot(lot_id));
  const held = gainers.find((lot) => lot.is_held);
  // Asking for a held lot as an active one refuses it.
  if (held && losers.some((lot) => !lot.is_held)) book.activeLot(held.id);
}

function undoTransfer(book: Book, state: State, original: Posting, movements: LotMovement[]): void {
  const [out, into] = movements as [LotMovement, LotMovement];
  const from = mustGet(state, PlacesLeft, out.id);
  refuseElsewhere(book, into.lot_id, original.new_lots[0] ?? original.changes[0] ?? {});
  book.undo(into);
  if (into.lot_id !== out.lot_id) {
    refuseElsewhere(book, out.lot_id, from);
  } else {
    const { lot_code, qty_on_hand } = book.lot(out.lot_id);
    if (exceeds(qty_on_hand, '0')) {
      throw new Refusal('INVALID_STATE', `${lot_code} now holds more than was moved: transfer it back`);
    }
    book.change({ id: out.lot_id, ...from });
  }
  book.undo(out);
}

/** The exact opposite of every movement of an entry, the last first. */
export function oppositePosting(
  request: Reversal,
  state: State,
  context: Context,
  receipt: { cause?: Cause; received_values?: ReadonlyMap<string, string> } = {},
): Posting {
  const { id, entry, transaction_date } = request;
  const original = (entry?.data as { posting?: Posting } | undefined)?.posting;
  return postDated(state, context, { field: 'transaction_date', day: transaction_date }, (book) => {
    if (receipt.cause) book.follow(receipt.cause);
    // A receipt made no lots if its every line was rejected, or a product's.
    if (!entry || !original) return book.posting;
    const movements = movementsOf(original);
    refuseSecondReversal(state, movements[0] ?? { id });
    const entryDate = original.document_date ?? original.date;
    if (transaction_date) refuseDayBeforeEntry(transaction_date, entryDate);
    book.follow(entryAsCause(original.date));
    state.preload(Lots, new Set(movements.map(({ lot_id }) => lot_id)));
    for (const { lot_id } of movements) {
      const lot = book.lot(lot_id);
      refuseUndoBeforeCount(lot, lot.lot_code, entry, entryDate);
    }
    refuseLeavingHold(book, movements);
    const corrected = movementsAsCorrected(
      state,
      { posting: original, revision: entry.revision },
      receipt.received_values,
    );
    if (entry.type === LotTransferred.type) {
      undoTransfer(book, state, original, corrected);
    } else {
      for (const movement of corrected.toReversed()) book.undo(movement);
    }
    return book.posting;
  });
}

export function undoSort(
  request: Reversal,
  state: State,
  context: Context,
): Fact<Posted<DocumentOf<typeof SortingSessions>>> {
  const sort = find(state, SortingSessions.entity, request.id);
  return SortReversed.of({
    sorting_session: { ...referenceTo(sort), header: { reversed_at: context.now } },
    notes: request.notes ?? null,
    posting: oppositePosting(request, state, context),
  });
}

export const reverseSort = defineCommand({
  action: 'reversed',
  entity_type: SortingSessions.name,
  attempt: ReversalRequest,
  decide: undoSort,
});

export function undoAdjustment(
  request: Reversal,
  state: State,
  context: Context,
): Fact<Posted<DocumentOf<typeof Adjustments>>> {
  const adjustment = find(state, Adjustments.entity, request.id);
  return AdjustmentReversed.of({
    stock_adjustment: { ...referenceTo(adjustment), header: { reversed_at: context.now } },
    notes: request.notes ?? null,
    posting: oppositePosting(request, state, context),
  });
}

export const reverseAdjustment = defineCommand({
  action: 'reversed',
  entity_type: Adjustments.name,
  attempt: ReversalRequest,
  decide: undoAdjustment,
});
