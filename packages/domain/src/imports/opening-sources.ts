// The movement or receipt that an opening balance came by. No event names it, so the fold knows it by its notes.

import { Reversed } from '../corrections/reversal.ts';
import { defineEntity, mustGet, type State, type WritableState } from '../kernel/state.ts';
import { type ReceiptLine, Receipts } from '../purchasing/documents.ts';
import type { Movement } from '../stock/movement.ts';
import { foldCase } from '../values/fields.ts';

export const OPENING_LOT_NOTES = 'Opening balance';
export const OPENING_STOCK_NOTES = 'Opening stock';

export function openingKeyOfLot(supplier_id: string, supplier_lot_no: string): string {
  return `${supplier_id}:${foldCase(supplier_lot_no)}`;
}

/** With what a later correction may change on the receipt. */
type OpeningReceipt = { receipt_id: string } & Pick<ReceiptLine, 'unit_cost' | 'expiry_date'>;

/** By `openingKeyOfLot`. One batch may come in several grades and warehouses. */
export const OpeningReceipts = defineEntity<OpeningReceipt[]>('opening_receipts');

/** A corrected lot is listed under its new number too, so that both the old file and the mended one find it. */
export function noteOpeningReceipt(state: WritableState, receipt_id: string): void {
  const { notes, supplier_id, lines } = mustGet(state, Receipts.entity, receipt_id);
  const [line] = lines;
  if (notes !== OPENING_LOT_NOTES || !line?.supplier_lot_no) return;
  const key = openingKeyOfLot(supplier_id, line.supplier_lot_no);
  const known = state.get(OpeningReceipts, key) ?? [];
  if (known.some((one) => one.receipt_id === receipt_id)) return;
  const { unit_cost, expiry_date } = line;
  state.set(OpeningReceipts, key, [...known, { receipt_id, unit_cost, expiry_date }]);
}

type OpeningMovement = Pick<Movement, 'id' | 'transaction_date'>;

/** By the opening's key. */
export const OpeningMovements = defineEntity<OpeningMovement>('opening_movement');

/** By product, from the movement until the `OpeningBalanceLoaded` that follows it. */
const UnclaimedMovements = defineEntity<OpeningMovement>('unclaimed_opening_movement');

export function noteOpeningMovement(state: WritableState, movement: Movement): void {
  if (movement.notes !== OPENING_STOCK_NOTES) return;
  const { id, product_id, transaction_date } = movement;
  state.set(UnclaimedMovements, product_id, { id, transaction_date });
}

export function isOpeningReversed(state: State, key: string): boolean {
  const movement = state.get(OpeningMovements, key);
  return movement !== undefined && state.get(Reversed, movement.id) !== undefined;
}

/** The key of a product's opening begins with the product's id. An opening that only gains a cost keeps its movement. */
export function claimOpeningMovement(state: WritableState, key: string): void {
  const [product_id = ''] = key.split(':');
  const movement = state.get(UnclaimedMovements, product_id);
  if (!movement) return;
  state.set(UnclaimedMovements, product_id, undefined);
  if (!state.get(OpeningMovements, key) || isOpeningReversed(state, key))
    state.set(OpeningMovements, key, movement);
}
