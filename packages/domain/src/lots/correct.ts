import Type, { type Static } from 'typebox';
import { OpeningBalanceLoaded, Openings } from '../imports/load.ts';
import { OPENING_LOT_NOTES, openingKeyOfLot } from '../imports/opening-sources.ts';
import { type Decision, defineCommand } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { invalid } from '../kernel/refusal.ts';
import { mustGet, type State } from '../kernel/state.ts';
import { Receipts } from '../purchasing/documents.ts';
import { referenceTo } from '../trade/document.ts';
import { changesTo } from '../values/changes.ts';
import { Shape, Text } from '../values/fields.ts';
import { Book } from './book.ts';
import { childrenOf } from './children.ts';
import { LotCorrected } from './events.ts';
import { detailsFrom } from './inheritance.ts';
import { LotDetails, Lots, MergedFrom, type TrackedLot } from './lot.ts';
import { type LotView, lotViewsById } from './view.ts';

export const CorrectionRequest = Shape(
  { ...Type.Partial(LotDetails).properties, notes: Text(1, 2000) },
  { description: 'A field that is left out stays as it is, and null clears it.' },
);

const FIELDS = Object.keys(LotDetails.properties) as (keyof LotDetails)[];

/** The details of the lots that a correction has reached so far, by id. */
type Corrected = Map<string, LotDetails>;

function detailsOf({ expiry_date, supplier_lot_no }: LotDetails): LotDetails {
  return { expiry_date, supplier_lot_no };
}

/** A child follows its parents in each field that it still has from them, and keeps one that was corrected on it. */
function inheritAgain(child: TrackedLot, parents: TrackedLot[], corrected: Corrected): LotDetails {
  const inherited = detailsFrom(parents);
  const mended = detailsFrom(parents.map((parent) => corrected.get(parent.id) ?? parent));
  const details = detailsOf(child);
  for (const field of FIELDS) {
    if (child[field] === inherited[field]) details[field] = mended[field];
  }
  return details;
}

/** A merged lot is worked out again whenever one of its parents changes, so it may be visited more than once. */
function withDescendants(book: Book, state: State, id: string, details: LotDetails): Corrected {
  const corrected: Corrected = new Map([[id, details]]);
  let changed = [book.lot(id)];
  while (changed.length > 0) {
    const parentByChild = childrenOf(state, changed);
    const childIds = [...parentByChild.keys()];
    state.preload(MergedFrom, childIds);
    state.preload(Lots, [
      ...childIds,
      ...childIds.flatMap((childId) => state.get(MergedFrom, childId) ?? []),
    ]);
    changed = [];
    for (const [childId, parentId] of parentByChild) {
      const child = book.lot(childId);
      const parents = (state.get(MergedFrom, childId) ?? [parentId]).map((one) => book.lot(one));
      const mended = inheritAgain(child, parents, corrected);
      if (!changesTo<LotDetails>(corrected.get(childId) ?? child, mended)) continue;
      corrected.set(childId, mended);
      changed.push(child);
    }
  }
  return corrected;
}

/** The line that a received lot was typed on has the same mistake. */
function receiptChange(
  state: State,
  { id, receipt_id }: TrackedLot,
  fields: Partial<LotDetails>,
): Static<typeof Receipts.Changed> | null {
  if (!receipt_id) return null;
  const receipt = mustGet(state, Receipts.entity, receipt_id);
  const lines = receipt.lines
    .filter(({ lot_id }) => lot_id === id)
    .map((line) => ({ id: line.id, ...fields }));
  return { ...referenceTo(receipt), lines };
}

/** An import knows a lot by its supplier's number. It must know the new one too, or a mended file would load the lot again. */
function openingUnderNewNumber(
  state: State,
  { id, receipt_id, supplier_id }: TrackedLot,
  { supplier_lot_no }: Partial<LotDetails>,
): Fact[] {
  if (!receipt_id || !supplier_id || !supplier_lot_no) return [];
  const { notes, lines } = mustGet(state, Receipts.entity, receipt_id);
  const key = openingKeyOfLot(supplier_id, supplier_lot_no);
  if (notes !== OPENING_LOT_NOTES || state.get(Openings, key)) return [];
  return lines
    .filter(({ lot_id }) => lot_id === id)
    .map(({ qty_accepted }) => OpeningBalanceLoaded.of({ key, quantity: qty_accepted }));
}

/** Mends a mistyped lot, closed or not, and the descendants that inherited the mistake. */
export const correctLot = defineCommand({
  action: 'corrected',
  entity_type: 'lot',
  attempt: CorrectionRequest,
  decide(request: Static<typeof CorrectionRequest> & { id: string }, state, context): Decision<LotView> {
    const { id, notes, ...wanted } = request;
    const book = new Book(state, context);
    const lot = book.lot(id);
    if (FIELDS.every((field) => wanted[field] === undefined)) {
      throw invalid({ expiry_date: ['or supplier_lot_no is required'] });
    }
    const mended = changesTo<LotDetails>(lot, wanted)?.new_values;
    if (!mended) return { unchanged: lotViewsById(state, [id], context.now)[0] as LotView };

    const old_values = [];
    for (const [lot_id, details] of withDescendants(book, state, id, { ...detailsOf(lot), ...mended })) {
      const before = detailsOf(book.lot(lot_id));
      const changes = changesTo<LotDetails>(before, details);
      if (!changes) continue;
      old_values.push({ lot_id, ...before });
      book.change({ id: lot_id, ...changes.new_values });
    }
    const receipt = receiptChange(state, lot, mended);
    return [
      ...openingUnderNewNumber(state, lot, mended),
      LotCorrected.of({ lot_id: id, notes, old_values, receipt, posting: book.posting }),
    ];
  },
});
