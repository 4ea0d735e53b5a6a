import Type, { type Static } from 'typebox';
import { refuseClosedDay } from '../corrections/periods.ts';
import { underWayWith } from '../kernel/archival.ts';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { atLine, invalid, Refusal } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import { bookAdjustment } from '../lots/adjust.ts';
import { postDated } from '../lots/post-dated.ts';
import { Products } from '../products/product.ts';
import { todayOf } from '../settings/settings.ts';
import type { MovementRequest } from '../stock/movement.ts';
import { StockBook } from '../stock/stock-book.ts';
import { type DocumentOf, newReference, referenceTo, refuseUnless } from '../trade/document.ts';
import { LINES } from '../trade/lines.ts';
import { notesOf, Remark, type Remarked } from '../trade/remark.ts';
import { isZero, minus, plus } from '../values/decimal.ts';
import { Notes, Omissible, Shape } from '../values/fields.ts';
import { StockCounts } from './documents.ts';
import { CountRevisions, StockCountCancelled, StockCounted, StockCountPosted } from './events.ts';
import { booksOf, CountLineRequest, preloadSubjects, subjectOf } from './subject.ts';

type Count = DocumentOf<typeof StockCounts>;
type CountLine = Count['lines'][number];

export const CountRequest = Shape({ notes: Omissible(Notes), lines: Type.Array(CountLineRequest, LINES) });

export const recordCount = defineCommand({
  action: 'created',
  entity_type: 'stock_count',
  attempt: CountRequest,
  decide({ notes = null, lines: wanted }: Static<typeof CountRequest>, state, context): Decision<Count> {
    const count_date = todayOf(state, context.now);
    preloadSubjects(state, wanted, count_date);
    const seen = new Set<string>();
    const lines = wanted.map((line, index) =>
      atLine('lines', index, () => {
        const { counted_qty, ...subject } = subjectOf(state, line);
        const { code, qty, opening_qty, counted } = booksOf(state, subject, count_date);
        const key = Object.values(subject).join();
        if (seen.has(key)) {
          throw invalid({ [subject.product_id ? 'product_id' : 'inventory_lot_id']: ['is counted twice'] });
        }
        seen.add(key);
        return {
          id: context.newId(),
          ...subject,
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
  { product_id, warehouse_id }: Pick<CountLine, 'warehouse_id'> & { product_id: string },
  difference: string,
): MovementRequest {
  return {
    type: 'adjustment',
    reason: 'stock_opname',
    product_id,
    warehouse_id,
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
      const stock = new StockBook(finishing, context);
      const revisedLines: Pick<CountLine, 'id' | 'book_qty' | 'opening_qty' | 'difference'>[] = [];
      for (const [index, recorded] of count.lines.entries()) {
        atLine('lines', index, () => {
          const { id, product_id, inventory_lot_id, warehouse_id } = recorded;
          const { book_qty, opening_qty, difference } = withLateEntries(state, recorded, count);
          if (difference !== recorded.difference)
            revisedLines.push({ id, book_qty, opening_qty, difference });
          if (isZero(difference)) return;
          if (product_id) stock.move(adjustmentFor(count, { product_id, warehouse_id }, difference));
          else if (inventory_lot_id) bookAdjustment(book, inventory_lot_id, difference);
        });
      }
      const posted = StockCountPosted.of({
        stock_count: { ...referenceTo(count), header: { status: 'POSTED' }, lines: revisedLines },
        notes: notesOf(request),
        posting: book.posting,
      });
      return stock.followedBy(posted);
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
