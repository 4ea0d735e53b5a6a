import type { Part } from './telling.ts';
import { choice, type DataOf, record, say, type Tellers, text } from './words.ts';

/** A refusal names its action as the audit log does, by what would have been done. */
function attemptWords({ action, entity_type, entity_id, attempt }: DataOf<'CommandRefused'>): Part[] {
  const { method, path, product_id, sku } = (attempt ?? {}) as Record<string, string | undefined>;
  if (action === 'access_denied')
    return say`was denied access${path && say` to ${text(`${method} ${path}`)}`}`;
  if (action === 'stock_transaction') {
    const product = product_id ? record(product_id) : sku && text(sku);
    return say`could not book a stock movement${product && say` of ${product}`}`;
  }
  // Loans and reservations have no names.
  const isNamed = entity_id && !['loan', 'reservation'].includes(entity_type);
  return say`could not have ${isNamed ? 'the' : 'a'} ${choice(entity_type)} ${isNamed && say`${record(entity_id)} `}${choice(action)}`;
}

export const refusalTellers: Tellers = {
  CommandRefused: (data) => ({ deed: attemptWords(data), remark: data.error.message, tone: 'refusal' }),
};
