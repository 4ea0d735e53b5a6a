import { type Reversal, ReversalRequest } from '../corrections/reversal.ts';
import { type Context, defineCommand } from '../kernel/command.ts';
import type { Fact } from '../kernel/event.ts';
import { Refusal } from '../kernel/refusal.ts';
import { find, mustGet, type State } from '../kernel/state.ts';
import type { Posted } from '../lots/posting.ts';
import { oppositePosting } from '../lots/reverse.ts';
import { referenceTo, refuseUnless } from '../trade/document.ts';
import { removeDelivery } from './delivery.ts';
import { Purchases, type Receipt, Receipts } from './documents.ts';
import { ReceiptReversed } from './events.ts';

export function undoReceipt(request: Reversal, state: State, context: Context): Fact<Posted<Receipt>> {
  const receipt = find(state, Receipts.entity, request.id);
  const { number, purchase_id, lines } = receipt;
  refuseUnless(receipt, ['FINALIZED'], 'reversed');
  if (!request.entry && lines.some(({ lot_id }) => lot_id)) {
    throw new Refusal('INVALID_STATE', `${number} was a draft when this request began: send it again`);
  }
  return ReceiptReversed.of({
    receipt: { ...referenceTo(receipt), header: { status: 'REVERSED' } },
    purchase: purchase_id ? removeDelivery(mustGet(state, Purchases.entity, purchase_id), lines) : null,
    notes: request.notes ?? null,
    posting: oppositePosting(request, state, context),
  });
}

export const reverseReceipt = defineCommand({
  action: 'reversed',
  entity_type: Receipts.name,
  attempt: ReversalRequest,
  decide: undoReceipt,
});
