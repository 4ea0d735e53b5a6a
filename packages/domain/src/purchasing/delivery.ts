// What a receipt's lines do to the tallies and the status of their purchase.

import type { Static } from 'typebox';
import { atLine, invalid, Refusal } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import { settingsOf } from '../settings/settings.ts';
import { referenceTo, refuseUnless } from '../trade/document.ts';
import { exceeds, isZero, minus, plus, withPercentMore } from '../values/decimal.ts';
import { exact } from '../values/exact-json.ts';
import type { OrderedLine, Purchase, Purchases, ReceiptLine } from './documents.ts';

type Tally = Pick<OrderedLine, 'id' | 'qty_received' | 'qty_accepted' | 'qty_rejected'>;

/** Draft receipts do not count, so this is checked again when a receipt's lots are made. */
export function addDelivery(
  purchase: Purchase,
  lines: ReceiptLine[],
  state: State,
): Static<typeof Purchases.Changed> {
  refuseUnless(purchase, ['SUBMITTED', 'PARTIALLY_RECEIVED'], 'received');
  const ordered = new Map(purchase.lines.map((line) => [line.id, line]));
  const tallies = new Map<string, Tally>();
  for (const [index, line] of lines.entries()) {
    atLine('lines', index, () => {
      const order = ordered.get(line.purchase_line_id ?? '');
      if (!order) throw invalid({ purchase_line_id: ['is required with a purchase'] });
      const before = tallies.get(order.id) ?? order;
      const qty_accepted = plus(before.qty_accepted, line.qty_accepted);
      const limit = withPercentMore(order.qty_ordered, settingsOf(state).over_receipt_percent);
      if (exceeds(qty_accepted, limit)) {
        const message = `This would make ${qty_accepted} accepted of ${order.qty_ordered} ordered; the limit is ${limit}`;
        throw new Refusal('OVER_RECEIPT', message, { purchase_line_id: order.id, limit: exact(limit) });
      }
      const qty_received = plus(before.qty_received, line.qty_received);
      tallies.set(order.id, {
        id: order.id,
        qty_received,
        qty_accepted,
        qty_rejected: minus(qty_received, qty_accepted),
      });
    });
  }
  const isShort = purchase.lines.some((line) =>
    exceeds(line.qty_ordered, (tallies.get(line.id) ?? line).qty_accepted),
  );
  return {
    ...referenceTo(purchase),
    header: { status: isShort ? 'PARTIALLY_RECEIVED' : 'RECEIVED' },
    lines: [...tallies.values()],
  };
}

/** Takes a receipt's lines off their purchase again. */
export function removeDelivery(purchase: Purchase, lines: ReceiptLine[]): Static<typeof Purchases.Changed> {
  const tallies = new Map(
    purchase.lines.map(({ id, qty_ordered, qty_received, qty_accepted }) => [
      id,
      { qty_ordered, qty_received, qty_accepted },
    ]),
  );
  for (const line of lines) {
    const tally = tallies.get(line.purchase_line_id ?? '');
    if (!tally) continue;
    tally.qty_received = minus(tally.qty_received, line.qty_received);
    tally.qty_accepted = minus(tally.qty_accepted, line.qty_accepted);
  }
  const deliveredIds = new Set(lines.map(({ purchase_line_id }) => purchase_line_id));
  const all = [...tallies.values()];
  const isShort = all.some(({ qty_ordered, qty_accepted }) => exceeds(qty_ordered, qty_accepted));
  const reopened = all.every(({ qty_received }) => isZero(qty_received)) ? 'SUBMITTED' : 'PARTIALLY_RECEIVED';
  return {
    ...referenceTo(purchase),
    header: { status: isShort && purchase.status !== 'CANCELLED' ? reopened : purchase.status },
    lines: [...tallies]
      .filter(([id]) => deliveredIds.has(id))
      .map(([id, { qty_received, qty_accepted }]) => ({
        id,
        qty_received,
        qty_accepted,
        qty_rejected: minus(qty_received, qty_accepted),
      })),
  };
}
