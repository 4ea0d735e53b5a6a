import { refuseUndoBeforeCount } from '../counts/counted.ts';
import { type Decision, defineCommand } from '../kernel/command.ts';
import { notFound } from '../kernel/refusal.ts';
import { mustGet } from '../kernel/state.ts';
import { Products } from '../products/product.ts';
import { todayOf } from '../settings/settings.ts';
import { movementsIn, StockReversed } from '../stock/events.ts';
import { decideMovement } from '../stock/move.ts';
import type { Movement, MovementRequest, RecordedMovement } from '../stock/movement.ts';
import { type Reversal, ReversalRequest, refuseDayBeforeEntry, refuseSecondReversal } from './reversal.ts';

function oppositeOf({ transaction_type, quantity, reason }: Movement): Partial<MovementRequest> {
  if (transaction_type !== 'adjustment') return { type: transaction_type === 'in' ? 'out' : 'in', quantity };
  return { type: 'adjustment', quantity: -quantity, reason: reason ?? 'data_correction' };
}

export const reverseStockMovement = defineCommand({
  action: 'reversed',
  entity_type: 'stock',
  attempt: ReversalRequest,
  decide({ id, entry, notes, transaction_date: day }: Reversal, state, context): Decision<RecordedMovement> {
    const original = entry && movementsIn(entry).find((movement) => movement.id === id);
    if (!original) throw notFound('stock_transaction', id);
    refuseSecondReversal(state, original);
    const { product_id, reference } = original;
    const product = mustGet(state, Products, product_id);
    refuseUndoBeforeCount(product, product.sku, entry, original.transaction_date);
    const transaction_date = day ?? todayOf(state, context.now);
    if (day) refuseDayBeforeEntry(day, original.transaction_date);
    const request = { ...oppositeOf(original), product_id, reference, notes, transaction_date };
    return StockReversed.of({
      ...decideMovement(request as MovementRequest, [], state, context),
      reversal_of: id,
    });
  },
});
