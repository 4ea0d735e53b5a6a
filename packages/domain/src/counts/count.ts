import Type, { type Static } from 'typebox';
import { refuseClosedDay } from '../corrections/periods.ts';
import { underWayWith } from '../kernel/archival.ts';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid, Refusal } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import { bookAdjustment } from '../lots/adjust.ts';
import { Lots, QuantityOrZero } from '../lots/lot.ts';
import { postDated } from '../lots/post-dated.ts';
import { MAX_QUANTITY, Products } from '../products/product.ts';
import { todayOf } from '../settings/settings.ts';
import { dailyChangesSince, preloadMovements } from '../stock/daily-changes.ts';
import { StockBatchRecorded } from '../stock/events.ts';
import { decideMovement } from '../stock/move.ts';
import type { Movement, MovementRequest } from '../stock/movement.ts';
import { type DocumentOf, newReference, referenceTo, refuseUnless } from '../trade/document.ts';
import { LINES } from '../trade/lines.ts';
import { notesOf, Remark, type Remarked } from '../trade/remark.ts';
import { exceeds, isZero, minus, plus, sum } from '../values/decimal.ts';
import { Id, Notes, Omissible, Shape } from '../values/fields.ts';
import type { Countable } from './counted.ts';
import { StockCounts } from './documents.ts';
import { CountRevisions, StockCountCancelled, StockCounted, StockCountPosted } from './events.ts';

type Count = DocumentOf<typeof StockCounts>;
type CountLine = Count['lines'][number];

/** What a line counts: a product or a lot. */
type Subject = { product_id?: string | null; inventory_lot_id?: string | null };

export const CountRequest = Shape({
  notes: Omissible(Notes),
  lines: Type.Array(
    Shape({ product_id: Omissible(Id), inventory_lot_id: Omissible(Id), counted_qty: QuantityOrZero }),
    LINES,
  ),
});

function preloadSubjects(state: State, lines: Subject[], day: string): void {
  const movements = lines.flatMap(({ product_id }) =>
    product_id ? { product_id, transaction_date: day } : [],
  );
  preloadMovements(state, movements);
  const lotIds = lines.flatMap(({ inventory_lot_id }) => inventory_lot_id ?? []);
  state.preload(Lots, lotIds);
}

function refuseUnclearSubject(state: State, { product_id, inventory_lot_id }: Subject): void {
  if (product_id) find(state, Products, product_id);
  if (inventory_lot_id) find(state, Lots, inventory_lot_id);
  if (!product_id === !inventory_lot_id) {
    throw invalid({ product_id: ['or inventory_lot_id is required, and not both'] });
  }
}

/** What the books say now, and what they say was there when `day` began, by the documents' dates. */
function booksOf(
  state: State,
  { product_id, inventory_lot_id }: Subject,
  day: string,
): Countable & { code: string; qty: string; opening_qty: string } {
  const since = (changes: Record<string, string | number>): string =>
    sum(Object.entries(changes).flatMap(([date, change]) => (date >= day ? String(change) : [])));
  if (product_id) {
    const product = find(state, Products, product_id);
    const qty = String(product.current_stock);
    const opening_qty = minus(qty, since(dailyChangesSince(state, product, day)));
    return { ...product, code: product.sku, qty, opening_qty };
  }
  const lot = find(state, Lots, inventory_lot_id ?? '');
  return {
    ...lot,
    code: lot.lot_code,
    qty: lot.qty_on_hand,
    opening_qty: minus(lot.qty_on_hand, plus(since(lot.days), since(lot.postponed ?? {}))),
  };
}

function refuseArchivedProduct(state: State, product_id: string): void {
  const { sku, is_archived } = find(state, Products, product_id);
  if (is_archived)
    throw new Refusal('ARCHIVED_PRODUCT', `${sku} is archived, so it cannot be counted`, { product_id });
}

