import { refuseUndoBeforeCount } from '../counts/counted.ts';
import { type Command, type Context, type Decision, defineCommand } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { notFound, Refusal } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import { Book } from '../lots/book.ts';
import { Adjustments, SortingSessions } from '../lots/documents.ts';
import { lotEvents } from '../lots/events.ts';
import { Lots } from '../lots/lot.ts';
import { type LotMovement, movementsOf, type Place, PlacesLeft, type Posting } from '../lots/posting.ts';
import { Purchases, Receipts } from '../purchasing/documents.ts';
import { purchasingEvents } from '../purchasing/events.ts';
import { undeliver } from '../purchasing/receive.ts';
import {
  type Document,
  type DocumentKind,
  type DocumentOf,
  referenceTo,
  refuseUnless,
} from '../trade/document.ts';
import { effectsOf } from '../trade/events.ts';
import { exceeds } from '../values/decimal.ts';
import { type Reversal, ReversalRequest, refuseDayBeforeEntry, refuseSecondReversal } from './reversal.ts';

function refuseElsewhere(book: Book, lotId: string, place: Partial<Place>): void {
  const { lot_code, warehouse_id, warehouse_location_id } = book.lot(lotId);
  if (warehouse_id !== place.warehouse_id || warehouse_location_id !== place.warehouse_location_id)
    throw new Refusal('INVALID_STATE', `${lot_code} has been moved since`, { inventory_lot_id: lotId });
}

/** Held goods must not come free by going back into a lot that is not held. */
function refuseLeavingHold(book: Book, movements: LotMovement[]): void {
  const lotsThat = (gained: boolean): ReturnType<Book['lot']>[] =>
    movements.flatMap(({ lot_id, qty_change }) =>
      (gained ? exceeds(qty_change, '0') : exceeds('0', qty_change)) ? book.lot(lot_id) : [],
    );
  const held = lotsThat(true).find((lot) => lot.is_held);
  if (held && lotsThat(false).some((lot) => !lot.is_held)) book.activeLot(held.id);
}

function undoTransfer(book: Book, state: State, original: Posting): void {
  const [out, into] = movementsOf(original) as [LotMovement, LotMovement];
  const from = mustGet(state, PlacesLeft, out.id);
  refuseElsewhere(book, into.lot_id, original.new_lots[0] ?? original.changes[0] ?? {});
  book.undo(into);
  if (into.lot_id !== out.lot_id) refuseElsewhere(book, out.lot_id, from);
  else {
    const { lot_code, qty_on_hand } = book.lot(out.lot_id);
    if (exceeds(qty_on_hand, '0'))
      throw new Refusal('INVALID_STATE', `${lot_code} now holds more than was moved: transfer it back`);
    book.change({ id: out.lot_id, ...from });
  }
  book.undo(out);
}

/** The exact opposite of every movement of an entry, the last first. */
function oppositeOf({ id, entry, transaction_date }: Reversal, state: State, context: Context): Posting {
  const original = entry && effectsOf(entry)?.posting;
  const book = new Book(state, context, { transaction_date });
  // A receipt whose every line was rejected made no lots.
  if (!original) return book.posting;
  const movements = movementsOf(original);
  refuseSecondReversal(state, movements[0] ?? { id });
  if (transaction_date) refuseDayBeforeEntry(transaction_date, original.date);
  state.preload(Lots, new Set(movements.map(({ lot_id }) => lot_id)));
  for (const { lot_id } of movements) {
    const lot = book.lot(lot_id);
    refuseUndoBeforeCount(lot, lot.lot_code, entry, original.date);
  }
  refuseLeavingHold(book, movements);
  if (entry.type === lotEvents.LotTransferred.type) undoTransfer(book, state, original);
  else for (const movement of movements.toReversed()) book.undo(movement);
  return book.posting;
}

type Undo<Answer> = (request: Reversal, state: State, context: Context) => Fact<Answer>;

const undoReceipt: Undo<DocumentOf<typeof Receipts>> = (request, state, context) => {
  const receipt = find(state, Receipts.entity, request.id);
  refuseUnless(receipt, ['FINALIZED'], 'reversed');
  if (!request.entry && receipt.lines.some(({ lot_id }) => lot_id))
    throw new Refusal(
      'INVALID_STATE',
      `${receipt.number} was a draft when this request began: send it again`,
    );
  const { purchase_id, lines } = receipt;
  return purchasingEvents.ReceiptReversed.of({
    receipt: { ...referenceTo(receipt), header: { status: 'REVERSED' } },
    purchase: purchase_id ? undeliver(mustGet(state, Purchases.entity, purchase_id), lines) : null,
    notes: request.notes ?? null,
    posting: oppositeOf(request, state, context),
  });
};

function undoing<Header, Line>(
  kind: DocumentKind<Header, Line>,
  event: { of(data: never): Fact<Document<Header, Line>> },
): Undo<Document<Header, Line>> {
  return (request, state, context) =>
    event.of({
      [kind.name]: {
        ...referenceTo(find(state, kind.entity, request.id)),
        header: { reversed_at: context.now },
      },
      notes: request.notes ?? null,
      posting: oppositeOf(request, state, context),
    } as never);
}

const undoSort = undoing(SortingSessions, lotEvents.SortReversed);
const undoAdjustment = undoing(Adjustments, lotEvents.AdjustmentReversed);

function reversing<Answer>(
  entity_type: string,
  decide: (request: Reversal, state: State, context: Context) => Decision<Answer>,
): (request: Reversal) => Command<Answer> {
  return defineCommand({ action: 'reversed', entity_type, attempt: ReversalRequest, decide });
}

export const reverseReceipt = reversing(Receipts.name, undoReceipt);
export const reverseSort = reversing(SortingSessions.name, undoSort);
export const reverseAdjustment = reversing(Adjustments.name, undoAdjustment);

const { LotTransferred, LotRegraded, LotsMerged, LotSorted, LotAdjusted } = lotEvents;
const MOVES = [LotTransferred, LotRegraded, LotsMerged].map(({ type }) => type);
const UNDO_BY_TYPE: Record<string, Undo<unknown>> = {
  [LotSorted.type]: undoSort,
  [LotAdjusted.type]: undoAdjustment,
  [purchasingEvents.LotsReceived.type]: undoReceipt,
};

/** A movement is reversed together with the others of its entry: half a transfer would lose goods. */
export const reverseLotMovement = reversing<unknown>('lot_movement', (request, state, context) => {
  const { id, entry, notes = null } = request;
  const { posting, subject } = (entry && effectsOf(entry)) ?? {};
  const movement = posting && movementsOf(posting).find((one) => one.id === id);
  if (!entry || !subject || !movement) throw notFound('lot_movement', id);
  refuseSecondReversal(state, movement);
  if (MOVES.includes(entry.type))
    return lotEvents.LotMoveReversed.of({
      lot_id: subject.id,
      notes,
      posting: oppositeOf(request, state, context),
    });
  const undo = UNDO_BY_TYPE[entry.type];
  const source = `${subject.type.replaceAll('_', ' ')} ${subject.number}`;
  if (!undo)
    throw new Refusal(
      'INVALID_STATE',
      `This is part of the ${source}, which a return or a new count corrects`,
    );
  if (undo === undoReceipt && posting.new_lots.length > 1)
    throw new Refusal('INVALID_STATE', `This is one of several lots of the ${source}: reverse the receipt`);
  return undo({ ...request, id: subject.id }, state, context);
});
