import Type, { type Static } from 'typebox';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { invalid } from '../kernel/refusal.ts';
import { type DocumentOf, newReference } from '../trade/document.ts';
import { amountOf, exceeds, negated } from '../values/decimal.ts';
import { Day, Decimal, Id, Notes, Omissible, Shape } from '../values/fields.ts';
import type { Book } from './book.ts';
import { Adjustments, AdjustmentType } from './documents.ts';
import { LotAdjusted } from './events.ts';
import { inLotUnit, LineUnit } from './line-unit.ts';
import { postDated } from './post-dated.ts';
import { usableReason } from './usable.ts';

export const AdjustmentRequest = Shape({
  inventory_lot_id: Id,
  adjustment_type: AdjustmentType,
  reason_id: Omissible(Id),
  qty_change: Decimal(
    { places: 6, sign: 'not-zero' },
    { description: 'Positive for FOUND, either for CORRECTION, else negative.' },
  ),
  unit_id: LineUnit,
  adjustment_date: Type.Optional(Day),
  notes: Omissible(Notes),
});

/**
 * A loss takes its share of the lot's value. A gain comes in at the lot's unit cost, and reopens a closed lot
 * where it last was, with the hold that it had. Returns the change in value.
 */
export function bookAdjustment(book: Book, lotId: string, qty_change: string): string {
  if (!exceeds(qty_change, '0')) return negated(book.take(lotId, negated(qty_change), 'ADJUSTMENT'));
  const value = amountOf(qty_change, book.lot(lotId).unit_cost);
  book.put(lotId, qty_change, value, 'ADJUSTMENT');
  return value;
}

export const adjustLot = defineCommand({
  action: 'adjusted',
  entity_type: 'stock_adjustment',
  attempt: AdjustmentRequest,
  decide(
    request: Static<typeof AdjustmentRequest>,
    state,
    context,
  ): Decision<DocumentOf<typeof Adjustments>> {
    const { inventory_lot_id, adjustment_type, adjustment_date, notes = null } = request;
    const { qty_change } = inLotUnit(state, inventory_lot_id, request, ['qty_change']);
    return postDated(state, context, { field: 'adjustment_date', day: adjustment_date }, (book) => {
      const { lot_code } = book.lot(inventory_lot_id);
      const reason_id = usableReason(state, request.reason_id);
      const isGain = adjustment_type === 'FOUND';
      if (adjustment_type !== 'CORRECTION' && exceeds(qty_change, '0') !== isGain) {
        throw invalid({ qty_change: [`must be ${isGain ? 'positive' : 'negative'} for ${adjustment_type}`] });
      }
      const value_change = bookAdjustment(book, inventory_lot_id, qty_change);
      const stock_adjustment = {
        ...newReference(Adjustments, state, context),
        inventory_lot_id,
        lot_code,
        adjustment_type,
        reason_id,
        adjustment_date: book.documentDate,
        notes,
        lines: [],
        reversed_at: null,
        qty_change,
        value_change,
        qty_after: book.lot(inventory_lot_id).qty_on_hand,
      };
      return LotAdjusted.of({ stock_adjustment, posting: book.posting });
    });
  },
});
