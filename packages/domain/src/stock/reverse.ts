import { postingDayOf } from '../corrections/cause.ts';
import {
  entryAsCause,
  type Reversal,
  ReversalRequest,
  refuseDayBeforeEntry,
  refuseSecondReversal,
} from '../corrections/reversal.ts';
import { givenCostOf } from '../costing/product-cost.ts';
import { refuseUndoBeforeCount } from '../counts/counted.ts';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { notFound, Refusal } from '../kernel/refusal.ts';
import { mustGet } from '../kernel/state.ts';
import { Products } from '../products/product.ts';
import { todayOf } from '../settings/settings.ts';
import { decideMovement } from './decide-movement.ts';
import { movementsIn, StockReversed } from './events.ts';
import type { Movement, MovementRequest, RecordedMovement } from './movement.ts';
import { shelfOf } from './shelves.ts';

function oppositeOf(
  original: Movement,
  transaction_date: string,
  notes: string | null | undefined,
): MovementRequest {
  const { transaction_type, product_id, quantity, reason, reference, warehouse_id = null } = original;
  const common = { product_id, warehouse_id, reference, transaction_date };
  if (transaction_type === 'in') return { ...common, type: 'out', quantity, notes };
  if (transaction_type === 'out') return { ...common, type: 'in', quantity, notes };
  // Unlike an adjustment that someone enters, its reversal needs no notes.
  const adjustment = {
    ...common,
    type: 'adjustment',
    quantity: -quantity,
    reason: reason ?? 'data_correction',
    notes,
  };
  return adjustment as MovementRequest;
}

export const reverseStockMovement = defineCommand({
  action: 'reversed',
  entity_type: 'stock',
  attempt: ReversalRequest,
  decide({ id, entry, notes, transaction_date: day }: Reversal, state, context): Decision<RecordedMovement> {
    const original = entry && movementsIn(entry).find((movement) => movement.id === id);
    if (!original) throw notFound('stock_transaction', id);
    if (original.document) {
      const { type, id: document_id, number } = original.document;
      const message = `This is part of the ${type.replaceAll('_', ' ')} ${number}, and is undone only through that`;
      throw new Refusal('INVALID_STATE', message, { document_type: type, document_id });
    }
    refuseSecondReversal(state, original);
    const product = mustGet(state, Products, original.product_id);
    const shelf = shelfOf(product, original.warehouse_id ?? null);
    refuseUndoBeforeCount(shelf, product.sku, entry, original.transaction_date);
    if (day) refuseDayBeforeEntry(day, original.transaction_date);
    const cause = entryAsCause(original.transaction_date);
    const transaction_date = postingDayOf(
      state,
      'transaction_date',
      day ?? todayOf(state, context.now),
      cause,
    );
    const opposite = oppositeOf(original, transaction_date, notes);
    return StockReversed.of(
      decideMovement({ ...opposite, reversal_of: id, given_cost: givenCostOf(original) }, state, context),
    );
  },
});
