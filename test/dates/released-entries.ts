import { randomUUID } from 'node:crypto';
import { journalOf } from '@gudang/journal/names';
import { sealedCommand, wholeJournal } from '../support/journal.ts';

/**
 * Appends a lot's entries as release 0.1.0 wrote them: on whichever day they were given, and in the warehouse where
 * the lot was when they were recorded. The lot costs 10 a unit. Each step gives the revision that it made.
 */
export function releasedEntries(store, tenantId: string, lot) {
  const journal = journalOf(tenantId);
  let qty = lot.qty_on_hand;
  let warehouse_id = lot.warehouse_id;
  let lastTransfer = [];

  function move(movement_type: string, change: number, link = {}) {
    qty += change;
    return {
      id: randomUUID(),
      lot_id: lot.id,
      movement_type,
      warehouse_id,
      qty_change: `${change}`,
      value_change: `${change * 10}`,
      qty_after: `${qty}`,
      value_after: `${qty * 10}`,
      ...link,
    };
  }

  async function append(type: string, fields, date: string, movements, changes = []) {
    const head = (await wholeJournal(store, journal)).at(-1);
    const data = { ...fields, posting: { date, new_lots: [], movements, reservations: [], changes } };
    await store.append(journal, head, sealedCommand(journal, head, [{ type, version: 1, data }]));
    return head.revision + 1;
  }

  function appendMove(type: string, date: string, movements) {
    const place = { id: lot.id, warehouse_id, warehouse_location_id: null };
    return append(type, { lot_id: lot.id, notes: null }, date, movements, [place]);
  }

  return {
    adjust(date: string, change: number) {
      const movement = move('ADJUSTMENT', change);
      const stock_adjustment = {
        id: randomUUID(),
        number: `ADJ-${movement.id}`,
        inventory_lot_id: lot.id,
        lot_code: lot.lot_code,
        adjustment_type: 'CORRECTION',
        adjustment_date: date,
        qty_change: movement.qty_change,
        value_change: movement.value_change,
        qty_after: movement.qty_after,
        reason_id: null,
        reversed_at: null,
        notes: null,
        lines: [],
      };
      return append('LotAdjusted', { stock_adjustment }, date, [movement]);
    },
    transfer(date: string, to) {
      const whole = qty;
      const departure = move('TRANSFER_OUT', -whole);
      warehouse_id = to.id;
      lastTransfer = [departure, move('TRANSFER_IN', whole)];
      return appendMove('LotTransferred', date, lastTransfer);
    },
    reverseTransfer(date: string) {
      const [departure, arrival] = lastTransfer;
      const whole = qty;
      const undoneArrival = move('TRANSFER_IN', -whole, { reversal_of: arrival.id });
      warehouse_id = departure.warehouse_id;
      const undoneDeparture = move('TRANSFER_OUT', whole, { reversal_of: departure.id });
      return appendMove('LotMoveReversed', date, [undoneArrival, undoneDeparture]);
    },
  };
}