export const recordCount = defineCommand({
  action: 'created',
  entity_type: 'stock_count',
  attempt: CountRequest,
  decide({ notes = null, lines: wanted }: Static<typeof CountRequest>, state, context): Decision<Count> {
    const count_date = todayOf(state, context.now);
    preloadSubjects(state, wanted, count_date);
    const seen = new Set<string | null>();
    const lines = wanted.map((line, index) =>
      atLine('lines', index, () => {
        const { product_id = null, inventory_lot_id = null, counted_qty } = line;
        refuseUnclearSubject(state, line);
        if (product_id) refuseArchivedProduct(state, product_id);
        const { code, qty, opening_qty, counted } = booksOf(state, line, count_date);
        const subjectId = product_id ?? inventory_lot_id;
        if (seen.has(subjectId)) {
          throw invalid({ [product_id ? 'product_id' : 'inventory_lot_id']: ['is counted twice'] });
        }
        seen.add(subjectId);
        if (product_id && (counted_qty.includes('.') || exceeds(counted_qty, String(MAX_QUANTITY)))) {
          throw invalid({ counted_qty: [`must be a whole number up to ${MAX_QUANTITY} for a product`] });
        }
        return {
          id: context.newId(),
          product_id,
          inventory_lot_id,
          code,
          counted_qty,
          opening_qty,
          book_qty: qty,
          difference: minus(counted_qty, qty),
          previous_count_id: counted?.id ?? null,
        };
      }),
    );
    refuseClosedDay(state, count_date);
    return StockCounted.of({
      stock_count: {
        ...newReference(StockCounts, state, context),
        status: 'DRAFT',
        count_date,
        notes,
        lines,
      },
    });
  },
});

/** Entries that were recorded after the count but dated before it are among what was counted. */
function withLateEntries(state: State, line: CountLine, count: Count): CountLine {
  const { code, counted, opening_qty, reversed_in = 0 } = booksOf(state, line, count.count_date);
  // A reversal moves no goods, so it may have made the very correction that the count would.
  if (reversed_in > mustGet(state, CountRevisions, count.id)) {
    throw new Refusal(
      'INVALID_STATE',
      `An entry of ${code} was reversed since this count was taken: count it again`,
    );
  }
  if (counted && counted.id !== line.previous_count_id) {
    const message = `${counted.number} has corrected ${code} since this count was taken: count it again`;
    throw new Refusal('INVALID_STATE', message, { stock_count_id: counted.id });
  }
  const book_qty = plus(line.book_qty, minus(opening_qty, line.opening_qty));
  return { ...line, opening_qty, book_qty, difference: minus(line.counted_qty, book_qty) };
}

function adjustmentFor(
  { number, count_date }: Count,
  product_id: string,
  difference: string,
): MovementRequest {
  return {
    type: 'adjustment',
    reason: 'stock_opname',
    product_id,
    quantity: Number(difference),
    transaction_date: count_date,
    reference: number,
    notes: `Stock count ${number}`,
  };
}

export const postCount = defineCommand({
  action: 'posted',
  entity_type: 'stock_count',
  attempt: Remark,
  decide(request: Remarked, state, context): Decision<Count> {
    const count = find(state, StockCounts.entity, request.id);
    refuseUnless(count, ['DRAFT'], 'posted');
    const { count_date } = count;
    return postDated(state, context, { field: 'count_date', day: count_date }, (book) => {
      preloadSubjects(state, count.lines, count_date);
      const finishing = underWayWith(state, [Products, count.lines.map(({ product_id }) => product_id)]);
      const movements: Movement[] = [];
      const revisedLines: Pick<CountLine, 'id' | 'book_qty' | 'opening_qty' | 'difference'>[] = [];
      for (const [index, recorded] of count.lines.entries()) {
        atLine('lines', index, () => {
          const { id, product_id, inventory_lot_id } = recorded;
          const { book_qty, opening_qty, difference } = withLateEntries(state, recorded, count);
          if (difference !== recorded.difference)
            revisedLines.push({ id, book_qty, opening_qty, difference });
          if (isZero(difference)) return;
          if (product_id) {
            movements.push(
              decideMovement(adjustmentFor(count, product_id, difference), [], finishing, context),
            );
          } else if (inventory_lot_id) bookAdjustment(book, inventory_lot_id, difference);
        });
      }
      const posted = StockCountPosted.of({
        stock_count: { ...referenceTo(count), header: { status: 'POSTED' }, lines: revisedLines },
        notes: notesOf(request),
        posting: book.posting,
      });
      return movements.length > 0 ? [StockBatchRecorded.of({ movements }), posted] : posted;
    });
  },
});

export const cancelCount = defineCommand({
  action: 'cancelled',
  entity_type: 'stock_count',
  attempt: Remark,
  decide(request: Remarked, state): Decision<Count> {
    const count = find(state, StockCounts.entity, request.id);
    refuseUnless(count, ['DRAFT'], 'cancelled');
    return StockCountCancelled.of({
      stock_count: { ...referenceTo(count), header: { status: 'CANCELLED' } },
      notes: notesOf(request),
    });
  },
});
