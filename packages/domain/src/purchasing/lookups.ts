// Finds purchases by something other than their own id.

import Type, { type Static } from 'typebox';
import { SortedLists } from '../kernel/sorted-list.ts';
import { defineEntity, mustGet, type State, type WritableState } from '../kernel/state.ts';
import { Choice, foldCase, Id, Shape } from '../values/fields.ts';
import { type Purchase, Purchases } from './documents.ts';

const MAX_WARNINGS = 10;

/** A purchase's id, by that of a line. Only one that has been submitted can be returned against, so drafts are not here. */
export const PurchaseOfLine = defineEntity<string>('purchase_of_line');

/** The ids of the purchases that are not cancelled, by `invoiceKey` and then by their numbers. */
const Invoices = new SortedLists<string>('invoices');

/** The `invoiceKey` that a purchase is listed under, by its id. */
const ListedInvoice = defineEntity<string>('listed_invoice');

export const PurchaseWarning = Shape({
  code: Choice(['DUPLICATE_INVOICE_NO']),
  message: Type.String(),
  purchase_id: Id,
  number: Type.String(),
});

function invoiceKey({ status, supplier_id, supplier_invoice_no }: Purchase): string | undefined {
  if (!supplier_invoice_no || status === 'CANCELLED') return undefined;
  return `${supplier_id}:${encodeURIComponent(foldCase(supplier_invoice_no))}`;
}

export function indexPurchase(state: WritableState, id: string, hasNewLines: boolean): void {
  const purchase = mustGet(state, Purchases.entity, id);
  if (hasNewLines && purchase.status !== 'DRAFT') {
    for (const line of purchase.lines) state.set(PurchaseOfLine, line.id, id);
  }
  const listed = state.get(ListedInvoice, id);
  const key = invoiceKey(purchase);
  if (key === listed) return;
  if (listed) Invoices.set(state, listed, purchase.number, undefined);
  if (key) Invoices.set(state, key, purchase.number, id);
  state.set(ListedInvoice, id, key);
}

/** One invoice may well cover two orders, so a number that comes again is flagged and not refused. */
export function warningsAbout(state: State, purchase: Purchase): Static<typeof PurchaseWarning>[] {
  const key = invoiceKey(purchase);
  const sharing = key ? Invoices.first(state, key, MAX_WARNINGS + 1) : [];
  return sharing
    .filter(([, id]) => id !== purchase.id)
    .slice(0, MAX_WARNINGS)
    .map(([number, purchase_id]) => ({
      code: 'DUPLICATE_INVOICE_NO',
      message: `The supplier's invoice number is already on ${number}`,
      purchase_id,
      number,
    }));
}
