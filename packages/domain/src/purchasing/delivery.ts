// What receipts and returns do to the tallies and the status of their purchase.

import type { Static } from 'typebox';
import { atLine, invalid, Refusal } from '../kernel/refusal.ts';
import type { State } from '../kernel/state.ts';
import { settingsOf } from '../settings/settings.ts';
import { referenceTo, refuseUnless } from '../trade/document.ts';
import { exceeds, isZero, minus, plus, withPercentMore } from '../values/decimal.ts';
import { exact } from '../values/exact-json.ts';
import type { OrderedLine, Purchase, Purchases, ReceiptLine } from './documents.ts';

type PurchaseChange = Static<typeof Purchases.Changed>;

/** What has been accepted and has not gone back to be replaced. */
export function keptOf({ qty_accepted, qty_returned }: OrderedLine): string {
  return minus(qty_accepted, qty_returned ?? '0');
}

/** For a purchase that has been submitted. */
export function statusAfter({ status }: Purchase, lines: OrderedLine[]): Purchase['status'] {
  if (status === 'CANCELLED') return status;
  if (!lines.some((line) => exceeds(line.qty_ordered, keptOf(line)))) return 'RECEIVED';
  return lines.every(({ qty_received }) => isZero(qty_received)) ? 'SUBMITTED' : 'PARTIALLY_RECEIVED';
}

/** One command's working copy of a purchase's lines. */
export class Tallies {
  readonly purchase: Purchase;
  readonly #lines: Map<string, OrderedLine>;
  readonly #changedIds = new Set<string>();

  constructor(purchase: Purchase) {
    this.purchase = purchase;
    this.#lines = new Map(purchase.lines.map((line) => [line.id, line]));
  }

  line(id: string | null): OrderedLine | undefined {
    return this.#lines.get(id ?? '');
  }

  set(line: OrderedLine): void {
    this.#lines.set(line.id, { ...line, qty_rejected: minus(line.qty_received, line.qty_accepted) });
    this.#changedIds.add(line.id);
  }

  get change(): PurchaseChange {
    const lines = [...this.#changedIds].map((id) => {
      const { qty_received, qty_accepted, qty_rejected, qty_returned } = this.#lines.get(id) as OrderedLine;
      return { id, qty_received, qty_accepted, qty_rejected, ...(qty_returned && { qty_returned }) };
    });
    const status = statusAfter(this.purchase, [...this.#lines.values()]);
    return { ...referenceTo(this.purchase), header: { status }, lines };
  }
}

/** Draft receipts do not count, so this is checked again when a receipt is finalized. */
export function addDelivery(purchase: Purchase, lines: ReceiptLine[], state: State): PurchaseChange {
  refuseUnless(purchase, ['SUBMITTED', 'PARTIALLY_RECEIVED'], 'received');
  const tallies = new Tallies(purchase);
  for (const [index, line] of lines.entries()) {
    atLine('lines', index, () => {
      if (!line.purchase_line_id) throw invalid({ purchase_line_id: ['is required with a purchase'] });
      const before = tallies.line(line.purchase_line_id);
      if (!before || before.item_type_id !== line.item_type_id || before.product_id !== line.product_id) {
        throw new Refusal('INVALID_STATE', `${purchase.number} has been edited, and no longer has this line`);
      }
      const after = {
        ...before,
        qty_received: plus(before.qty_received, line.qty_received),
        qty_accepted: plus(before.qty_accepted, line.qty_accepted),
      };
      const limit = withPercentMore(after.qty_ordered, settingsOf(state).over_receipt_percent);
      if (exceeds(keptOf(after), limit)) {
        const message = `This would make ${keptOf(after)} accepted of ${after.qty_ordered} ordered; the limit is ${limit}`;
        throw new Refusal('OVER_RECEIPT', message, { purchase_line_id: after.id, limit: exact(limit) });
      }
      tallies.set(after);
    });
  }
  return tallies.change;
}

/** Takes a receipt's lines off their purchase again. */
export function removeDelivery(purchase: Purchase, lines: ReceiptLine[]): PurchaseChange {
  const tallies = new Tallies(purchase);
  for (const line of lines) {
    const before = tallies.line(line.purchase_line_id);
    if (!before) continue;
    const after = {
      ...before,
      qty_received: minus(before.qty_received, line.qty_received),
      qty_accepted: minus(before.qty_accepted, line.qty_accepted),
    };
    if (exceeds('0', keptOf(after))) {
      throw new Refusal('INVALID_STATE', `Some of these goods have been returned against ${purchase.number}`);
    }
    tallies.set(after);
  }
  return tallies.change;
}
